package dev.wattspan.bench;

import dev.wattspan.bench.Fronts.Pair;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.Generator;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Shop;
import dev.wattspan.shop.Tariff;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The search under prices. */
final class TariffBenchmark {
  private static final int SECONDS = 20;

  private TariffBenchmark() {}

  /** The cheapest of the fastest, beside best-known.csv. */
  static void known(Path folder) throws Exception {
    List<String[]> known = Fronts.rows(folder.resolve("best-known.csv"));
    List<Pair> found =
        Fronts.each(
            known.size(),
            i -> {
              Problem problem =
                  PlantBenchmark.problem(folder.resolve(known.get(i)[0]).toAbsolutePath());
              Point best = Fronts.solve(problem, 0, SECONDS, 1).best();
              return Fronts.pair(problem, best.time(), best.cost());
            });
    Bench.header(
        "Instance", "Proven", "Best known makespan", "Found", "Its cost", "Found", "Gap, %");
    for (int i = 0; i < known.size(); i++) {
      String[] row = known.get(i);
      Pair ours = found.get(i);
      Bench.row(
          row[0],
          row[3],
          row[1],
          Bench.fixed(ours.makespan(), 0),
          row[2],
          Bench.fixed(ours.energy(), 1),
          Bench.fixed(100 * (ours.energy() / Double.parseDouble(row[2]) - 1), 2));
    }
  }

  /** 1,000 operations over a week of quarter-hour prices. */
  static void week() {
    Bench.header(
        "α",
        "Makespan, in quarter hours",
        "Cost",
        "Saving, % of the cost at the earliest starts",
        "Of the exact timing's saving, %");
    Problem coarse = week(1);
    for (double alpha : new double[] {0.5, 1}) {
      Point best = Fronts.solve(coarse, alpha, SECONDS, 1).best();
      Graph graph = new Graph(coarse);
      graph.load(best.genes(coarse));
      double usual = (double) graph.earliest().cost();
      double exact = (double) ExactTiming.leastCost(graph, best.time());
      Bench.row(
          alpha,
          best.time(),
          Bench.fixed(coarse.storedCost(best.cost()), 1),
          Bench.fixed(100 * (1 - (double) best.cost() / usual), 1),
          Bench.fixed(100 * (usual - (double) best.cost()) / (usual - exact), 1));
    }
    Rounds rounds = new Rounds();
    for (int round = 0; round < 5; round++) {
      rounds.add(
          Fronts.microseconds(Fronts.solve(week(900), 1, SECONDS / 5.0, round)),
          Fronts.microseconds(Fronts.solve(week(15), 1, SECONDS / 5.0, round)));
    }
    Bench.header("Microseconds a step", "In seconds", "In minutes", "Ratio");
    rounds.print("α = 1", 1);
  }

  /** Its times use all of the ticks in a quarter hour. */
  static Problem week(int ticksAQuarter) {
    Rng random = new Rng(1);
    Tariff tariff = GeneratedPlants.tariff(random, ticksAQuarter);
    Shop drawn = new Generator(1).shop(100, 10, 20, 5);
    Shop shop =
        drawn
            .withJobs(
                drawn.jobs().stream()
                    .map(
                        job ->
                            job.withOptions(
                                option ->
                                    Stream.of(
                                        new Shop.Option(
                                            option.machine(),
                                            BigDecimal.valueOf(
                                                option.time().longValue() * ticksAQuarter
                                                    - (long) (random.unit() * ticksAQuarter)),
                                            option.power(),
                                            option.cutting()))))
                    .toList())
            .with(drawn.plant().with(tariff));
    return new Problem(
        shop,
        Model.of(
            Map.of("time_cap", BigDecimal.valueOf((long) GeneratedPlants.QUARTERS * ticksAQuarter)),
            shop));
  }
}
