package dev.wattspan.search.problem;

import dev.wattspan.search.numbers.Ticks;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * A tariff's first steps on a machine's own time, so that pricing a draw there needs no calendar.
 */
public final class MachinePrices {
  /** An operation that spans more steps than this is tried at only some of their corners. */
  private static final int CORNERS_AN_OPERATION = 24;

  /** Steps up to this long get a total for each tick. */
  private static final int TICKS_A_STEP = 16;

  // By step, and one more for later time: when it begins, its price, and the total before it.
  private final long[] begins;
  private final long[] price;
  private final long[] before;
  private final Index index;

  /** The total before each tick, where steps are so short that this takes little more room. */
  private long[] byTick;

  /** The steps hold for all earlier times. */
  final long reach;

  /** Takes at most so many steps, and none that begins after a time on the wall. */
  MachinePrices(Prices prices, Clock clock, int machine, int mostSteps, long until) {
    LongStream.Builder found = LongStream.builder().add(0);
    long time = 0;
    for (int step = 0; step < mostSteps && clock.wallStart(machine, time) <= until; step++) {
      long wall = clock.wallStart(machine, time);
      long change = prices.change(wall, true);
      if (change <= wall) {
        break;
      }
      time = clock.worked(machine, change);
      found.add(time);
    }
    reach = time;
    begins = found.add(3 * Ticks.NEVER).build().toArray();
    price = new long[begins.length - 1];
    before = new long[begins.length - 1];
    for (int step = 0; step + 1 < price.length; step++) {
      price[step] = prices.at(clock.wallStart(machine, begins[step]));
      before[step + 1] = before[step] + price[step] * (begins[step + 1] - begins[step]);
    }
    index = new Index(begins);
    long[] totals = new long[reach < (long) TICKS_A_STEP * price.length ? (int) reach + 1 : 0];
    byTick = new long[0];
    Arrays.setAll(totals, this::upTo);
    byTick = totals;
  }

  /** The total from 0 up to a time within the {@link #reach}. */
  long upTo(long time) {
    if (time < byTick.length) {
      return byTick[(int) time];
    }
    int step = index.of(time);
    return before[step] + price[step] * (time - begins[step]);
  }

  /** The least price between two times, or {@code beyond} where they pass the reach. */
  public long least(long from, long to, long beyond) {
    long least = to > reach ? beyond : Long.MAX_VALUE;
    for (int step = index.of(from); begins[step] < Math.min(to, reach); step++) {
      least = Math.min(least, price[step]);
    }
    return least;
  }

  /**
   * Gives the starts between two others at which an operation of some length begins or ends with a
   * step, in rising order. Its cost is linear from one of them to the next.
   *
   * @param stride 1 for every such start, 2 for every second, and so on
   */
  public void forEachCorner(
      long earliest, long latest, long length, int stride, LongConsumer action) {
    int atStart = index.of(earliest) + 1;
    int atEnd = index.of(earliest + length) + 1;
    if (stride == 1 && latest - earliest <= index.of(latest) - atStart + 1) {
      for (long start = earliest + 1; start < latest; start++) {
        action.accept(start);
      }
      return;
    }
    int last = begins.length - 1;
    int skip = stride * (1 + (atEnd - atStart) / CORNERS_AN_OPERATION);
    for (long start = Math.min(begins[atStart], begins[atEnd] - length);
        start < latest;
        start = Math.min(begins[atStart], begins[atEnd] - length)) {
      action.accept(start);
      atStart = begins[atStart] == start ? Math.min(last, atStart + skip) : atStart;
      atEnd = begins[atEnd] - length == start ? Math.min(last, atEnd + skip) : atEnd;
    }
  }
}
