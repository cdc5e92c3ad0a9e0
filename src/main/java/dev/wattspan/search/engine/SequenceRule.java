package dev.wattspan.search.engine;

import static dev.wattspan.search.engine.Timetable.NONE;

import dev.wattspan.search.problem.Problem;

/**
 * A rule whose draws lie between each operation and the one before it on its machine. Placing an
 * operation in a gap replaces one such pair by two.
 */
abstract class SequenceRule implements Rule.Draw {
  final Timetable timetable;
  final Problem problem;

  SequenceRule(Timetable timetable) {
    this.timetable = timetable;
    problem = timetable.problem;
  }

  /**
   * What is drawn ahead of an option.
   *
   * @param free when the machine's previous operation ends
   * @param setup the set-up between the two
   * @param first whether there is no previous operation
   */
  abstract long drawBefore(
      Pricing pricing, int option, long start, long free, long setup, boolean first);

  @Override
  public void addCosts(Slot slot) {
    Pricing pricing = timetable.pricing;
    long free = free(slot.previous);

    for (int i = 0; i < slot.count; i++) {
      slot.costs[i] +=
          drawBefore(
              pricing, slot.option, slot.starts[i], free, slot.setupBefore, slot.previous == NONE);
    }
    if (slot.next != NONE) {
      int following = timetable.option[slot.next];

      long replaced = drawBetween(pricing, slot.previous, slot.next);
      for (int i = 0; i < slot.count; i++) {
        slot.costs[i] +=
            drawBefore(
                    pricing,
                    following,
                    timetable.start[slot.next],
                    slot.starts[i] + slot.time,
                    slot.setupAfter,
                    false)
                - replaced;
      }
    }
  }

  @Override
  public long drawOf(Pricing pricing, int operation) {
    return drawBetween(pricing, timetable.sequences.before[operation], operation);
  }

  private long drawBetween(Pricing pricing, int previous, int operation) {
    int option = timetable.option[operation];
    return drawBefore(
        pricing,
        option,
        timetable.start[operation],
        free(previous),
        timetable.setup[operation],
        previous == NONE);
  }

  /** When a machine is free behind an operation, or behind none. */
  final long free(int previous) {
    return previous == NONE ? 0 : timetable.end[previous];
  }

  /** When a set-up begins. One that does not fit, for the time being, is cut short. */
  static long setupStart(long start, long free, long setup) {
    return Math.max(free, start - setup);
  }
}
