package dev.wattspan.search.timing;

import static dev.wattspan.search.numbers.Ticks.max;
import static dev.wattspan.search.numbers.Ticks.min;

import dev.wattspan.search.numbers.Ticks;
import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.schedule.Graph;
import java.util.Arrays;

/**
 * In a plant, the start times that cost least under a makespan cap. Where there are few in all, it
 * chooses among every one, which is exact. Elsewhere each operation may stay, or go a stride
 * earlier or later, and the stride halves when nothing moves. So its work follows the logarithm of
 * the horizon. Prices have many valleys, so there it first chooses among starts spread over all the
 * slack.
 */
public final class CutTiming implements StartSolver {
  /** Up to here one cut over all starts is about as quick as the strides. */
  private static final int MOST_STARTS = 600;

  /** A longer way is left to the next strides, which bounds the work. */
  private static final int MOST_ROUNDS_A_STRIDE = 3;

  /** Of each operation's slack, in that first choice. */
  private static final int MOST_PARTS = 24;

  /** A huge shop has fewer parts, since each start of that choice takes about 150 bytes. */
  private static final int MOST_WIDE_STARTS = 600_000;

  /** For each operation: the passes that lay out the choices of one cut. */
  private static final long PASS_WORK = 6;

  private final Graph graph;
  private final Clock clock;
  private final Budget budget;
  private final int none;
  private final int parts;
  private final boolean[] cut;
  private final Choices choices;

  // Timings, by operation.
  private final long[] start;
  private final long[] lowest;
  private final long[] highest;
  private final long[] earlier;
  private final long[] later;
  private final long[] end;

  private final long[] preferred;
  private final long[][] layers;
  private long preferredMakespan = Ticks.NEVER;
  private long cap;

  CutTiming(Graph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    clock = graph.problem.clock;
    none = graph.none;
    parts = Math.max(2, Math.min(MOST_PARTS, MOST_WIDE_STARTS / none));
    cut = new boolean[none + 1];
    choices = new Choices(graph, cut);
    start = new long[none + 1];
    lowest = new long[none + 1];
    highest = new long[none + 1];
    earlier = new long[none + 1];
    later = new long[none + 1];
    end = new long[none + 1];
    preferred = new long[none + 1];
    layers = new long[graph.problem.meter.prices == null ? 0 : parts - 1][none + 1];
  }

  /**
   * The least energy under a cap that can be kept, by one cut over all starts, however many they
   * are.
   */
  public static long leastOfAll(Graph graph, long cap) {
    CutTiming timing = new CutTiming(graph, Budget.ofWork(Long.MAX_VALUE));
    timing.solve(cap, Double.POSITIVE_INFINITY);
    return timing.cost(timing.start);
  }

  @Override
  public boolean[] cuts() {
    return cut;
  }

  @Override
  public long earliest() {
    Arrays.fill(start, 0);
    pushLater(start);
    return makespan();
  }

  @Override
  public void prefer(long[] timing, long makespan) {
    System.arraycopy(timing, 0, preferred, 0, none);
    preferredMakespan = makespan;
  }

  long preferredMakespan() {
    return preferredMakespan;
  }

  @Override
  public boolean solve(long makespanCap) {
    return solve(makespanCap, MOST_STARTS);
  }

  private boolean solve(long makespanCap, double mostStarts) {
    cap = makespanCap;
    if (!budget.spend(PASS_WORK * none) || earliest() > cap) {
      return false;
    }
    System.arraycopy(start, 0, lowest, 0, none);
    Arrays.fill(highest, Ticks.NEVER);
    pushEarlier(highest);
    long widest = 0;
    double starts = 0;
    for (int operation = 0; operation < none; operation++) {
      widest = max(widest, highest[operation] - lowest[operation]);
      starts += (double) (highest[operation] - lowest[operation]);
    }
    boolean finished =
        starts <= mostStarts
            ? chooseAmongAll()
            : layers.length == 0
                ? stride(widest)
                : chooseWidely(widest) && stride(widest / parts + 1);
    Arrays.setAll(end, operation -> start[operation] + graph.time[operation]);
    return finished;
  }

  private boolean chooseAmongAll() {
    for (int operation = 0; operation < none; operation++) {
      choices.open(operation, lowest[operation]);
      for (long time = lowest[operation] + 1; time <= highest[operation]; time++) {
        choices.add(operation, clock.startFrom(graph.option[operation], time));
      }
    }
    return choices.pick(start, budget);
  }

  /**
   * Each choice belongs to a whole feasible timing, so that operations that touch can go on
   * touching.
   */
  private boolean chooseWidely(long widest) {
    for (int part = 1; part < parts; part++) {
      long[] layer = layers[part - 1];
      for (int operation = 0; operation < none; operation++) {
        layer[operation] = min(highest[operation], lowest[operation] + widest * part / parts);
      }
      pushLater(layer);
    }
    for (int operation = 0; operation < none; operation++) {
      choices.open(operation, lowest[operation]);
      for (long[] layer : layers) {
        choices.add(operation, layer[operation]);
      }
      choices.add(operation, highest[operation]);
    }
    if (!choices.pick(start, budget)) {
      return false;
    }
    if (preferredMakespan < Ticks.NEVER) {
      Arrays.setAll(later, operation -> min(preferred[operation], highest[operation]));
      pushLater(later);
      if (cost(later) < cost(start)) {
        System.arraycopy(later, 0, start, 0, none);
      }
    }
    return budget.spend(parts * (long) none);
  }

  private long cost(long[] timing) {
    Arrays.setAll(end, operation -> timing[operation] + graph.time[operation]);
    return graph.energy(timing, graph.lastEnd(end));
  }

  private boolean stride(long widest) {
    for (long stride = Long.highestOneBit(widest); stride > 0; stride /= 2) {
      boolean moved = true;
      for (int round = 0; moved && round < MOST_ROUNDS_A_STRIDE; round++) {
        for (int operation = 0; operation < none; operation++) {
          earlier[operation] = max(lowest[operation], start[operation] - stride);
          later[operation] = min(highest[operation], start[operation] + stride);
        }
        // Breaks stretch a stride, and pushing keeps both timings feasible.
        pushEarlier(earlier);
        pushLater(later);
        for (int operation = 0; operation < none; operation++) {
          choices.open(operation, earlier[operation]);
          choices.add(operation, start[operation]);
          choices.add(operation, later[operation]);
        }
        System.arraycopy(start, 0, earlier, 0, none);
        if (!budget.spend(PASS_WORK * none) || !choices.pick(start, budget)) {
          return false;
        }
        moved = !Arrays.equals(start, earlier);
      }
    }
    return true;
  }

  /** Makes a timing the first feasible one that is nowhere earlier, and leaves its ends. */
  private void pushLater(long[] timing) {
    for (int operation : graph.order) {
      long free = end[graph.before[operation]] + choices.lag(operation);
      long ready = graph.ready(operation, graph.machine[operation], end);
      timing[operation] =
          clock.startFrom(graph.option[operation], max(timing[operation], max(free, ready)));
      end[operation] = timing[operation] + graph.time[operation];
    }
  }

  /** Makes a timing the last one within the cap that is nowhere later. */
  private void pushEarlier(long[] timing) {
    for (int i = none - 1; i >= 0; i--) {
      int operation = graph.order[i];
      int next = graph.after[operation];
      long limit = graph.endBy(operation, timing, cap);
      limit = next == none ? limit : min(limit, timing[next] - choices.lag(next));
      timing[operation] =
          clock.startBy(
              graph.option[operation], min(timing[operation], limit - graph.time[operation]));
    }
  }

  @Override
  public long[] start() {
    return start;
  }

  @Override
  public long makespan() {
    return graph.makespan(end);
  }

  @Override
  public long lastEnd() {
    return graph.lastEnd(end);
  }
}
