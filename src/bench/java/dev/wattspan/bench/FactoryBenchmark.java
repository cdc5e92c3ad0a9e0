package dev.wattspan.bench;

import dev.wattspan.bench.Fronts.Pair;
import dev.wattspan.search.bounds.LowerFront;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Outcome;
import dev.wattspan.search.run.Start;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Generator;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Sketch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A generated shop of 10,000 operations: its gap to the lower front, and what rounds gain. */
final class FactoryBenchmark {
  private static final int RUNS = 4;
  private static final int ROUNDS = 4;
  private static final double SECONDS = 5;

  private FactoryBenchmark() {}

  private static Problem problem() {
    return new Problem(new Generator(1).shop(1000, 10, 50, 3), Model.DEFAULT);
  }

  static void gap() throws Exception {
    Problem problem = problem();
    List<Pair> front = Fronts.nonDominated(Fronts.sweep(problem, 6, 1, 1, 20));
    long[] caps =
        front.stream().mapToLong(point -> problem.ticksOf(Decimals.of(point.makespan()))).toArray();
    long[] bounds = LowerFront.at(problem, caps);
    double[] gaps =
        IntStream.range(0, caps.length)
            .mapToDouble(i -> 100 * (front.get(i).energy() / problem.storedCost(bounds[i]) - 1))
            .toArray();
    Bench.header("Points", "Fastest", "Its bound", "Greatest gap in energy, %", "Median gap, %");
    Bench.row(
        caps.length,
        caps[0],
        LowerFront.leastTime(problem),
        Bench.fixed(Arrays.stream(gaps).max().orElseThrow(), 2),
        Bench.fixed(Bench.median(gaps), 2));
  }

  /** Hypervolumes, with every run at α = 0.3. */
  static void rounds() throws Exception {
    Problem problem = problem();
    List<Pair> single =
        pairs(problem, Fronts.solve(problem, 0.3, ROUNDS * RUNS * SECONDS, 1).points());
    List<Pair> apart =
        pairs(
            problem,
            points(
                Fronts.each(ROUNDS * RUNS, run -> Fronts.solve(problem, 0.3, SECONDS, run + 1))));
    List<Point> front = new ArrayList<>();
    for (int round = 1; round <= ROUNDS; round++) {
      Set<Pair> best = new HashSet<>(Fronts.nonDominated(pairs(problem, front)));
      front.removeIf(point -> !best.remove(Fronts.pair(problem, point.time(), point.cost())));
      Start start =
          front.isEmpty()
              ? Start.NONE
              : Start.of(
                  round,
                  front.stream()
                      .map(
                          point ->
                              Sketch.of(
                                  problem.shop, problem.placements(point.option(), point.start())))
                      .toList());
      front.addAll(
          points(Fronts.each(RUNS, run -> Fronts.solve(problem, 0.3, SECONDS, run + 1, start))));
    }
    List<List<Pair>> all = List.of(single, apart, pairs(problem, front));
    Bench.header("One run of 80 s", "16 runs of 5 s", "4 rounds of 4 runs of 5 s");
    Bench.row(
        all.stream().map(points -> Bench.fixed(Fronts.hypervolume(points, all), 3)).toArray());
  }

  private static List<Point> points(List<Outcome> outcomes) {
    return outcomes.stream().flatMap(outcome -> outcome.points().stream()).toList();
  }

  private static List<Pair> pairs(Problem problem, List<Point> points) {
    return points.stream().map(point -> Fronts.pair(problem, point.time(), point.cost())).toList();
  }
}
