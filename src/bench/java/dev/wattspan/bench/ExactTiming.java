package dev.wattspan.bench;

import com.google.ortools.Loader;
import com.google.ortools.graph.MaxFlow;
import dev.wattspan.search.problem.Meter;
import dev.wattspan.search.problem.Prices;
import dev.wattspan.search.schedule.Graph;

/**
 * The least cost of a shop's orders under prices, by a minimum cut (Möhring, Schulz, Stork and Uetz
 * 2003). A node says that an operation starts no earlier than one of its ticks. It knows
 * processing, start-ups and idling between operations.
 */
final class ExactTiming {
  private static final int SOURCE = 0;
  private static final int SINK = 1;
  private static final long UNCUT = 1L << 50;

  private ExactTiming() {}

  static long leastCost(Graph graph, long cap) {
    Loader.loadNativeLibraries();
    MaxFlow flow = new MaxFlow();
    // An operation's node for a start is that start plus its offset.
    int[] offset = new int[graph.none];
    for (int operation = 0, nodes = 2; operation < graph.none; operation++) {
      offset[operation] = nodes - earliest(graph, operation) - 1;
      nodes += (int) (cap - graph.tail[operation]) - earliest(graph, operation);
    }
    long least = 0;
    for (int operation = 0; operation < graph.none; operation++) {
      int earliest = earliest(graph, operation);
      least += cost(graph, operation, earliest);
      for (int start = earliest + 1; start <= cap - graph.tail[operation]; start++) {
        int node = offset[operation] + start;
        long rise = cost(graph, operation, start) - cost(graph, operation, start - 1);
        flow.addArcWithCapacity(rise < 0 ? SOURCE : node, rise < 0 ? node : SINK, Math.abs(rise));
        least += Math.min(0, rise);
        if (start > earliest + 1) {
          flow.addArcWithCapacity(node, node - 1, UNCUT);
        }
        int end = start + (int) graph.time[operation];
        for (int next : new int[] {graph.after[operation], graph.jobAfter[operation]}) {
          if (next != graph.none && end > earliest(graph, next)) {
            flow.addArcWithCapacity(node, offset[next] + end, UNCUT);
          }
        }
      }
    }
    if (flow.solve(SOURCE, SINK) != MaxFlow.Status.OPTIMAL) {
      throw new IllegalStateException("the minimum cut failed");
    }
    return least + flow.getOptimalFlow();
  }

  private static int earliest(Graph graph, int operation) {
    return (int) (graph.end[operation] - graph.time[operation]);
  }

  private static long cost(Graph graph, int operation, long start) {
    Meter meter = graph.problem.meter;
    Prices prices = meter.prices;
    int machine = graph.machine[operation];
    long end = start + graph.time[operation];
    boolean first = graph.before[operation] == graph.none;
    return meter.power[graph.option[operation]] * (prices.upTo(end) - prices.upTo(start))
        + (first
            ? meter.startup(machine) * prices.at(start)
            : meter.idling(machine, prices.upTo(start)))
        - (graph.after[operation] == graph.none ? 0 : meter.idling(machine, prices.upTo(end)));
  }
}
