package dev.wattspan.search.problem;

import dev.wattspan.search.numbers.Ticks;

/** Finds the last of some rising times that is not past a given one. */
final class Index {
  private static final int SLOTS_A_TIME = 4;

  private final long[] times;
  private final int[] slots;
  private final int shift;

  /** The times begin with 0 and end with one that is never reached. */
  Index(long[] times) {
    this.times = times;
    long last = times[times.length - 2];
    shift = Long.SIZE - Long.numberOfLeadingZeros(last / ((long) SLOTS_A_TIME * times.length));
    slots = new int[(int) (last >> shift) + 1];
    for (int slot = 1; slot < slots.length; slot++) {
      slots[slot] = onward(slots[slot - 1], (long) slot << shift);
    }
  }

  int of(long time) {
    int found = slots[(int) Ticks.min(slots.length - 1, time >> shift)];
    // The first step takes no branch, and a second is rare.
    return onward(found + (int) ((times[found + 1] - time - 1) >>> (Long.SIZE - 1)), time);
  }

  private int onward(int from, long time) {
    int found = from;
    while (times[found + 1] <= time) {
      found++;
    }
    return found;
  }
}
