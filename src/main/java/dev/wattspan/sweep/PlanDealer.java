package dev.wattspan.sweep;

import dev.wattspan.plan.Plan;
import dev.wattspan.search.numbers.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Deals the missing runs of a plan into batches of like cost, in their {@link CoveringOrder}. Near
 * the end it deals the longest first, and batches shrink as the work runs out (guided
 * self-scheduling, Polychronopoulos and Kuck 1987), so that the cores finish together.
 */
final class PlanDealer implements Dealer {
  private static final int MOST_SORTED = 1 << 18;
  private static final int COST_SAMPLES = 1 << 14;

  /** The end is near when each slot has less work left than so many of the longest run. */
  private static final double LAST_STRETCH = 3;

  /** A shorter task spends too much of its time on being scheduled. */
  private static final double LEAST_SECONDS = 0.1;

  /** What a killed task can lose, unless a single run takes longer. */
  private static final double MOST_SECONDS = 5;

  /** Bounds a journal, which a task holds in memory. */
  private static final int MOST_RUNS = 20_000;

  private final Plan plan;
  private final CoveringOrder order;
  private final int count;
  private final int fixedSize;
  private final double totalSeconds;
  private final double longest;
  private double dealtSeconds;
  private int batches;
  private int costed = -1;
  private double cost;

  /**
   * Of the last stretch: a run's negated cost as a float, then its number, so that sorting puts the
   * longest first.
   */
  private long[] sorted = {};

  private int position;

  /** With {@code partitions} above 0, deals about that many batches of equal size instead. */
  PlanDealer(Plan plan, BitSet missing, int partitions) {
    this.plan = plan;
    order = new CoveringOrder(plan, missing);
    count = missing.cardinality();
    fixedSize = partitions == 0 ? 0 : (count + partitions - 1) / partitions;
    DoubleSummaryStatistics costs =
        Arrays.stream(spread(missing, COST_SAMPLES)).mapToDouble(this::cost).summaryStatistics();
    totalSeconds = count * costs.getAverage();
    longest = costs.getMax();
  }

  /**
   * Up to {@code most} of the runs, evenly spread, at offsets that no period of a grid can follow.
   */
  static int[] spread(BitSet runs, int most) {
    long count = runs.cardinality();
    int[] chosen = new int[(int) Math.min(most, count)];
    int run = runs.nextSetBit(0);
    long rank = 0;
    for (int i = 0; i < chosen.length; i++) {
      long first = count * i / chosen.length;
      long width = count * (i + 1) / chosen.length - first;
      for (long target = first + Math.floorMod(Rng.mix(i), width); rank < target; rank++) {
        run = runs.nextSetBit(run + 1);
      }
      chosen[i] = run;
    }
    return chosen;
  }

  double totalSeconds() {
    return totalSeconds;
  }

  @Override
  public boolean hasNext() {
    return position < sorted.length || order.hasNext();
  }

  @Override
  public List<Batch> deal(int most, int slots) {
    List<Batch> dealt = new ArrayList<>();
    while (dealt.size() < most && hasNext()) {
      dealt.add(next(slots));
    }
    return dealt;
  }

  private Batch next(int slots) {
    double left = totalSeconds - dealtSeconds;
    if (position == sorted.length && left < LAST_STRETCH * slots * longest) {
      sortRest();
    }
    double target = Math.max(LEAST_SECONDS, Math.min(MOST_SECONDS, left / (4.0 * slots)));
    IntStream.Builder runs = IntStream.builder();
    int size = 0;
    double seconds = 0;
    do {
      int run = position < sorted.length ? (int) sorted[position++] : order.next();
      runs.add(run);
      seconds += cost(run);
    } while (hasNext()
        && ++size < MOST_RUNS
        && (fixedSize > 0 ? size < fixedSize : seconds < target));
    dealtSeconds += seconds;
    return new Batch(batches++, new Batch.Numbered(runs.build().sorted().toArray()), seconds);
  }

  private void sortRest() {
    LongStream.Builder keys = LongStream.builder();
    for (int size = 0; size < MOST_SORTED && order.hasNext(); size++) {
      int run = order.next();
      keys.add((-(long) Float.floatToIntBits((float) cost(run)) << 32) | run);
    }
    sorted = keys.build().sorted().toArray();
    position = 0;
  }

  private double cost(int run) {
    if (plan.configurationOf(run) != costed) {
      costed = plan.configurationOf(run);
      cost = plan.configuration(costed).estimatedSeconds();
    }
    return cost;
  }

  @Override
  public void hear(RunTask.Receipt receipt) {
    // What it deals does not depend on any result.
  }

  @Override
  public void report(ProgressListener progress, int done, double doneSeconds) {
    progress.advanced(done, count, done == count ? 1 : Math.min(0.999, doneSeconds / totalSeconds));
  }
}
