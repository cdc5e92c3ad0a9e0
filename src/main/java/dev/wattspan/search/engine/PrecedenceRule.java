package dev.wattspan.search.engine;

import static dev.wattspan.search.engine.Timetable.NONE;

import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.problem.Problem;

/** A job begins no sooner than its release, and its operations follow one another. */
final class PrecedenceRule implements Rule {
  private final Timetable timetable;
  private final Problem problem;
  private final Clock clock;

  PrecedenceRule(Timetable timetable) {
    this.timetable = timetable;
    problem = timetable.problem;
    clock = problem.clock;
  }

  @Override
  public void restrictOption(Slot slot) {
    int before = problem.jobBefore[slot.operation];
    long ready =
        timetable.optionOf(before) == NONE
            ? clock.release(problem.jobOf[slot.operation])
            : timetable.wallEnd(before) + timetable.lag(timetable.option[before], slot.machine);
    slot.notBefore(clock.worked(slot.machine, ready));
    int after = problem.jobAfter[slot.operation];
    if (timetable.optionOf(after) != NONE) {
      long leaves =
          timetable.wallStart(after) - timetable.lag(slot.option, timetable.machine(after));
      slot.notAfter(clock.endBy(slot.option, leaves) - slot.time);
    }
  }
}
