package dev.wattspan.search.run;

import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.run.Parameters.Selection;
import java.util.Arrays;

/** Draws parents from a population whose costs lie in 0..1, the lower the better. */
public final class Selector {
  /** Keeps the worst individual on the wheel. */
  private static final double LEAST_WEIGHT = 0.01;

  private final boolean roulette;
  private final Rng random;
  private final double[] cost;

  /**
   * Where each individual's share ends, as the bits of a double, which compare without a branch.
   */
  private final long[] wheel;

  /** For each equal slice of the wheel, the first individual that reaches into it. */
  private final int[] guide;

  private double sliceWidth;

  public Selector(Selection selection, double[] cost, Rng random) {
    this.roulette = selection == Selection.ROULETTE;
    this.random = random;
    this.cost = cost;
    wheel = new long[cost.length + 2];
    Arrays.fill(wheel, Long.MAX_VALUE);
    guide = new int[cost.length + 1];
  }

  /** Call after the costs change. */
  public void prepare() {
    if (!roulette) {
      return;
    }
    double total = 0;
    for (int i = 0; i < cost.length; i++) {
      total += (cost[i] < 1 ? 1 - cost[i] : 0) + LEAST_WEIGHT;
      wheel[i] = Double.doubleToRawLongBits(total);
    }
    sliceWidth = total / cost.length;
    // Writing each individual at the slice after its end, then carrying forward, needs no branch.
    double slicesPerWeight = cost.length / total;
    Arrays.fill(guide, 0);
    for (int i = 0; i < cost.length - 1; i++) {
      guide[
              Math.min(
                  cost.length, (int) (Double.longBitsToDouble(wheel[i]) * slicesPerWeight) + 1)] =
          i + 1;
    }
    for (int slice = 1; slice < cost.length; slice++) {
      guide[slice] = Math.max(guide[slice], guide[slice - 1]);
    }
    wheel[cost.length - 1] = Long.MAX_VALUE;
  }

  public int draw() {
    if (!roulette) {
      int one = random.below(cost.length);
      int other = random.below(cost.length);
      return cost[other] < cost[one] ? other : one;
    }
    double slice = random.unit() * cost.length;
    long ball = Double.doubleToRawLongBits(slice * sliceWidth);
    int drawn = guide[(int) slice];
    drawn += passes(ball, drawn) + passes(ball, drawn + 1) + passes(ball, drawn + 2);
    while (wheel[drawn] <= ball) {
      drawn++;
    }
    return drawn;
  }

  private int passes(long ball, int individual) {
    return (int) ((wheel[individual] - ball - 1) >>> 63);
  }
}
