package dev.wattspan.bench;

import dev.wattspan.bench.Fronts.Pair;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.shop.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What the methods are worth whose gains are too rare or too small to move a mean gap: the known
 * points that they reach.
 */
final class KnownPointsBenchmark {
  private static final int SEEDS = 2;

  private record Known(Problem problem, List<Pair> points, double seconds) {}

  private KnownPointsBenchmark() {}

  /** Takes the folder that holds the others, and the rows that are wanted, or none for all. */
  static void run(Path root, List<String> wanted) throws Exception {
    List<Known> shops = new ArrayList<>();
    for (String name : List.of("mk01", "mk02", "mk04", "mk05", "mk07")) {
      shops.add(
          new Known(
              new Problem(Bench.shop(root.resolve("energy/" + name + ".csv")), Model.DEFAULT),
              Fronts.read(root.resolve("energy/" + name + ".cpsat.csv")),
              20));
    }
    List<Known> plants = new ArrayList<>();
    for (String[] row : Fronts.rows(root.resolve("tariff/best-known.csv"))) {
      plants.add(
          new Known(
              PlantBenchmark.problem(root.resolve("tariff/" + row[0]).toAbsolutePath()),
              List.of(new Pair(Double.parseDouble(row[1]), Double.MAX_VALUE)),
              4));
    }
    Bench.header("Points", "Without", "Reached, by seed");
    for (String without : List.of("none", "assignment_annealing", "ejection_chains")) {
      if (wanted.isEmpty() || wanted.contains(without)) {
        row("CP-SAT's", shops, List.of(0.0, 0.2, 0.4, 0.6, 0.8, 1.0), without);
      }
    }
    for (String without : List.of("none", "breakout")) {
      if (wanted.isEmpty() || wanted.contains(without)) {
        row("The best known makespans", plants, List.of(0.0), without);
      }
    }
  }

  private static void row(String what, List<Known> cases, List<Double> alphas, String without)
      throws Exception {
    List<Long> reached =
        Fronts.each(
            SEEDS,
            seed ->
                cases.stream()
                    .mapToLong(
                        known ->
                            Fronts.reached(
                                MethodsBenchmark.points(
                                        known.problem, alphas, known.seconds, without, 1 + seed)
                                    .stream()
                                    .map(
                                        point ->
                                            Fronts.pair(known.problem, point.time(), point.cost()))
                                    .toList(),
                                known.points))
                    .sum());
    int all = cases.stream().mapToInt(known -> known.points.size()).sum();
    Bench.row(
        what,
        "`" + without + "`",
        "%s and %s of %s".formatted(reached.get(0), reached.get(1), all));
  }
}
