package dev.wattspan.search.engine;

import dev.wattspan.search.problem.Clock;

/** Under {@code breaks: avoid}, an operation fits between two breaks of its machine. */
final class BreakRule implements Rule.GapLimit {
  private final Clock clock;

  BreakRule(Timetable timetable) {
    clock = timetable.problem.clock;
  }

  @Override
  public void restrictGap(Slot slot) {
    slot.notBefore(clock.startFrom(slot.option, slot.earliest));
    slot.notAfter(clock.startBy(slot.option, slot.latest));
    slot.interruptAfter(clock.nextBreak(slot.machine, slot.earliest) - slot.time);
  }
}
