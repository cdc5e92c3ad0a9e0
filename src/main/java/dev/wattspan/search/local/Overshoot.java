package dev.wattspan.search.local;

import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.schedule.Graph;

/**
 * How far a graph is from keeping a cap. It is a sum, so that mending one of several late jobs is
 * rewarded. Where operations must fit between breaks, an end falls only in leaps. So there it sums
 * by how much each operation is ready too late, which shows how near a leap is.
 */
final class Overshoot {
  /** About so many operations of a path share one job's lateness. */
  private static final int SHARERS = 4;

  private final Graph graph;
  private final Clock clock;
  private final long[] latest;

  Overshoot(Graph graph) {
    this.graph = graph;
    clock = graph.problem.clock;
    latest = new long[clock.avoids ? graph.none + 1 : 0];
  }

  /** In ticks, and 0 only if the cap is kept. The graph's ends must be up to date. */
  long of(long cap) {
    if (!clock.avoids || graph.makespan() <= cap) {
      return graph.overshoot(cap);
    }
    long sum = 0;
    for (int i = graph.none - 1; i >= 0; i--) {
      int operation = graph.order[i];
      latest[operation] =
          clock.startBy(
              graph.option[operation], graph.limit(operation, latest, cap) - graph.time[operation]);
      sum += Math.max(0, graph.free(operation, graph.end) - latest[operation]);
    }
    return 1 + sum / SHARERS;
  }
}
