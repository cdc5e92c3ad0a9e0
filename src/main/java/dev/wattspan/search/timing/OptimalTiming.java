package dev.wattspan.search.timing;

import dev.wattspan.search.problem.Meter;
import dev.wattspan.search.run.Archive;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.SearchMethod;
import dev.wattspan.search.schedule.Graph;
import java.util.Arrays;

/**
 * Offers the archive the best timings of a graph's orders, as far as a share of the work pays for
 * them.
 */
public final class OptimalTiming {
  /** Of the run's work so far. */
  private static final double SHARE = 0.25;

  private static final int MOST_CUTS_TRIED = 8;
  private static final int MOST_CUT_ROUNDS = 3;

  private final Graph graph;
  private final Meter meter;
  private final Archive archive;
  private final Budget budget;
  private final FlowTiming flow;
  private final TimingCurve curve;
  private final boolean isOn;

  /** By operation: the energy of the gap behind it, until its cut has been tried. */
  private final long[] gap;

  private long work;

  public OptimalTiming(Graph graph, Run run) {
    this.graph = graph;
    meter = run.problem.meter;
    archive = run.archive;
    budget = run.budget;
    flow = new FlowTiming(graph, budget);
    curve = new TimingCurve(graph, flow, run);
    isOn = run.uses(SearchMethod.OPTIMAL_TIMING);
    gap = new long[run.problem.operations];
  }

  /** Whether it is in use, and within its share of the work. */
  public boolean isAffordable() {
    return isOn && (double) work <= SHARE * (double) budget.work();
  }

  /**
   * Under every cap that could give a new point.
   *
   * @param hint feasible starts, whose long gaps suggest where to switch off
   * @param hintMakespan their makespan
   */
  public void offerBest(long[] hint, long hintMakespan) {
    if (!isAffordable() || graph.fixed(graph.lastEnd()) >= archive.costToBeat(graph.makespan())) {
      return;
    }
    long before = budget.work();
    Arrays.fill(flow.cut, false);
    if (meter.idlesThroughout) {
      flow.earliest();
      flow.offer(archive);
    } else {
      curve.offerAll();
    }
    if (meter.switchesOff) {
      for (int operation = 0; operation < gap.length; operation++) {
        flow.cut[operation] =
            graph.after[operation] != graph.none
                && graph.gapBehind(operation, hint) >= meter.offGap(graph.machine[operation]);
      }
      improveCuts(hintMakespan);
      curve.offerAll();
    }
    work += budget.work() - before;
  }

  /** Switching off is not convex, so this flips cuts one at a time, the dearest gaps first. */
  private void improveCuts(long cap) {
    long least = flow.solve(cap) ? flow.offer(archive) : Long.MAX_VALUE;
    for (long round = 0, before = Long.MAX_VALUE;
        round < MOST_CUT_ROUNDS && least < before;
        round++) {
      before = least;
      Arrays.setAll(
          gap,
          operation -> meter.gap(graph.machine[operation], graph.gapBehind(operation, flow.start)));
      for (int tried = 0; tried < MOST_CUTS_TRIED && least == before; tried++) {
        int operation = takeDearestGap();
        if (operation < 0) {
          return;
        }
        flow.cut[operation] = !flow.cut[operation];
        least = flow.solve(cap) ? Math.min(least, flow.offer(archive)) : least;
        flow.cut[operation] ^= least == before;
      }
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
}
