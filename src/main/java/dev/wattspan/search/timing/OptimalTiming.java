package dev.wattspan.search.timing;

import dev.wattspan.search.run.Budget;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.SearchMethod;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.schedule.Point;

/**
 * Offers the archive the best timings of a graph's orders, as far as a share of the work pays for
 * them.
 */
public final class OptimalTiming {
  /** Of the run's work so far. */
  private static final double SHARE = 0.25;

  private final Timing timing;
  private final Budget budget;
  private final double share;
  private long work;

  public OptimalTiming(Graph graph, Run run) {
    timing = Timing.of(graph, run);
    budget = run.budget;
    share = run.uses(SearchMethod.OPTIMAL_TIMING) ? SHARE : 0;
  }

  /** Under every cap that could give a new point. The hint is a feasible timing of the graph. */
  public void offerBest(long[] hint, long hintMakespan) {
    long before = budget.work();
    if ((double) work + timing.leastWork() < share * (double) before) {
      timing.offerBest(hint, hintMakespan);
      work += budget.work() - before;
    }
  }

  /** Under one cap. The caller accounts for the work. */
  public void offerUnder(long cap, Point hint) {
    if (timing.leastWork() < share * (double) budget.work()) {
      timing.offerUnder(cap, hint.start(), hint.makespan());
    }
  }
}
