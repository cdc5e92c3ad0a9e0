package dev.wattspan.bench;

import dev.wattspan.bench.Fronts.Pair;
import dev.wattspan.formats.shops.ShopReader;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Shop;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The default search against proven fronts and best-known values. */
final class QualityBenchmark {
  private static final Path ORACLES = Bench.HOME.resolve("src/test/resources/oracles");

  private QualityBenchmark() {}

  static void proven() throws Exception {
    Shop paper = Bench.shop(Bench.PAPER_SHOP);
    List<Pair> truth = Fronts.read(ORACLES.resolve("xie2020.front.csv"));
    int whole = 0;
    for (int pair = 0; pair < 10; pair++) {
      whole +=
          Fronts.reached(
                      Fronts.sweep(new Problem(paper, Model.DEFAULT), 11, 1 + 2 * pair, 2, 0.5),
                      truth)
                  == truth.size()
              ? 1
              : 0;
    }
    Bench.header("Front", "Seconds a run", "Reached");
    Bench.row(
        "xie2020", 0.5, "all " + truth.size() + " points, for " + whole + " of 10 pairs of seeds");
    Shop travelling =
        ShopReader.read(
            Bench.FILES.locate(Bench.PAPER_SHOP.toString()),
            null,
            Bench.FILES.locate(Bench.HOME.resolve("data/xie2020-transport.csv").toString()),
            System.err::println);
    proven("xie2020-horizon", paper, Map.of("idle", "horizon"));
    proven("xie2020-switch-off", paper, Map.of("idle", "switch-off"));
    proven("xie2020-facility", paper, Map.of("facility_power", new BigDecimal("1.5")));
    proven("xie2020-transport", travelling, Map.of("transport_power", new BigDecimal("0.6")));
    for (String name : List.of("shop-4x3x3", "shop-8x4x6")) {
      proven(name, Bench.shop(ORACLES.resolve(name + ".csv")), Map.of());
    }
  }

  private static void proven(String name, Shop shop, Map<String, Object> settings)
      throws Exception {
    List<Pair> truth = Fronts.read(ORACLES.resolve(name + ".front.csv"));
    Bench.row(
        name,
        1,
        Fronts.reached(Fronts.sweep(new Problem(shop, Model.of(settings)), 11, 1, 2, 1), truth)
            + " of "
            + truth.size());
  }

  /** Each NAME.csv of a folder against the points in NAME.cpsat.csv. */
  static void energy(Path folder) throws Exception {
    Bench.header("Instance", "Stored points reached");
    for (Path file : instances(folder)) {
      Bench.row(
          name(file),
          reached(Fronts.sweep(new Problem(Bench.shop(file), Model.DEFAULT), 6, 1, 1, 20), file));
    }
  }

  /**
   * How many of an instance's stored points a front reaches, and by how much it misses the others.
   */
  static String reached(List<Pair> front, Path instance) throws IOException {
    List<Pair> stored = Fronts.read(instance.resolveSibling(name(instance) + ".cpsat.csv"));
    StringBuilder text = new StringBuilder(Fronts.reached(front, stored) + " of " + stored.size());
    for (Pair target : stored) {
      double least =
          front.stream()
              .filter(point -> point.makespan() <= target.makespan())
              .mapToDouble(Pair::energy)
              .min()
              .orElse(Double.POSITIVE_INFINITY);
      if (least > target.energy()) {
        text.append("; ")
            .append(Bench.fixed(100 * (least / target.energy() - 1), 2))
            .append("% over at ")
            .append(Bench.fixed(target.makespan(), 0));
      }
    }
    return text.toString();
  }

  static List<Path> instances(Path folder) throws Exception {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().matches("[^.]+\\.csv"))
          .sorted()
          .toList();
    }
  }

  static String name(Path file) {
    return file.getFileName().toString().replace(".csv", "");
  }

  /** The makespan of each NAME.txt in a folder's best-known.csv. */
  static void makespan(Path folder) throws Exception {
    List<String[]> known = Fronts.rows(folder.resolve("best-known.csv"));
    List<Double> found =
        Fronts.each(
            known.size(),
            i -> {
              Problem problem =
                  new Problem(Bench.shop(folder.resolve(known.get(i)[0] + ".txt")), Model.DEFAULT);
              return problem.units.time(Fronts.solve(problem, 0, 30, 1).best().time());
            });
    print(known, 2, found, 0);
  }

  /** The least energy of each NAME.csv in a folder's best-known.csv, under Meng's settings. */
  static void switchOff(Path folder) throws Exception {
    List<String[]> known = Fronts.rows(folder.resolve("best-known.csv"));
    Model model = Model.of(Map.of("idle", "switch-off", "facility_power", BigDecimal.valueOf(5)));
    List<Double> found =
        Fronts.each(
            known.size(),
            i -> {
              Problem problem =
                  new Problem(Bench.shop(folder.resolve(known.get(i)[0] + ".csv")), model);
              return problem.units.energy(Fronts.solve(problem, 1, 10, 1).best().cost());
            });
    print(known, 1, found, 1);
  }

  private static void print(List<String[]> known, int column, List<Double> found, int decimals) {
    Bench.header("Instance", "Best known", "Found", "Gap, %");
    List<Double> gaps = new ArrayList<>();
    for (int i = 0; i < known.size(); i++) {
      double best = Double.parseDouble(known.get(i)[column]);
      gaps.add(100 * (found.get(i) - best) / best);
      Bench.row(
          known.get(i)[0],
          Bench.fixed(best, decimals),
          Bench.fixed(found.get(i), decimals),
          Bench.fixed(gaps.get(i), 2));
    }
    Bench.row(
        "Mean", "", "", Bench.fixed(gaps.stream().mapToDouble(gap -> gap).average().orElse(0), 2));
  }
}
