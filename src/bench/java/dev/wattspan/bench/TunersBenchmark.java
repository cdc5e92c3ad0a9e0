package dev.wattspan.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wattspan.analysis.statistics.RankTest;
import dev.wattspan.api.SettingRange;
import dev.wattspan.api.Shop;
import dev.wattspan.api.Sweep;
import dev.wattspan.api.Wattspan;
import dev.wattspan.search.Search;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.shop.Model;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/**
 * Tunes six parameters of {@code paper} with {@code tune}, irace and Optuna, on every other
 * instance of a folder, and tries each winner on the rest. The scripts in {@code src/bench} state
 * the same ranges.
 */
final class TunersBenchmark {
  private static final int REPEATS = 10;
  private static final int RUNS = 1000;
  private static final int EVALUATIONS = 5000;
  private static final int TRYING_SEEDS = 40;

  private final List<Shop> shops = new ArrayList<>();
  private final List<Problem> raced = new ArrayList<>();
  private final List<Problem> heldOut = new ArrayList<>();

  private TunersBenchmark(List<Path> files) {
    for (Path file : files) {
      boolean isRaced = raced.size() == heldOut.size();
      (isRaced ? raced : heldOut).add(new Problem(Bench.shop(file), Model.DEFAULT));
      if (isRaced) {
        shops.add(Shop.of(file.toString()));
      }
    }
  }

  static void run(Path folder) throws Exception {
    TunersBenchmark benchmark = new TunersBenchmark(QualityBenchmark.instances(folder));
    Path out = Files.createTempDirectory("wattspan-bench");
    SparkSession spark = BareSpark.builder().getOrCreate();
    double[] ours = benchmark.tried(seed -> benchmark.tune(spark, seed, out));
    spark.stop();
    Bench.delete(out);
    Bench.header("Tuner", "Mean objective", "Best", "Worst", "p against `tune`");
    print("`tune`", ours, ours);
    print("irace", benchmark.tried(seed -> benchmark.ask("Rscript", "r/with_irace.R", seed)), ours);
    print(
        "Optuna",
        benchmark.tried(seed -> benchmark.ask("python3", "python/with_optuna.py", seed)),
        ours);
    Bench.row("None", Bench.fixed(benchmark.onHeldOut(Map.of()), 4), "", "", "");
  }

  private static void print(String tuner, double[] values, double[] ours) {
    var all = Arrays.stream(values).summaryStatistics();
    Bench.row(
        tuner,
        Bench.fixed(all.getAverage(), 4),
        Bench.fixed(all.getMin(), 4),
        Bench.fixed(all.getMax(), 4),
        Arrays.equals(values, ours) ? "" : Bench.fixed(RankTest.unpaired(ours, values).p(), 3));
  }

  private double[] tried(IntFunction<Map<String, Object>> tuner) throws Exception {
    return Fronts.each(REPEATS, repeat -> onHeldOut(tuner.apply(repeat + 1))).stream()
        .mapToDouble(value -> value)
        .toArray();
  }

  private double onHeldOut(Map<String, Object> settings) {
    return heldOut.stream()
        .flatMapToDouble(
            problem ->
                IntStream.rangeClosed(1, TRYING_SEEDS)
                    .mapToDouble(seed -> objective(problem, settings, seed)))
        .average()
        .orElseThrow();
  }

  private static double objective(Problem problem, Map<String, Object> settings, int seed) {
    Map<String, Object> given =
        new HashMap<>(Map.of("algorithm", "paper", "evaluations", EVALUATIONS));
    Parameters.GENETIC.stream()
        .filter(setting -> settings.containsKey(setting.name()))
        .forEach(
            setting ->
                given.put(
                    setting.name(), setting.parse(String.valueOf(settings.get(setting.name())))));
    return Search.solve(problem, Parameters.of(given), seed).objective();
  }

  /** Its runs include those of its confirmation, which the others do not make. */
  private Map<String, Object> tune(SparkSession spark, int seed, Path out) {
    Sweep space =
        Sweep.of(shops.toArray(Shop[]::new))
            .set("algorithm", "paper")
            .alpha(0.5)
            .evaluations(EVALUATIONS)
            .set("design_seed", seed)
            .set("population", SettingRange.of(10, 200).log())
            .set("crossover_rate", SettingRange.of(0, 1))
            .set("mutation_rate", SettingRange.of(0, 1))
            .set("elitism", SettingRange.of(0, 8))
            .set("selection", "roulette", "tournament")
            .set("scaling", "generation", "instance");
    return Wattspan.tune(
            spark,
            space,
            RUNS,
            "objective",
            out.resolve("tuning-" + seed).toString(),
            (done, total) -> {})
        .variant();
  }

  /** The script asks for runs on its standard output, and ends with the winner. */
  private Map<String, Object> ask(String program, String script, int seed) {
    try {
      Process tuner =
          new ProcessBuilder(
                  program,
                  Bench.HOME.resolve("src/bench/" + script).toString(),
                  "" + seed,
                  "" + RUNS,
                  "" + raced.size())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (BufferedReader asked = tuner.inputReader(UTF_8);
          PrintStream answers = new PrintStream(tuner.getOutputStream(), true, UTF_8)) {
        for (String line = asked.readLine(); line != null; line = asked.readLine()) {
          List<String> words = List.of(line.strip().split(" +", -1));
          if (words.get(0).equals("best")) {
            return settings(words);
          }
          if (words.get(0).equals("run")) {
            answers.println(
                objective(
                    raced.get(Integer.parseInt(words.get(1))),
                    settings(words),
                    Integer.parseInt(words.get(2))));
          }
        }
      }
      throw new IllegalStateException(script + " ended with no winner.");
    } catch (IOException e) {
      throw new IllegalStateException(
          "This benchmark needs R with irace, and Python with Optuna.", e);
    }
  }

  private static Map<String, Object> settings(List<String> words) {
    Map<String, Object> settings = new HashMap<>();
    words.stream()
        .map(word -> word.split("=", -1))
        .filter(parts -> parts.length == 2)
        .forEach(parts -> settings.put(parts[0], parts[1]));
    return settings;
  }
}
