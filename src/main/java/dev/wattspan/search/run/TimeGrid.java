package dev.wattspan.search.run;

import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.problem.Units;
import dev.wattspan.shop.Feature;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * The coarse grid that most of a shop's times lie on, in ticks. One time of 15.001 among whole
 * numbers makes the ticks a thousand times finer, but the deadlines worth trying stay the same.
 *
 * @param slack how far the times that are off the grid can put an end past it
 */
public record TimeGrid(long length, long slack) {
  public static final TimeGrid TICK = new TimeGrid(1, 0);

  /** Releases, set-ups, breaks and prices put a plant's ends off any grid of its operations. */
  private static final Feature.Support SUPPORT =
      new Feature.Support(
          "the time grid",
          Feature.TRANSPORT,
          Feature.TIME_CAP,
          Feature.AUXILIARY_ENERGY,
          Feature.HORIZON_IDLING,
          Feature.SWITCH_OFF,
          Feature.PRICES);

  /** The share of the times that must lie on a grid. */
  private static final double MOST = 0.75;

  /** A time lies on a grid if it is within one part in so many of a step from it. */
  private static final long NEAR = 100;

  /** Halves and quarters, however rare, make a grid of their own. */
  private static final long FINEST_PART = 4;

  public static TimeGrid of(Problem problem) {
    return SUPPORT.covers(problem.features)
        ? problem.derived(TimeGrid.class, TimeGrid::find)
        : TICK;
  }

  /** Tries the powers of ten of the shop's own unit, from the coarsest. */
  private static TimeGrid find(Problem problem) {
    Units units = problem.units;
    long[] times =
        LongStream.concat(
                Arrays.stream(problem.timeOf),
                problem.shop.transport().stream().mapToLong(trip -> units.ticks(trip.time())))
            .filter(time -> time > 0)
            .toArray();
    for (BigDecimal unit = BigDecimal.ONE;
        unit.compareTo(units.exactTime(1)) > 0;
        unit = unit.movePointLeft(1)) {
      long step = units.ticks(unit);
      long[] near =
          Arrays.stream(times)
              .filter(
                  time -> time > step / 2 && Math.abs(time - nearest(time, step)) * NEAR <= step)
              .toArray();
      if (units.exactTime(step).compareTo(unit) == 0 && near.length > MOST * times.length) {
        return refined(
            Arrays.stream(near).map(time -> nearest(time, step)).reduce(0, ArithmeticUtils::gcd),
            times);
      }
    }
    return TICK;
  }

  private static TimeGrid refined(long coarse, long[] times) {
    long length =
        Arrays.stream(times)
            .map(time -> ArithmeticUtils.gcd(coarse, time))
            .filter(part -> part * FINEST_PART >= coarse)
            .reduce(coarse, ArithmeticUtils::gcd);
    long late = Arrays.stream(times).map(time -> Math.max(0, time - nearest(time, length))).sum();
    return length <= FINEST_PART ? TICK : new TimeGrid(length, Math.min(length / 2, late));
  }

  private static long nearest(long time, long step) {
    return (time + step / 2) / step * step;
  }

  /** The first step by whose deadline a time has come. */
  public long count(long time) {
    return Math.floorDiv(time - slack + length - 1, length);
  }

  /** The latest end that counts as on this step. */
  public long deadline(long count) {
    return count * length + slack;
  }
}
