package dev.wattspan.bench;

import dev.wattspan.api.Compare;
import dev.wattspan.api.Results;
import dev.wattspan.api.Shop;
import dev.wattspan.api.ShopTable;
import dev.wattspan.api.Sweep;
import dev.wattspan.api.Wattspan;
import dev.wattspan.search.Search;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.shop.Model;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.uma.jmetal.util.pseudorandom.JMetalRandom;

/** Our NSGA-II beside jMetal's, which gets our decoder and operators, and the same evaluations. */
final class Nsga2Benchmark {
  private static final int SEEDS = 20;
  private static final int EVALUATIONS = 25_000;
  private static final Map<String, Object> OURS =
      Map.of(
          "algorithm",
          "nsga2",
          "evaluations",
          EVALUATIONS,
          "crossover_rate",
          BigDecimal.valueOf(JMetalShop.CROSSOVER_RATE));

  private final Map<String, Double> speeds = new HashMap<>();
  private ShopTable theirs =
      ShopTable.of("instance", "seed", "makespan", "total_energy", "evaluations");

  /** The points of both, since imported ones alone would have no part in the scale. */
  private ShopTable joint = ShopTable.of("instance", "makespan", "total_energy");

  private Nsga2Benchmark() {}

  static void run(Path folder) throws Exception {
    List<Path> files = QualityBenchmark.instances(folder);
    new Nsga2Benchmark().time(files.get(0));
    Nsga2Benchmark benchmark = new Nsga2Benchmark();
    for (Path file : files) {
      benchmark.time(file);
    }
    benchmark.compare(files);
  }

  /** The two take turns on one thread. */
  private void time(Path file) throws Exception {
    String name = QualityBenchmark.name(file);
    Problem problem = new Problem(Bench.shop(file), Model.DEFAULT);
    double[] ratios = new double[SEEDS];
    List<Fronts.Pair> all = new ArrayList<>();
    for (int run = 0; run < SEEDS; run++) {
      int seed = run + 1;
      JMetalRandom.getInstance().setSeed(seed);
      List<Fronts.Pair> front = new ArrayList<>();
      ratios[run] =
          Bench.seconds(
                  () ->
                      front.addAll(
                          new JMetalShop(problem, new Rng(-seed))
                              .nsga2(1, EVALUATIONS, () -> false)))
              / Bench.seconds(
                  () ->
                      Search.solve(problem, Parameters.of(OURS), seed)
                          .points()
                          .forEach(
                              point -> all.add(Fronts.pair(problem, point.time(), point.cost()))));
      all.addAll(front);
      for (Fronts.Pair point : Fronts.nonDominated(front)) {
        theirs = theirs.row(name, seed, point.makespan(), point.energy(), EVALUATIONS);
      }
    }
    for (Fronts.Pair point : Fronts.nonDominated(all)) {
      joint = joint.row(name, point.makespan(), point.energy());
    }
    speeds.put(name, Bench.median(ratios));
  }

  private void compare(List<Path> files) throws Exception {
    Path out = Files.createTempDirectory("wattspan-bench");
    SparkSession spark = BareSpark.builder().getOrCreate();
    Shop[] shops = files.stream().map(file -> Shop.of(file.toString())).toArray(Shop[]::new);
    Results results =
        Wattspan.sweep(
            spark,
            Sweep.of(shops).alpha(0.5).seeds(SEEDS).variant("nsga2", OURS).reference(joint),
            out.toString());
    results.importRuns(theirs, "jMetal");
    Compare compare = Compare.by("variant").metric("hypervolume").against("jMetal");
    List<Row> cells = results.perInstance(compare).collectAsList();
    Bench.header("Instance", "`nsga2`", "jMetal", "Verdict", "Times as fast");
    for (int first = 0; first < cells.size(); first += 2) {
      String name = cells.get(first).getAs("instance");
      print(name, cells.subList(first, first + 2), speeds.getOrDefault(name, Double.NaN));
    }
    print(
        "All",
        results.compare(compare).collectAsList(),
        Bench.median(speeds.values().stream().mapToDouble(speed -> speed).toArray()));
    spark.stop();
    Bench.delete(out);
  }

  private static void print(String name, List<Row> pair, double speed) {
    int ours = pair.get(0).getAs("value").equals("nsga2") ? 0 : 1;
    Bench.row(
        name,
        Bench.fixed(pair.get(ours).<Double>getAs("mean"), 3),
        Bench.fixed(pair.get(1 - ours).<Double>getAs("mean"), 3),
        pair.get(ours).getAs("verdict"),
        Bench.fixed(speed, 1));
  }
}
