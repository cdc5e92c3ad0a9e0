package dev.wattspan;

import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.schedule.Point;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Tries every choice of options, every order and every start of a tiny plant. */
public final class BruteForce {
  private final Problem problem;
  private final Graph graph;
  private final long cap;
  private final NavigableMap<Long, Long> least = new TreeMap<>();

  private BruteForce(Problem problem, long cap) {
    this.problem = problem;
    this.cap = cap;
    graph = new Graph(problem);
  }

  /** The least energy by each makespan at which it falls, up to a cap. */
  public static NavigableMap<Long, Long> front(Problem problem, long cap) {
    BruteForce search = new BruteForce(problem, cap);
    search.orders(new int[problem.operations], 0, problem.firstOperation.clone());
    NavigableMap<Long, Long> front = new TreeMap<>();
    search.least.forEach(
        (makespan, energy) -> {
          if (front.isEmpty() || energy < front.lastEntry().getValue()) {
            front.put(makespan, energy);
          }
        });
    return front;
  }

  private void orders(int[] genes, int placed, int[] next) {
    if (placed == genes.length) {
      graph.load(genes);
      timings(0, new long[placed], new long[placed + 1]);
    }
    for (int job = 0; job < problem.jobs; job++) {
      int operation = next[job]++;
      for (int option = problem.firstOption[operation];
          operation <= problem.lastOperation(job) && option < problem.firstOption[operation + 1];
          option++) {
        genes[placed] = option;
        orders(genes, placed + 1, next);
      }
      next[job]--;
    }
  }

  private void timings(int rank, long[] start, long[] end) {
    if (rank == start.length) {
      Point point = graph.at(start);
      least.merge(point.makespan(), point.energy(), Math::min);
      return;
    }
    int operation = graph.order[rank];
    int option = graph.option[operation];
    for (long time = graph.free(operation, end); ; time = start[operation] + 1) {
      start[operation] = problem.clock.startFrom(option, time);
      end[operation] = start[operation] + graph.time[operation];
      if (problem.clock.finish(option, end[operation]) > cap) {
        return;
      }
      timings(rank + 1, start, end);
    }
  }
}
