package dev.wattspan.analysis.statistics;

import static dev.wattspan.results.StudyColumns.FACTOR;
import static dev.wattspan.results.StudyColumns.FIRST_ORDER;
import static dev.wattspan.results.StudyColumns.SURROGATE_FIT;
import static dev.wattspan.results.StudyColumns.TOTAL_ORDER;
import static dev.wattspan.results.StudyColumns.UNITS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wattspan.Sweeps;
import dev.wattspan.plan.Design;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Tables;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.shop.Setting;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@net.jqwik.api.Tag("slow")
@Tag("slow")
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
    Map<String, ResultRow> shares =
        shares(Sweeps.plan("design: saltelli\nsamples: 4096" + CUBE), (run, seed) -> ishigami(run));
    Map.of(
            "alpha",
            List.of(0.3139, 0.5576),
            "crossover_rate",
            List.of(0.4424, 0.4424),
            "mutation_rate",
            List.of(0.0, 0.2437))
        .forEach(
            (factor, known) -> {
              assertNear(shares.get(factor), "first_order", known.get(0), 0.015);
              assertNear(shares.get(factor), "total_order", known.get(1), 0.015);
            });
  }

  @Test
  void aSurrogateFindsTheIshigamiFunctionsOrdersAndItsOnePair() {
    Map<String, ResultRow> shares =
        shares(Sweeps.plan("design: lhs\nsamples: 5000" + CUBE), (run, seed) -> ishigami(run));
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
        .forEach((factor, known) -> assertNear(shares.get(factor), "first_order", known, 0.002));
    assertNear(shares.get("mutation_rate"), "total_order", 0.2437, 0.002);
    assertThat(shares.get("alpha").get(SURROGATE_FIT)).isGreaterThan(0.99);
  }

  /** Three signs have variances 16, 4 and 1, and two seeds at -1 and 1 show a variance of 2. */
  @Test
  void aGridGivesBackThePlantedShares() {
    ToDoubleBiFunction<Parameters, Integer> planted =
        (run, seed) -> {
          double a = 2 * run.alpha().doubleValue() - 1;
          double b = 2 * run.crossoverRate().doubleValue() - 1;
          return 1000 + 4 * a + 2 * b + a * b + (2 * seed - 3);
        };
    Map<String, ResultRow> shares = shares(Sweeps.plan(GRID), planted);
    Map.of(
            "alpha",
            16,
            "crossover_rate",
            4,
            "mutation_rate",
            0,
            "alpha:crossover_rate",
            1,
            "seed noise",
            2,
            "three or more",
            0)
        .forEach(
            (factor, part) ->
                assertThat(shares.get(factor).get(FIRST_ORDER.value()))
                    .isCloseTo(part / 23.0, within(1e-6)));
    assertThat(shares.get("alpha").get(TOTAL_ORDER.value())).isCloseTo(17 / 23.0, within(1e-6));
    assertThat(
            Findings.ofSensitivity(
                List.of(
                    shares.get("alpha"), shares.get("mutation_rate"), shares.get("seed noise"))))
        .isEqualTo(
            "alpha matters most to makespan, with 70% of its variance; little or no effect shows"
                + " for mutation_rate; seed noise makes up 8.7%.");
  }

  @Test
  void pureNoiseIsAllOfAGridsVarianceEvenWithTwoSeeds() {
    Random random = new Random(1);
    Plan plan =
        Sweeps.plan(
            "seeds: 2\n"
                + "parameters: {alpha: {from: 0, to: 1, step: 0.02}, mutation_rate: {from: 0, to:"
                + " 1, step: 0.02}}");
    assertThat(
            shares(plan, (run, seed) -> random.nextGaussian())
                .get("seed noise")
                .get(FIRST_ORDER.value()))
        .isGreaterThan(0.95);
  }

  @Test
  void anIncompleteDesignIsRefusedWithWhatIsMissing() {
    assertThatThrownBy(
            () ->
                shares(
                    Sweeps.plan(GRID),
                    (run, seed) -> run.alpha().signum() > 0 && seed == 2 ? Double.NaN : 1))
        .hasMessageContaining(
            "6 of its 24 runs are missing, among them runs with alpha 1, crossover_rate 0,"
                + " mutation_rate 0;");
  }

  @Test
  void oneSeedGivesAGridNoIntervals() {
    List<ResultRow> rows =
        Sensitivity.of(
            measured(
                Sweeps.plan(GRID.replace("seeds: 2", "seeds: 1")),
                (run, seed) -> run.alpha().doubleValue()));
    assertThat(rows).hasSizeGreaterThan(20);
    for (ResultRow row : rows) {
      assertThat(row.table().columnNames())
          .filteredOn(column -> column.matches(".*_(low|high)"))
          .isNotEmpty()
          .allMatch(column -> row.cell(column) == null);
    }
  }

  @Test
  void theSummaryNamesAnInteractionThatExplainsAll() {
    Plan plan =
        Sweeps.plan(
            "design: lhs\nsamples: 12"
                + CUBE.replace("mutation_rate: {from: 0, to: 1}", "mutation_rate: 0"));
    ToDoubleBiFunction<Parameters, Integer> crossed =
        (run, seed) ->
            (run.alpha().doubleValue() - 0.5) * (run.crossoverRate().doubleValue() - 0.5);
    for (Plan each : List.of(plan, Sweeps.plan(GRID))) {
      assertThat(
              Findings.ofSensitivity(
                  ResultRow.of(Tables.SENSITIVITY, Sensitivity.of(measured(each, crossed)))))
          .startsWith("the interaction of alpha and crossover_rate matters most");
    }
  }

  @Test
  void aSettingThatDoesNothingHasNoShareAndRoundingIsNoFinding() {
    Random random = new Random(1);
    Plan plan =
        Sweeps.plan(
            "design: lhs\n"
                + "samples: 24\n"
                + "seeds: 3\n"
                + "parameters: {algorithm: paper, alpha: {from: 0, to: 1}, effort: {from: 1, to:"
                + " 2}}");
    assertThat(
            shares(plan, (run, seed) -> random.nextGaussian())
                .get("effort")
                .get(FIRST_ORDER.high()))
        .isZero();
    assertThat(shares(plan, (run, seed) -> 400.1 + 0.7 * seed).values())
        .allMatch(row -> row.get(FIRST_ORDER.value()) == 0);
  }

  @Test
  void aPoorFitWithholdsTheTotalOrder() {
    Random random = new Random(1);
    List<ResultRow> rows =
        ResultRow.of(
            Tables.SENSITIVITY,
            Sensitivity.of(
                measured(
                    Sweeps.plan("design: random\nsamples: 200" + CUBE),
                    (run, seed) -> run.alpha().doubleValue() + random.nextGaussian())));
    assertThat(rows)
        .allMatch(row -> row.find(TOTAL_ORDER.value()) == null && row.get(SURROGATE_FIT) < 0.2);
    assertThat(Findings.ofSensitivity(rows)).contains("Total orders are withheld");
  }

  @Property(tries = 150, seed = "1")
  void anySmallDesignGivesSharesFromZeroToOneAndAComparison(
      @ForAll Design.Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    String size = kind == Design.Kind.GRID ? "" : "\nsamples: " + (2 + random.nextInt(20));
    Plan plan =
        Sweeps.plan(
            "design: %s%s\nseeds: %s\nparameters: {alpha: [0, 1], selection: [roulette, tournament], elitism: [1, 2, 3]}"
                .formatted(Setting.word(kind), size, 1 + random.nextInt(3)));
    int variety = 1 + random.nextInt(3);
    Measurements measured = measured(plan, (run, number) -> random.nextInt(variety));
    List<ResultRow> shares = ResultRow.of(Tables.SENSITIVITY, Sensitivity.of(measured));
    assertThat(shares)
        .allMatch(
            row ->
                kind == Design.Kind.SALTELLI
                    ? Double.isFinite(row.get(FIRST_ORDER.value()))
                    : row.get(FIRST_ORDER.value()) >= 0 && row.get(FIRST_ORDER.value()) <= 1);
    assertThat(Findings.ofSensitivity(shares)).doesNotContain("NaN");
    assertThat(ResultRow.of(Tables.COMPARISONS, Comparison.of(Contest.of(measured, "alpha"), null)))
        .allMatch(row -> row.get(UNITS) > 0);
  }

  private static double ishigami(Parameters run) {
    double x = Math.PI * (2 * run.alpha().doubleValue() - 1);
    double y = Math.PI * (2 * run.crossoverRate().doubleValue() - 1);
    double z = Math.PI * (2 * run.mutationRate().doubleValue() - 1);
    return Math.sin(x) + 7 * Math.pow(Math.sin(y), 2) + 0.1 * Math.pow(z, 4) * Math.sin(x);
  }

  private static void assertNear(ResultRow row, String order, double known, double tolerance) {
    assertThat((Double) row.cell(order)).as(row.get(FACTOR)).isCloseTo(known, within(tolerance));
  }

  private static Map<String, ResultRow> shares(
      Plan plan, ToDoubleBiFunction<Parameters, Integer> function) {
    return ResultRow.of(Tables.SENSITIVITY, Sensitivity.of(measured(plan, function))).stream()
        .collect(Collectors.toMap(row -> row.get(FACTOR), row -> row));
  }

  static Measurements measured(Plan plan, ToDoubleBiFunction<Parameters, Integer> function) {
    Measurements measured = new Measurements(plan, METRIC);
    for (int run = 0; run < plan.runs(); run++) {
      measured.set(
          run,
          function.applyAsDouble(
              plan.configuration(plan.configurationOf(run)).parameters(), plan.seedOf(run)),
          1,
          1);
    }
    return measured;
  }
}
