package dev.wattspan;

import dev.wattspan.search.problem.Prices;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.schedule.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Tries every choice of options and every order of a tiny plant, with many starts. */
public final class BruteForce {
  private final Problem problem;
  private final Graph graph;
  private final long cap;
  private final boolean everyTick;
  private final NavigableMap<Long, Point> least = new TreeMap<>();

  /** By operation, for the loaded orders. */
  private final List<NavigableSet<Long>> corners = new ArrayList<>();

  private BruteForce(Problem problem, long cap, boolean everyTick) {
    this.everyTick = everyTick;
    this.problem = problem;
    this.cap = cap;
    graph = new Graph(problem);
  }

  /** The least energy by each makespan at which it falls, up to a cap. It tries every start. */
  public static NavigableMap<Long, Long> front(Problem problem, long cap) {
    NavigableMap<Long, Long> front = new TreeMap<>();
    new BruteForce(problem, cap, true)
        .points()
        .forEach(point -> front.put(point.time(), point.cost()));
    return front;
  }

  /**
   * For times of any size: the best schedules whose starts lie where a chain of constraints is
   * tight, fastest first. Without breaks and changing prices the cost is linear between those
   * corners, so the first is the fastest of all and the last is the cheapest within the cap.
   */
  public static List<Point> atCorners(Problem problem, long cap) {
    return new BruteForce(problem, cap, false).points();
  }

  private List<Point> points() {
    orders(new int[problem.operations], 0, problem.firstOperation.clone());
    List<Point> front = new ArrayList<>();
    for (Point point : least.values()) {
      if (front.isEmpty() || point.cost() < front.get(front.size() - 1).cost()) {
        front.add(point);
      }
    }
    return front;
  }

  private long next(int operation, long start) {
    return everyTick
        ? start + 1
        : Objects.requireNonNullElse(corners.get(operation).higher(start), cap + 1);
  }

  private void findCorners() {
    corners.clear();
    for (int operation = 0; operation < problem.operations; operation++) {
      corners.add(new TreeSet<>());
    }
    for (int operation = 0; !everyTick && operation < problem.operations; operation++) {
      int option = graph.option[operation];
      int job = problem.jobOf[operation];
      spread(operation, problem.clock.release(job), 0);
      spread(operation, problem.clock.setup(-1, option), 0);
      spread(operation, problem.clock.endWithin(option, cap) - graph.time[operation], 0);
      Prices prices = problem.meter.prices;
      if (prices != null) {
        corners.get(operation).add(prices.startAtChange(graph.machine[operation], 0, 0, true));
      }
    }
  }

  /** Takes a start as a corner, and then each that it makes tight for an operation not yet seen. */
  private void spread(int operation, long start, int seen) {
    if (start < 0 || start > cap || (seen >> operation & 1) == 1) {
      return;
    }
    corners.get(operation).add(start);
    for (int other = 0; other < problem.operations; other++) {
      for (long distance : distances(operation, other)) {
        spread(other, start + distance, seen | 1 << operation);
      }
      for (long distance : distances(other, operation)) {
        spread(other, start - distance, seen | 1 << operation);
      }
    }
  }

  /**
   * From one start to another: at which the second just follows, or both end their jobs at once.
   */
  private Set<Long> distances(int from, int to) {
    Set<Long> distances = new TreeSet<>();
    long time = graph.time[from];
    if (problem.jobAfter[from] == to) {
      distances.add(time + problem.clock.trip(graph.machine[from], graph.machine[to]));
    }
    if (graph.after[from] == to) {
      distances.add(time + problem.clock.lag(graph.option[from], graph.option[to]));
      if (problem.meter.switchesOff) {
        distances.add(
            time
                + problem.clock.setup(graph.option[from], graph.option[to])
                + problem.meter.offGap(graph.machine[to]));
      }
    }
    if (from < to && problem.jobAfter[from] < 0 && problem.jobAfter[to] < 0) {
      distances.add(time - graph.time[to]);
    }
    return distances;
  }

  private void orders(int[] genes, int placed, int[] next) {
    if (placed == genes.length) {
      graph.load(genes);
      findCorners();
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
      Point point =
          new Point(
              graph.makespan(end),
              graph.cost(start, graph.lastEnd(end)),
              graph.option.clone(),
              start.clone());
      least.merge(point.time(), point, (one, other) -> one.cost() <= other.cost() ? one : other);
      return;
    }
    int operation = graph.order[rank];
    int option = graph.option[operation];
    for (long time = graph.free(operation, end); ; time = next(operation, start[operation])) {
      start[operation] = problem.clock.startFrom(option, time);
      end[operation] = start[operation] + graph.time[operation];
      if (problem.clock.finish(option, end[operation]) > cap) {
        return;
      }
      timings(rank + 1, start, end);
    }
  }
}
