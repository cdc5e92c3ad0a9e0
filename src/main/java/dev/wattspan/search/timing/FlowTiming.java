package dev.wattspan.search.timing;

import dev.wattspan.search.numbers.Heap;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Archive;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.schedule.Graph;
import java.util.Arrays;

/**
 * In a plain shop, the start times that idle least under a makespan cap. The problem is a linear
 * programme whose dual sends each machine's idle power from its first operation to any machine's
 * last, along the longest paths. It is solved by successive shortest paths on the schedule's own
 * graph, where the starts are the potentials and an arc's slack is its reduced cost.
 *
 * <p>A machine may be cut behind an operation. It is then off for at least its off gap, and each
 * stretch between cuts counts as a machine of its own.
 */
final class FlowTiming {
  // An arc is named by its kind and the operation that it leaves, or for FROM_ORIGIN enters.
  private static final int JOB = 0;
  private static final int MACHINE = 1;
  private static final int TO_ORIGIN = 2;
  private static final int FROM_ORIGIN = 3;
  private static final int KINDS = 4;

  // For each operation: two passes set a solve out, and settling a node tries up to four arcs.
  private static final long SETTING_OUT_WORK = 2;
  private static final long SETTLING_WORK = 4;

  private final Graph graph;
  private final Problem problem;
  private final Budget budget;

  /** The node for time 0, to which each job returns by the cap. */
  private final int origin;

  /** By operation: whether its machine is off behind it. The caller sets these. */
  final boolean[] cut;

  /** By operation, in the last solution. */
  final long[] start;

  private final long[] supply;
  private final long[] flow;
  private final long[] distance;
  private final int[] from;

  /** The arc by which a node was reached; its complement where that was against the flow. */
  private final int[] via;

  private final long[] reached;
  private final long[] settledIn;
  private final int[] settled;
  private final Heap heap = new Heap();
  private long search;
  private long cap;
  private long length;

  FlowTiming(Graph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    problem = graph.problem;
    origin = graph.none;
    cut = new boolean[origin + 1];
    start = new long[origin + 1];
    supply = new long[origin + 1];
    flow = new long[KINDS * origin];
    distance = new long[origin + 1];
    from = new int[origin + 1];
    via = new int[origin + 1];
    reached = new long[origin + 1];
    settledIn = new long[origin + 1];
    settled = new int[origin + 1];
  }

  /** Finds the starts. False where the cuts do not fit under the cap, or the budget ran out. */
  boolean solve(long makespanCap) {
    cap = makespanCap;
    if (!budget.spend(SETTING_OUT_WORK * origin) || earliest() > cap) {
      return false;
    }
    Arrays.fill(flow, 0);
    for (int operation = 0; operation < origin; operation++) {
      boolean opens = graph.before[operation] == origin || cut[graph.before[operation]];
      boolean closes = graph.after[operation] == origin || cut[operation];
      supply[operation] =
          problem.meter.idling(graph.machine[operation], (opens ? 1 : 0) - (closes ? 1 : 0));
    }
    for (int i = origin - 1; i >= 0; i--) {
      while (supply[graph.order[i]] > 0) {
        if (!budget.spend(SETTLING_WORK * augment(graph.order[i]))) {
          return false;
        }
      }
    }
    long least = Long.MAX_VALUE;
    for (int operation = 0; operation < origin; operation++) {
      least = Math.min(least, start[operation]);
    }
    length = 0;
    for (int operation = 0; operation < origin; operation++) {
      start[operation] -= least;
      length = Math.max(length, start[operation] + graph.time[operation]);
    }
    return true;
  }

  /** Starts every operation as early as the cuts allow, and returns that makespan. */
  long earliest() {
    start[origin] = 0;
    length = 0;
    for (int operation : graph.order) {
      int byJob = graph.jobBefore[operation];
      int byMachine = graph.before[operation];
      start[operation] =
          Math.max(
              start[byJob] + graph.time[byJob] + graph.trip[operation],
              start[byMachine] + machineLag(byMachine));
      length = Math.max(length, start[operation] + graph.time[operation]);
    }
    return length;
  }

  private long machineLag(int operation) {
    return graph.time[operation]
        + (cut[operation] ? problem.meter.offGap(graph.machine[operation]) : 0);
  }

  /** Delays what stands between a source and its nearest sink, and sends flow there. */
  private int augment(int source) {
    search++;
    heap.clear();
    reached[source] = search;
    distance[source] = 0;
    int count = 0;
    int node = source;
    while (supply[node] >= 0) {
      if (settledIn[node] != search) {
        settledIn[node] = search;
        settled[count++] = node;
        expand(node);
      }
      node = heap.pop();
    }
    for (int i = 0; i < count; i++) {
      start[settled[i]] += distance[node] - distance[settled[i]];
    }
    long amount = Math.min(supply[source], -supply[node]);
    for (int on = node; on != source; on = from[on]) {
      amount = via[on] < 0 ? Math.min(amount, flow[~via[on]]) : amount;
    }
    for (int on = node; on != source; on = from[on]) {
      flow[via[on] < 0 ? ~via[on] : via[on]] += via[on] < 0 ? -amount : amount;
    }
    supply[source] -= amount;
    supply[node] += amount;
    return count;
  }

  private void expand(int node) {
    if (node == origin) {
      for (int job = 0; job < problem.jobs; job++) {
        int head = problem.firstOperation[job];
        int rear = problem.firstOperation[job + 1] - 1;
        follow(origin, head, KINDS * head + FROM_ORIGIN, 0);
        oppose(origin, rear, KINDS * rear + TO_ORIGIN);
      }
      return;
    }
    int next = graph.jobAfter[node];
    int previous = graph.jobBefore[node];
    follow(
        node,
        next,
        KINDS * node + (next == origin ? TO_ORIGIN : JOB),
        graph.time[node] + (next == origin ? -cap : graph.trip[next]));
    oppose(
        node, previous, previous == origin ? KINDS * node + FROM_ORIGIN : KINDS * previous + JOB);
    if (graph.before[node] != origin) {
      oppose(node, graph.before[node], KINDS * graph.before[node] + MACHINE);
    }
    if (graph.after[node] != origin) {
      follow(node, graph.after[node], KINDS * node + MACHINE, machineLag(node));
    }
  }

  private void follow(int node, int target, int arc, long lag) {
    reach(node, target, arc, distance[node] + start[target] - start[node] - lag);
  }

  private void oppose(int node, int target, int arc) {
    if (flow[arc] > 0) {
      reach(node, target, ~arc, distance[node]);
    }
  }

  private void reach(int node, int target, int arc, long far) {
    if (reached[target] != search || far < distance[target]) {
      reached[target] = search;
      distance[target] = far;
      from[target] = node;
      via[target] = arc;
      heap.push(target, far);
    }
  }

  /** Offers the last solution, and returns its energy. */
  long offer(Archive archive) {
    long energy = graph.energy(start, length);
    archive.offer(length, energy, graph.option, start);
    return energy;
  }

  /** Of the last solution: the energy of its gaps, with each cut as one restart. */
  long gapEnergy() {
    long energy = 0;
    for (int operation = 0; operation < origin; operation++) {
      int machine = graph.machine[operation];
      int next = graph.after[operation];
      if (next != origin) {
        energy +=
            cut[operation]
                ? problem.meter.restart(machine)
                : problem.meter.idling(machine, graph.gapBehind(operation, start));
      }
    }
    return energy;
  }

  /** Of the last solution: a tangent's fall in {@link #gapEnergy} for each tick more of cap. */
  long slope() {
    long slope = 0;
    for (int job = 1; job <= problem.jobs; job++) {
      slope += flow[KINDS * (problem.firstOperation[job] - 1) + TO_ORIGIN];
    }
    return slope;
  }
}
