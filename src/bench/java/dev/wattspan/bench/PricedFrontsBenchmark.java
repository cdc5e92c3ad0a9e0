package dev.wattspan.bench;

import dev.wattspan.bench.Fronts.Pair;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Whole sweeps under prices that change, beside exact fronts or the best costs known. */
final class PricedFrontsBenchmark {
  private static final int ALPHAS = 6;

  /** A sweep's front, and the stored bound at some makespans. */
  private record Swept(Problem problem, List<Pair> front, long work) {
    static Swept of(Path plant, double seconds) throws Exception {
      Problem problem = PlantBenchmark.problem(plant.toAbsolutePath());
      List<Outcome> runs =
          Fronts.each(ALPHAS, run -> Fronts.solve(problem, run / (ALPHAS - 1.0), seconds, 1));
      return new Swept(
          problem,
          Fronts.nonDominated(
              runs.stream()
                  .flatMap(run -> run.points().stream())
                  .map(point -> Fronts.pair(problem, point.time(), point.cost()))
                  .toList()),
          runs.stream().mapToLong(Outcome::work).sum());
    }

    double costBy(double makespan) {
      return front.stream()
          .filter(point -> point.makespan() <= makespan)
          .mapToDouble(Pair::energy)
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }

    double medianGap(List<Pair> points) {
      return Fronts.medianGap(problem, points, work);
    }
  }

  private PricedFrontsBenchmark() {}

  /** Each plant of a folder against its front.csv. */
  static void exact(Path folder) throws Exception {
    Bench.header(
        "Plant",
        "Points",
        "Reached",
        "Mean gap, %",
        "Greatest gap, %",
        "The bound's median gap, %");
    try (Stream<Path> plants = Files.list(folder)) {
      for (Path plant : plants.filter(Files::isDirectory).sorted().toList()) {
        List<Pair> truth = Fronts.read(plant.resolve("front.csv"));
        Swept swept = Swept.of(plant, 10);
        DoubleSummaryStatistics gaps =
            truth.stream()
                .mapToDouble(point -> 100 * (swept.costBy(point.makespan()) / point.energy() - 1))
                .summaryStatistics();
        Bench.row(
            plant.getFileName(),
            truth.size(),
            Fronts.reached(swept.front, truth),
            Bench.fixed(gaps.getAverage(), 2),
            Bench.fixed(gaps.getMax(), 2),
            Bench.fixed(swept.medianGap(truth), 2));
      }
    }
  }

  /** Each row of a folder's caps.csv. */
  static void known(Path folder) throws Exception {
    Bench.header(
        "Plant", "Cap", "Best known", "Found", "Gap, %", "The front's median gap to the bound, %");
    Map<String, Swept> sweeps = new HashMap<>();
    for (String[] row : Fronts.rows(folder.resolve("caps.csv"))) {
      Swept swept =
          sweeps.containsKey(row[0]) ? sweeps.get(row[0]) : Swept.of(folder.resolve(row[0]), 20);
      boolean first = sweeps.put(row[0], swept) == null;
      double best = Double.parseDouble(row[3]);
      double found = swept.costBy(Double.parseDouble(row[1]));
      Bench.row(
          row[0],
          row[1],
          Bench.fixed(best, 1),
          Bench.fixed(found, 1),
          Bench.fixed(100 * (found / best - 1), 2),
          first ? Bench.fixed(swept.medianGap(swept.front), 2) : "");
    }
  }
}
