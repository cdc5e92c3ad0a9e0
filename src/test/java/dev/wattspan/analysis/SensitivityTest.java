package dev.wattspan.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wattspan.Sweeps;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.Cells;
import dev.wattspan.results.Tables;
import dev.wattspan.search.Parameters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

class SensitivityTest {
  private static final Metric METRIC = new Metric("makespan");
  private static final String CUBE =
      "\n"
          + "parameters: {alpha: {from: 0, to: 1}, crossover_rate: {from: 0, to: 1}, mutation_rate:"
          + " {from: 0, to: 1}}";
  private static final String GRID =
      "seeds: 2\nparameters: {alpha: [0, 1], crossover_rate: [0, 1], mutation_rate: [0, 0.5, 1]}";

  @Test
  void sobolIndicesMatchTheIshigamiFunction() {
    Map<String, Cells> shares =
        shares(
            Sweeps.plan("design: saltelli\nsamples: 4096" + CUBE), (run, seed) -> ishigami(run), 1);
    Map.of(
            "alpha",
            List.of(0.3139, 0.5576),
            "crossover_rate",
            List.of(0.4424, 0.4424),
            "mutation_rate",
            List.of(0.0, 0.2437))
        .forEach(
            (factor, known) -> {
              assertCovers(shares.get(factor), "first_order", known.get(0), 0.015);
              assertCovers(shares.get(factor), "total_order", known.get(1), 0.015);
            });
  }

  @Test
  void givenDataFindTheIshigamiFunctionsFirstOrderAndItsOnePair() {
    Map<String, Cells> shares =
        shares(Sweeps.plan("design: lhs\nsamples: 5000" + CUBE), (run, seed) -> ishigami(run), 1);
    Map.of(
            "alpha",
            0.3139,
            "crossover_rate",
            0.4424,
            "mutation_rate",
            0.0,
            "alpha:mutation_rate",
            0.2437,
            "alpha:crossover_rate",
            0.0)
        .forEach((factor, known) -> assertCovers(shares.get(factor), "first_order", known, 0.03));
  }

  /** Four signs, weighted 4, 2, 1 and 2, have variances 16, 4, 1 and 4, of 25 in all. */
  @Test
  void aGridGivesBackThePlantedSharesInAnyOrderOfRows() {
    Plan plan = Sweeps.plan(GRID);
    ToDoubleBiFunction<Parameters, Integer> planted =
        (run, seed) -> {
          double a = 2 * run.alpha().doubleValue() - 1;
          double b = 2 * run.crossoverRate().doubleValue() - 1;
          return 1000 + 4 * a + 2 * b + a * b + 2 * (2 * seed - 3);
        };
    Map<String, Cells> shares = shares(plan, planted, 1);
    Map.of(
            "alpha",
            0.64,
            "crossover_rate",
            0.16,
            "mutation_rate",
            0.0,
            "alpha:crossover_rate",
            0.04,
            "seed noise",
            0.16,
            "three or more",
            0.0)
        .forEach((factor, share) -> assertCovers(shares.get(factor), "first_order", share, 0));
    assertCovers(shares.get("alpha"), "total_order", 0.68, 0);
    shares(plan, planted, 2)
        .forEach((factor, row) -> assertThat(row.values()).isEqualTo(shares.get(factor).values()));
    assertThat(
            Findings.ofSensitivity(
                List.of(
                    shares.get("alpha"), shares.get("mutation_rate"), shares.get("seed noise"))))
        .isEqualTo(
            "alpha matters most to makespan, with 64% of its variance; little or no effect shows"
                + " for mutation_rate; seed noise makes up 16%.");
  }

  @Test
  void anIncompleteDesignIsRefusedWithWhatIsMissing() {
    assertThatThrownBy(
            () ->
                shares(
                    Sweeps.plan(GRID),
                    (run, seed) -> run.alpha().signum() > 0 && seed == 2 ? Double.NaN : 1,
                    1))
        .hasMessageContaining(
            "6 of its 24 runs are missing, among them runs with alpha 1, crossover_rate 0,"
                + " mutation_rate 0;");
  }

  /** Two cells at -1 and 1, with noise of variance 4: the true share is a fifth. */
  @Test
  void aGridsIntervalCoversTheTrueShare() {
    Random random = new Random(1);
    int covered = 0;
    for (int trial = 0; trial < 1000; trial++) {
      double[] mean = new double[2];
      double within = 0;
      for (int cell = 0; cell < 2; cell++) {
        double[] values = new double[30];
        for (int seed = 0; seed < 30; seed++) {
          values[seed] = 2 * cell - 1 + 2 * random.nextGaussian();
          mean[cell] += values[seed] / 30;
        }
        for (double value : values) {
          within += (value - mean[cell]) * (value - mean[cell]) / 30;
        }
      }
      double between = (mean[0] - mean[1]) * (mean[0] - mean[1]) / 2;
      Interval share = new Variance(2, 30, between, within).ofGrid(between, 1);
      covered += share.low() <= 0.2 && 0.2 <= share.high() ? 1 : 0;
    }
    assertThat(covered).isBetween(920, 985);
  }

  @Test
  void compareRanksTiesAndSaysWhenSeedsAreTooFew() {
    ToDoubleBiFunction<Parameters, Integer> slower =
        (run, seed) -> (run.population() == 30 ? 10 : 0) + seed % 3;
    List<Cells> many = compare("seeds: 12", slower);
    assertThat(many)
        .extracting(row -> row.text("value") + " " + row.text("verdict"))
        .containsExactly("10 best", "20 no clear difference", "30 worse");
    assertThat(many.subList(1, 3))
        .extracting(row -> row.number("effect_size"))
        .containsExactly(0.5, 1.0);
    assertThat(Findings.ofComparison(compare("seeds: 3", slower)))
        .contains("too few seeds to tell it from 20, 30");
  }

  private static List<Cells> compare(
      String seeds, ToDoubleBiFunction<Parameters, Integer> function) {
    Plan plan = Sweeps.plan(seeds + "\nparameters: {alpha: 0, population: [10, 20, 30]}");
    return Comparison.of(
        plan, Comparison.axis(plan, "population"), METRIC, measured(plan, function, 1));
  }

  private static double ishigami(Parameters run) {
    double x = Math.PI * (2 * run.alpha().doubleValue() - 1);
    double y = Math.PI * (2 * run.crossoverRate().doubleValue() - 1);
    double z = Math.PI * (2 * run.mutationRate().doubleValue() - 1);
    return Math.sin(x) + 7 * Math.pow(Math.sin(y), 2) + 0.1 * Math.pow(z, 4) * Math.sin(x);
  }

  private static void assertCovers(Cells row, String order, double known, double tolerance) {
    assertThat(row.number(order)).as(row.text("factor")).isCloseTo(known, within(tolerance));
    assertThat(known)
        .as(row.text("factor"))
        .isBetween(row.number(order + "_low"), row.number(order + "_high"));
  }

  private static Map<String, Cells> shares(
      Plan plan, ToDoubleBiFunction<Parameters, Integer> function, int shuffle) {
    return Cells.of(
            Tables.SENSITIVITY, Sensitivity.of(plan, METRIC, measured(plan, function, shuffle)))
        .stream()
        .collect(Collectors.toMap(row -> row.text("factor"), row -> row));
  }

  /** A run whose value is not a number is left out. */
  private static Dataset<Row> measured(
      Plan plan, ToDoubleBiFunction<Parameters, Integer> function, int shuffle) {
    Map<String, Row> byId = new HashMap<>();
    for (int run = 0; run < plan.runs(); run++) {
      Plan.Configuration configuration = plan.configuration(plan.configurationOf(run));
      String id = Parameters.runId(configuration.id(), plan.seedOf(run));
      byId.put(
          id,
          RowFactory.create(
              id, function.applyAsDouble(configuration.parameters(), plan.seedOf(run)), 1.0));
    }
    List<Row> rows = new ArrayList<>(byId.values());
    rows.removeIf(row -> Double.isNaN(row.getDouble(1)));
    Collections.shuffle(rows, new Random(shuffle));
    SparkSession spark = Sweeps.spark().newSession();
    spark.conf().set("spark.sql.shuffle.partitions", Integer.toString(shuffle));
    return spark.createDataFrame(
        rows, StructType.fromDDL("run_id STRING, value DOUBLE, seconds DOUBLE"));
  }
}
