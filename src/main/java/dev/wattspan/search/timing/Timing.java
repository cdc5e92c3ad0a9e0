package dev.wattspan.search.timing;

import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Archive;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.schedule.Graph;
import java.util.Arrays;

/**
 * Offers the archive a graph's best timings: at its least makespan, and along its slide, on which a
 * later end lets gaps close.
 */
public abstract class Timing {
  private static final int MOST_CUTS_TRIED = 8;
  private static final int MOST_CUT_ROUNDS = 3;

  final Graph graph;
  final Problem problem;
  final Archive archive;
  private final StartSolver starts;
  private final boolean[] cut;
  private final long[] gap;

  Timing(Graph graph, Archive archive, StartSolver starts) {
    this.graph = graph;
    this.archive = archive;
    this.starts = starts;
    problem = graph.problem;
    cut = starts.cuts();
    gap = new long[problem.operations];
  }

  /** By a flow where that supports the scenario, and else by cuts. */
  static Timing of(Graph graph, Run run) {
    return ShopTiming.SUPPORT.covers(run.problem.features)
        ? new ShopTiming(graph, run.archive, run.budget, run.grid)
        : new PlantTiming(graph, run.archive, run.budget);
  }

  /** About the work of the least that it does, which cannot stop half way. */
  abstract double leastWork();

  /** Offers the timings under the present cuts, at every cap that may enter the archive. */
  abstract void slide();

  /** Offers the one best timing under a cap. Machines are off where the hint has them off. */
  void offerUnder(long cap, long[] hint, long hintMakespan) {
    for (int operation = 0; operation < gap.length; operation++) {
      cut[operation] = problem.meter.switchesOff && isOffBehind(operation, hint);
    }
    starts.prefer(hint, hintMakespan);
    if (starts.solve(cap)) {
      offerSolution();
    }
  }

  /** Offers the earliest starts, which costs no budget. */
  public void offerEarliest() {
    Arrays.fill(cut, false);
    starts.earliest();
    offerSolution();
  }

  /**
   * Offers every timing worth having.
   *
   * @param hint feasible starts, whose long gaps suggest where to switch off
   * @param hintMakespan their makespan
   */
  public void offerBest(long[] hint, long hintMakespan) {
    if (problem.meter.favoursEarliest()) {
      offerEarliest();
      return;
    }
    if (graph.floor(graph.lastEnd()) >= archive.energyToBeat(graph.makespan())) {
      return;
    }
    Arrays.fill(cut, false);
    starts.prefer(hint, hintMakespan);
    slide();
    if (problem.meter.switchesOff) {
      for (int operation = 0; operation < gap.length; operation++) {
        cut[operation] = isOffBehind(operation, hint);
      }
      improveCuts(hintMakespan);
      slide();
    }
  }

  private boolean isOffBehind(int operation, long[] timing) {
    long end = timing[operation] + graph.time[operation];
    int next = graph.after[operation];
    return next != graph.none
        && problem.meter.isOff(
            graph.machine[operation], end, end + graph.gapBehind(operation, timing), timing[next]);
  }

  /** Switching off is not convex, so this flips cuts one at a time, the dearest gaps first. */
  private void improveCuts(long cap) {
    if (!starts.solve(cap)) {
      return;
    }
    long least = offerSolution();
    noteGaps();
    for (int round = 0; round < MOST_CUT_ROUNDS; round++) {
      long before = least;
      for (int tried = 0; tried < MOST_CUTS_TRIED && least == before; tried++) {
        int operation = takeDearestGap();
        if (operation < 0) {
          break;
        }
        cut[operation] = !cut[operation];
        least = starts.solve(cap) ? Math.min(least, offerSolution()) : least;
        cut[operation] = least < before ? cut[operation] : !cut[operation];
      }
      if (least == before) {
        return;
      }
      noteGaps();
    }
  }

  private void noteGaps() {
    for (int operation = 0; operation < gap.length; operation++) {
      gap[operation] =
          problem.meter.gap(graph.machine[operation], graph.gapBehind(operation, starts.start()));
    }
  }

  private int takeDearestGap() {
    int dearest = 0;
    for (int operation = 1; operation < gap.length; operation++) {
      dearest = gap[operation] > gap[dearest] ? operation : dearest;
    }
    boolean found = gap[dearest] > 0;
    gap[dearest] = 0;
    return found ? dearest : -1;
  }

  /** The time of all operations in a row, which is more than waiting can be worth. */
  long serial() {
    long serial = 1;
    for (int operation = 0; operation < gap.length; operation++) {
      serial +=
          graph.time[operation]
              + graph.trip[operation]
              + graph.lag[operation]
              + (cut[operation] ? problem.meter.offGap(graph.machine[operation]) : 0);
    }
    return serial;
  }

  /** Returns its energy. */
  long offerSolution() {
    long energy = graph.energy(starts.start(), starts.lastEnd());
    archive.offer(starts.makespan(), energy, graph.option, starts.start());
    return energy;
  }
}
