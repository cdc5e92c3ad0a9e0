package dev.wattspan.search.engine;

import static dev.wattspan.search.engine.Timetable.NONE;

import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.problem.Problem;

/** A job begins no sooner than its release, and its operations follow one another. */
final class PrecedenceRule implements Rule.OptionLimit {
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
    slot.notBefore(
        timetable.optionOf(before) == NONE
            ? clock.worked(slot.machine, clock.release(problem.jobOf[slot.operation]))
            : timetable.arrival(timetable.option[before], timetable.end[before], slot.machine));
    int after = problem.jobAfter[slot.operation];
    if (timetable.optionOf(after) != NONE) {
      slot.notAfter(
          timetable.departure(slot.option, timetable.machine(after), timetable.start[after])
              - slot.time);
    }
  }
}
