package dev.wattspan.search.engine;

import java.util.Arrays;

/** The greatest of some values that are never below 0, kept up to date as they change. */
final class Maximum {
  private final long[] values;
  private long greatest;

  /** How many values equal the greatest. At 0 it has to be found again. */
  private int holders;

  Maximum(int size) {
    values = new long[size];
  }

  void clear() {
    Arrays.fill(values, 0);
    holders = 0;
  }

  long get(int index) {
    return values[index];
  }

  void set(int index, long value) {
    if (holders > 0 && value > greatest) {
      greatest = value;
      holders = 1;
    } else if (holders > 0) {
      holders += (value == greatest ? 1 : 0) - (values[index] == greatest ? 1 : 0);
    }
    values[index] = value;
  }

  long greatest() {
    if (holders == 0) {
      greatest = 0;
      for (long value : values) {
        holders = value > greatest ? 1 : holders + (value == greatest ? 1 : 0);
        greatest = Math.max(greatest, value);
      }
    }
    return greatest;
  }
}
