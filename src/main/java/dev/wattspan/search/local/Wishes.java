package dev.wattspan.search.local;

import static dev.wattspan.search.numbers.Ticks.max;
import static dev.wattspan.search.numbers.Ticks.min;

import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.numbers.Ticks;
import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.problem.Prices;
import dev.wattspan.search.run.Scales;
import dev.wattspan.search.schedule.Graph;
import java.util.Arrays;

/**
 * The quick timing under prices. Each operation wishes to start when it last did. One that is sent
 * later pushes those behind it, and one that is sent earlier pushes those ahead, so blocks of work
 * move as one.
 */
final class Wishes implements QuickTiming {
  /** When an operation runs matters as much as where. */
  private static final double SHARE = 0.35;

  /** In typical operations. Cubing a draw makes most shifts far shorter. */
  private static final double LONGEST_SHIFT = 4;

  /**
   * What another timing of a moved graph may save, in the {@link Scales#swing} of typical
   * operations.
   */
  private static final double HOPE = 3;

  /**
   * The share of annealings that begin with all work at the cap, since no small step leads past a
   * dear day.
   */
  private static final double LATE_BEGINNINGS = 0.25;

  private final Graph graph;
  private final Clock clock;
  private final Prices prices;
  private final Scales scales;
  private final Rng random;
  private final int none;

  // The timing that was kept, by operation, and its orders.
  private final long[] kept;
  private final int[] keptMachine;
  private final int[] keptBefore;

  /** By operation, and then by machine: the start of the one that followed it, or came first. */
  private final long[] keptPlace;

  /** Whether it began as soon as its predecessors let it. */
  private final boolean[] attached;

  private long keptFloor;
  private long keptFixed;

  private final long[] start;
  private final long[] end;
  private long makespan;
  private long energy;

  /** The operation that is sent elsewhere, if any, and where to. */
  private int sent;

  private long target;

  /** Whether the next timing is the first. */
  private boolean fresh;

  Wishes(Graph graph, Prices prices, Scales scales, Rng random) {
    this.graph = graph;
    this.prices = prices;
    this.scales = scales;
    this.random = random;
    clock = graph.problem.clock;
    none = graph.none;
    kept = new long[none];
    keptMachine = new int[none];
    keptBefore = new int[none];
    keptPlace = new long[none + graph.problem.machines];
    attached = new boolean[none];
    start = new long[none + 1];
    end = new long[none + 1];
    sent = none;
  }

  @Override
  public void adopt(long[] starts) {
    for (int operation = 0; operation < none; operation++) {
      start[operation] = starts[operation];
      end[operation] = start[operation] + graph.time[operation];
    }
    keep();
    fresh = true;
  }

  @Override
  public void clear() {
    Arrays.setAll(start, operation -> graph.end[operation] - graph.time[operation]);
    adopt(start);
  }

  @Override
  public double share() {
    return SHARE;
  }

  @Override
  public void perturb(long cap) {
    sent = random.below(none);
    long earliest = graph.end[sent] - graph.time[sent];
    long latest = max(earliest, cap - graph.tail[sent]);
    double draw = random.unit();
    long shift = 1 + (long) (scales.time() * LONGEST_SHIFT * draw * draw * draw);
    long near = max(0, kept[sent] + (random.next() < 0 ? shift : -shift));
    long far =
        earliest
            + (long) (random.unit() * (double) (clock.worked(graph.machine[sent], cap) - earliest));
    target =
        switch (random.below(8)) {
          case 0, 1, 2 -> near;
          case 3 -> atChange(kept[sent]);
          case 4 -> atChange(near);
          case 5 -> atChange(max(0, far));
          case 6 -> random.next() < 0 ? earliest : latest;
          default -> besideNeighbour(cap);
        };
  }

  /** A start near another, at which the operation begins or ends with a step of the tariff. */
  private long atChange(long near) {
    return prices.startAtChange(
        graph.machine[sent], near, random.next() < 0 ? 0 : graph.time[sent], random.next() < 0);
  }

  /** A start that closes the gap on one side of the operation. */
  private long besideNeighbour(long cap) {
    int previous = graph.before[sent];
    int next = graph.after[sent];
    if (random.next() < 0) {
      return previous == none ? 0 : kept[previous] + graph.time[previous] + graph.lag[sent];
    }
    return (next == none ? clock.worked(graph.machine[sent], cap) : kept[next] - graph.lag[next])
        - graph.time[sent];
  }

  @Override
  public void undo() {
    sent = none;
  }

  @Override
  public void apply(long cap) {
    boolean atLatest = fresh && random.chance(LATE_BEGINNINGS);
    // Half of the time, what began as soon as it could follows its predecessors. Else it stays
    // unless it is pushed.
    boolean closesUp = !fresh && random.next() < 0;
    boolean later = sent == none ? closesUp || random.next() < 0 : target > kept[sent];
    for (int operation = 0; operation < none; operation++) {
      start[operation] = atLatest ? Ticks.NEVER : wish(operation, closesUp && later);
    }
    if (later && !atLatest) {
      graph.pushLater(start, end);
    }
    pushEarlier(cap);
    if (closesUp && !later && sent != none) {
      for (int operation = 0; operation < none; operation++) {
        start[operation] =
            attached[operation] && start[operation] == kept[operation] ? 0 : start[operation];
      }
      graph.pushLater(start, end);
    }
    long lastEnd = graph.lastEnd(end);
    makespan = clock.hasTails ? graph.makespan(end) : lastEnd;
    energy = graph.energy(start, lastEnd);
    fresh = false;
  }

  private long wish(int operation, boolean closesUp) {
    if (operation == sent) {
      return target;
    }
    int machine = graph.machine[operation];
    int previous = graph.before[operation];
    if (machine == keptMachine[operation] && previous == keptBefore[operation]) {
      return closesUp && attached[operation] ? 0 : kept[operation];
    }
    long own = clock.worked(machine, clock.wallStart(keptMachine[operation], kept[operation]));
    // Behind another operation than before, it takes the place of the one that stood there.
    return closesUp && (attached[operation] || machine != keptMachine[operation])
        ? min(own, keptPlace[previous == none ? none + machine : previous])
        : own;
  }

  private void pushEarlier(long cap) {
    for (int i = none - 1; i >= 0; i--) {
      int operation = graph.order[i];
      long limit =
          max(
              graph.end[operation],
              min(start[operation] + graph.time[operation], graph.limit(operation, start, cap)));
      start[operation] = clock.startBy(graph.option[operation], limit - graph.time[operation]);
      end[operation] = start[operation] + graph.time[operation];
    }
  }

  @Override
  public void keep() {
    sent = none;
    long gaps = 0;
    Arrays.fill(keptPlace, Long.MAX_VALUE / 2);
    for (int operation = 0; operation < none; operation++) {
      int previous = graph.before[operation];
      kept[operation] = start[operation];
      keptMachine[operation] = graph.machine[operation];
      keptBefore[operation] = previous;
      keptPlace[previous == none ? none + graph.machine[operation] : previous] = start[operation];
      attached[operation] =
          start[operation] <= clock.startFrom(graph.option[operation], graph.free(operation, end));
      gaps +=
          graph.problem.meter.idling(graph.machine[operation], graph.gapBehind(operation, start));
    }
    keptFixed = graph.fixed(graph.lastEnd());
    keptFloor =
        energy - (long) (scales.price() * ((double) gaps + HOPE * scales.swing() * scales.draw()));
  }

  @Override
  public long floor() {
    return keptFloor
        + (long) (scales.price() * (double) (graph.fixed(graph.lastEnd()) - keptFixed));
  }

  @Override
  public long makespan() {
    return makespan;
  }

  @Override
  public long energy() {
    return energy;
  }

  @Override
  public long[] start() {
    return start;
  }
}
