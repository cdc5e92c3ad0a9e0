package dev.wattspan.bench;

import dev.wattspan.search.Search;
import dev.wattspan.search.bounds.TollSolves;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Outcome;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Start;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.Checker;
import dev.wattspan.shop.Decimals;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Finding fronts and comparing them. */
final class Fronts {
  /** Every budget here is stated for two cores. */
  static final int THREADS = 2;

  record Pair(double makespan, double energy) {}

  private Fronts() {}

  /** A run with default parameters, all of whose schedules pass the checker. */
  static Outcome solve(Problem problem, double alpha, double seconds, int seed) {
    return solve(problem, alpha, seconds, seed, Start.NONE);
  }

  static Outcome solve(Problem problem, double alpha, double seconds, int seed, Start start) {
    Outcome outcome =
        Search.solve(
            problem,
            Parameters.of(
                Map.of(
                    "alpha",
                    BigDecimal.valueOf(alpha),
                    "seconds",
                    BigDecimal.valueOf(seconds),
                    Parameters.START,
                    start)),
            seed);
    for (Point point : outcome.points()) {
      Checker.confirm(
          problem.shop,
          problem.model,
          problem.placements(point.option(), point.start()),
          problem.timeObjective(point.time()),
          problem.energyObjective(point.cost()));
    }
    return outcome;
  }

  /** The points of evenly spaced values of α, each with {@code seeds} seeds. */
  static List<Pair> sweep(Problem problem, int alphas, int firstSeed, int seeds, double seconds)
      throws Exception {
    return each(
            alphas * seeds,
            run ->
                solve(problem, (run % alphas) / (alphas - 1.0), seconds, firstSeed + run / alphas))
        .stream()
        .flatMap(outcome -> outcome.points().stream())
        .map(point -> pair(problem, point.time(), point.cost()))
        .toList();
  }

  static Pair pair(Problem problem, long makespan, long energy) {
    return new Pair(problem.timeObjective(makespan).doubleValue(), problem.storedCost(energy));
  }

  static <T> List<T> each(int count, IntFunction<T> task) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result :
          threads.invokeAll(
              IntStream.range(0, count).<Callable<T>>mapToObj(i -> () -> task.apply(i)).toList())) {
        results.add(result.get());
      }
      return results;
    } finally {
      threads.shutdownNow();
    }
  }

  /** A CSV's rows below its header. */
  static List<String[]> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().skip(1).map(line -> line.split(",", -1)).toList();
  }

  static List<Pair> read(Path file) throws IOException {
    return rows(file).stream().map(Fronts::pair).toList();
  }

  static Pair pair(String[] cells) {
    return new Pair(Double.parseDouble(cells[0]), Double.parseDouble(cells[1]));
  }

  /**
   * How far the bound by tolls lies below some points at the median, in percent of them, after runs
   * of so much work.
   */
  static double medianGap(Problem problem, List<Pair> points, long work) {
    long[] caps =
        points.stream()
            .mapToLong(point -> problem.ticksOf(Decimals.of(point.makespan())))
            .toArray();
    NavigableMap<Long, Double> bounds = TollSolves.solve(problem, caps, work);
    return Bench.median(
        IntStream.range(0, caps.length)
            .mapToDouble(
                i ->
                    100
                        * (1
                            - problem.storedCost(
                                    bounds.ceilingEntry(caps[i]).getValue().longValue())
                                / points.get(i).energy()))
            .toArray());
  }

  /** How many of the targets a front matches or beats. */
  static long reached(List<Pair> front, List<Pair> targets) {
    return targets.stream()
        .filter(
            target ->
                front.stream()
                    .anyMatch(
                        point ->
                            point.makespan <= target.makespan && point.energy <= target.energy))
        .count();
  }

  static List<Pair> nonDominated(List<Pair> points) {
    List<Pair> front = new ArrayList<>();
    for (Pair point :
        points.stream()
            .sorted(Comparator.comparingDouble(Pair::makespan).thenComparingDouble(Pair::energy))
            .toList()) {
      if (front.isEmpty() || point.energy < front.get(front.size() - 1).energy) {
        front.add(point);
      }
    }
    return front;
  }

  /** Scaled to the joint front of all that are compared, with the reference point at 1.1. */
  static double hypervolume(List<Pair> points, List<List<Pair>> compared) {
    List<Pair> joint = nonDominated(compared.stream().flatMap(List::stream).toList());
    Pair fastest = joint.get(0);
    Pair cheapest = joint.get(joint.size() - 1);
    double volume = 0;
    double ceiling = 1.1;
    for (Pair point : nonDominated(points)) {
      double slow =
          (point.makespan - fastest.makespan)
              / Math.max(1e-9, cheapest.makespan - fastest.makespan);
      double dear =
          (point.energy - cheapest.energy) / Math.max(1e-9, fastest.energy - cheapest.energy);
      if (slow < 1.1 && dear < ceiling) {
        volume += (1.1 - slow) * (ceiling - dear);
        ceiling = dear;
      }
    }
    return volume;
  }

  /** Of a step. */
  static double microseconds(Outcome outcome) {
    return outcome.elapsedSeconds() * 1e6 / (double) outcome.evaluations();
  }
}
