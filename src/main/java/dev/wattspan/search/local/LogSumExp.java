package dev.wattspan.search.local;

import dev.wattspan.search.numbers.Ticks;
import java.util.Arrays;

/** Adds up the weights of paths, each e to its length, by tables and in terms of lengths. */
final class LogSumExp {
  /** Lengths are whole numbers, of which so many make a path e times as heavy. */
  static final int UNIT = 64;

  private static final int TABLE = 1024;

  /** A path may be this much heavier than all were, in the table of weights. */
  private static final int HEADROOM = 2 * UNIT;

  private static final int[] EXCESS = new int[TABLE];
  private static final double[] WEIGHT = new double[TABLE];

  static {
    Arrays.setAll(
        EXCESS,
        apart -> (int) Math.round(UNIT * StrictMath.log1p(StrictMath.exp(-(double) apart / UNIT))));
    Arrays.setAll(WEIGHT, i -> StrictMath.exp((double) (i + HEADROOM - TABLE) / UNIT));
  }

  private LogSumExp() {}

  /** The length of one path that is as heavy as two. */
  static long sum(long one, long other) {
    return Ticks.max(one, other)
        + EXCESS[(int) Ticks.min(TABLE - 1, Math.abs(one - other)) & (TABLE - 1)];
  }

  /** A path's weight, as a share of that of a total. */
  static double share(long path, long total) {
    return WEIGHT[(int) Ticks.max(0, Ticks.min(TABLE - 1, path - total + TABLE - HEADROOM))];
  }
}
