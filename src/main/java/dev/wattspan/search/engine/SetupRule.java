package dev.wattspan.search.engine;

import static dev.wattspan.search.engine.Timetable.NONE;

import dev.wattspan.search.numbers.Ticks;
import dev.wattspan.search.problem.Clock;

/**
 * A set-up fills the last working time before its operation. Set-ups need not obey the triangle
 * inequality, so removing an operation can leave its neighbours too close to each other.
 */
final class SetupRule extends SequenceRule implements Rule.GapLimit, Rule.State {
  private final Clock clock;

  /** How many operations have too little room for their set-ups. */
  private int breaches;

  SetupRule(Timetable timetable) {
    super(timetable);
    clock = problem.clock;
  }

  @Override
  public void restrictGap(Slot slot) {
    slot.notBefore(firstStart(slot.previous, slot.option, slot.setupBefore));
    slot.notAfter(lastStart(slot));
  }

  @Override
  long drawBefore(Pricing pricing, int option, long start, long free, long setup, boolean first) {
    int machine = problem.machineOf[option];
    return pricing.onMachine(
        Pricing.Purpose.SETUP,
        problem.operationOf[option],
        machine,
        problem.meter.setup(machine, 1),
        setupStart(start, free, setup),
        start);
  }

  @Override
  public void apply(Slot slot, long start) {
    breaches += addedBreaches(slot, start);
  }

  @Override
  public void undo(Slot slot, long start) {
    breaches -= addedBreaches(slot, start);
  }

  @Override
  public void clear() {
    breaches = 0;
  }

  @Override
  public boolean isBroken() {
    return breaches > 0;
  }

  private int addedBreaches(Slot slot, long start) {
    boolean mends =
        slot.next != NONE
            && timetable.start[slot.next]
                < firstStart(
                    slot.previous, timetable.option[slot.next], timetable.setup[slot.next]);
    return (start < firstStart(slot.previous, slot.option, slot.setupBefore) ? 1 : 0)
        + (start > lastStart(slot) ? 1 : 0)
        - (mends ? 1 : 0);
  }

  private long firstStart(int previous, int option, long setup) {
    return free(previous) + clock.lag(timetable.optionOf(previous), option, setup);
  }

  private long lastStart(Slot slot) {
    return slot.next == NONE
        ? Ticks.NEVER
        : timetable.start[slot.next]
            - clock.lag(slot.option, timetable.option[slot.next], slot.setupAfter)
            - slot.time;
  }
}
