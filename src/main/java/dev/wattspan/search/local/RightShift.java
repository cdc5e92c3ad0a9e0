package dev.wattspan.search.local;

import static dev.wattspan.search.numbers.Ticks.NEVER;
import static dev.wattspan.search.numbers.Ticks.max;
import static dev.wattspan.search.numbers.Ticks.min;

import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Scales;
import dev.wattspan.search.schedule.Graph;
import java.util.Arrays;

/**
 * A timing that takes one pass: every operation shifts right, up to its machine's last, which waits
 * until that machine's hold. Some holds give the optimal timing, so annealing them along with the
 * schedule comes close to it at a small part of its cost.
 */
final class RightShift {

  /** In typical operations. Cubing a draw makes most shifts far shorter. */
  private static final double LONGEST_SHIFT = 2;

  private final Graph graph;
  private final Rng random;
  private final long gridStep;
  private final double typicalTime;
  private final int none;
  private final Clock clock;
  private final boolean switchesOff;
  private final long[] hold;

  /** Under switch-off, by operation: a hold of its own, behind which a gap may open. */
  private final long[] pin;

  private final long[] start;
  private final long[] end;
  private long makespan;
  private long energy;

  // The last change, for undoing.
  private long[] changed;
  private int changedIndex;
  private long oldValue;

  RightShift(Graph graph, Run run, Scales scales) {
    random = run.random;
    gridStep = run.grid.length();
    typicalTime = scales.time();
    this.graph = graph;
    none = graph.none;
    clock = graph.problem.clock;
    switchesOff = graph.problem.meter.switchesOff;
    hold = new long[graph.problem.machines];
    pin = new long[none];
    start = new long[none + 1];
    end = new long[none + 1];
    changed = hold;
  }

  /** Comes to give back the graph's timing at these starts. */
  void adopt(long[] starts) {
    Arrays.fill(hold, 0);
    for (int operation = 0; operation < none; operation++) {
      long ending = starts[operation] + graph.time[operation];
      int next = graph.after[operation];
      pin[operation] =
          next != none
                  && graph.gapBehind(operation, starts)
                      >= graph.problem.meter.offGap(graph.machine[operation])
              ? ending
              : NEVER;
      hold[graph.machine[operation]] = max(hold[graph.machine[operation]], ending);
    }
  }

  void clear() {
    Arrays.fill(hold, 0);
    Arrays.fill(pin, NEVER);
  }

  /** Changes one hold or pin at random, by whole steps of the grid. */
  void perturb(long cap) {
    boolean pinning = switchesOff && random.next() < 0;
    changed = pinning ? pin : hold;
    changedIndex = random.below(changed.length);
    oldValue = changed[changedIndex];
    int operation = pinning ? changedIndex : graph.last[changedIndex];
    // In a plant, a job's due date or a break may hold an operation back long before the cap.
    long held = min(oldValue, graph.isClassic ? cap : end[operation]);
    double draw = random.unit();
    long shift =
        gridStep
            * (1 + (long) (typicalTime / (double) gridStep * LONGEST_SHIFT * draw * draw * draw));
    changed[changedIndex] =
        switch (random.below(4)) {
          case 0 -> 0;
          case 1 -> NEVER;
          case 2 -> max(graph.end[operation], held) + shift;
          default -> held - shift;
        };
  }

  void undo() {
    changed[changedIndex] = oldValue;
  }

  /** Times the graph, whose ends are up to date. No wait takes it past the cap. */
  void apply(long cap) {
    long latest = 0;
    long earliest = NEVER;
    if (graph.problem.meter.idlesThroughout) {
      makespan = graph.makespan();
      energy = graph.energy(start, graph.lastEnd());
      return;
    }
    if (!graph.isClassic) {
      applyInPlant(cap);
      return;
    }
    int[] order = graph.order;
    int[] jobAfter = graph.jobAfter;
    int[] after = graph.after;
    start[none] = NEVER;
    for (int i = none - 1; i >= 0; i--) {
      int operation = order[i];
      int next = jobAfter[operation];
      long limit = start[after[operation]];
      if (limit == NEVER) {
        limit = max(graph.end[operation], min(hold[graph.machine[operation]], cap));
      } else if (switchesOff) {
        limit = min(limit, max(graph.end[operation], pin[operation]));
      }
      start[operation] = min(limit, start[next] - graph.trip[next]) - graph.time[operation];
    }
    for (int machine = 0; machine < hold.length; machine++) {
      int last = graph.last[machine];
      earliest = min(earliest, start[graph.first[machine]]);
      latest = last == none ? latest : max(latest, start[last] + graph.time[last]);
    }
    makespan = latest - earliest;
    energy = graph.energy(start, makespan);
  }

  private void applyInPlant(long cap) {
    for (int i = none - 1; i >= 0; i--) {
      int operation = graph.order[i];
      long held =
          graph.after[operation] == none
              ? hold[graph.machine[operation]]
              : switchesOff ? pin[operation] : NEVER;
      long limit = max(graph.end[operation], min(held, graph.limit(operation, start, cap)));
      start[operation] = clock.startBy(graph.option[operation], limit - graph.time[operation]);
      end[operation] = start[operation] + graph.time[operation];
    }
    long lastEnd = graph.lastEnd(end);
    makespan = clock.hasTails ? graph.makespan(end) : lastEnd;
    energy = graph.energy(start, lastEnd);
  }

  /** What the graph draws at least under any timing. */
  long floor() {
    return graph.fixed(graph.lastEnd());
  }

  long makespan() {
    return makespan;
  }

  long energy() {
    return energy;
  }

  /**
   * The starts of the last {@link #apply}, which in a plain shop are moved so that the first is 0.
   */
  long[] start() {
    boolean earliest = graph.problem.meter.idlesThroughout;
    long least = NEVER;
    for (int operation = 0; operation < none; operation++) {
      start[operation] = earliest ? graph.end[operation] - graph.time[operation] : start[operation];
      least = min(least, start[operation]);
    }
    for (int operation = 0; graph.isClassic && operation < none; operation++) {
      start[operation] -= least;
    }
    return start;
  }
}
