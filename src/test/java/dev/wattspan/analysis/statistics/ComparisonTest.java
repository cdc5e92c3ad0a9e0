package dev.wattspan.analysis.statistics;

import static dev.wattspan.analysis.statistics.SensitivityTest.measured;
import static dev.wattspan.results.StudyColumns.EFFECT_SIZE;
import static dev.wattspan.results.StudyColumns.VALUE;
import static dev.wattspan.results.StudyColumns.VERDICT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wattspan.Sweeps;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Tables;
import dev.wattspan.search.run.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final String ALPHAS = "alpha: {from: 0, to: 1, step: 0.1}";

  @Test
  void seedsArePairedWhereNothingElseVaries() {
    ToDoubleBiFunction<Parameters, Integer> slower =
        (run, seed) -> (run.population() == 30 ? 1 : 0) + 10 * seed;
    String sweep = "\nparameters: {alpha: 0, population: [10, 20, 30]}";
    List<ResultRow> many = compare("seeds: 12" + sweep, "population", slower);
    assertThat(many)
        .extracting(row -> row.get(VALUE) + " " + row.get(VERDICT) + " " + row.find(EFFECT_SIZE))
        .containsExactly("10 best null", "20 no clear difference 0.5", "30 worse 1.0");
    assertThat(Findings.ofComparison(many)).contains("The unit is a run", "Pairs: 12.");
    assertThat(Findings.ofComparison(compare("seeds: 3" + sweep, "population", slower)))
        .contains("too few seeds to tell it from 20, 30");
  }

  @Test
  void aSmallSteadyGainShowsBehindLargeDifferencesBetweenBlocks() {
    List<ResultRow> rows =
        compare(
            "seeds: 2\nparameters: {generations: [50, 100], " + ALPHAS + "}",
            "generations",
            (run, seed) -> 1000 * run.alpha().doubleValue() - run.generations() / 50.0);
    assertThat(rows.get(1).cells())
        .containsSubsequence("50", 1.0, 0.0009765625, "worse", "blocks", 11L);
  }

  /**
   * The seeds of a sample agree, so counting each as evidence made a quarter worse in most designs.
   */
  @Test
  void theSeedsOfASampleCountOnce() {
    long verdicts =
        IntStream.rangeClosed(1, 40)
            .mapToObj(
                design ->
                    compare(
                        "design: lhs\nsamples: 40\nseeds: 20\ndesign_seed: "
                            + design
                            + "\n"
                            + "parameters: {alpha: {from: 0, to: 1}, mutation_rate: {from: 0, to:"
                            + " 1}}",
                        "mutation_rate",
                        (run, seed) -> Math.sin(40 * run.alpha().doubleValue())))
            .filter(ComparisonTest::hasVerdict)
            .count();
    assertThat(verdicts).isLessThanOrEqualTo(4);
  }

  @Test
  void oneSeedOfOneInstanceGivesNoVerdict() {
    List<ResultRow> rows =
        compare(
            "parameters: {population: [10, 20], " + ALPHAS + "}",
            "population",
            (run, seed) -> run.population());
    assertThat(rows.get(1).get(VERDICT)).isEqualTo("too few seeds to tell");
  }

  @Test
  void aSampledFactorShowsBehindALargerOne() {
    String sweep =
        "design: lhs\n"
            + "samples: 60\nseeds: 2\n"
            + "parameters: {alpha: {from: 0, to: 1}, mutation_rate: {from: 0, to: 1}}";
    List<ResultRow> rows =
        compare(
            sweep,
            "mutation_rate",
            (run, seed) -> 10 * run.alpha().doubleValue() + run.mutationRate().doubleValue());
    assertThat(rows.get(3).cells()).containsSubsequence("0.75 to 1", "worse", "samples", 15L);
  }

  @Test
  void aSettingThatDoesNothingMakesNoNewBlocks() {
    List<ResultRow> rows =
        compare(
            "parameters: {alpha: 0, population: [10, 20], elitism: {from: 1, to: 12, step: 1}}",
            "population",
            (run, seed) -> run.population());
    assertThat(rows.get(1).cells()).containsSequence("too few seeds to tell", "blocks", 1L);
  }

  @Test
  void aSeedThatFavoursAValueUnderEverySettingIsOnePieceOfEvidence() {
    Random random = new Random(1);
    long verdicts = 0;
    for (int repeat = 0; repeat < 200; repeat++) {
      double[] luck = DoubleStream.generate(random::nextGaussian).limit(8).toArray();
      List<ResultRow> rows =
          compare(
              "seeds: 8\nparameters: {population: [10, 20], " + ALPHAS + "}",
              "population",
              (run, seed) ->
                  (run.population() == 10 ? luck[seed - 1] : 0) + 0.5 * random.nextGaussian());
      verdicts += hasVerdict(rows) ? 1 : 0;
    }
    assertThat(verdicts).isLessThanOrEqualTo(14);
  }

  /**
   * The figures are those of SciPy 1.17's wilcoxon and mannwhitneyu, on data with ties and a zero.
   */
  @Test
  void theRankTestsAgreeWithSciPy() {
    double[] first = {3, 5, 5, 8, 9, 12, 14, 15, 15, 20};
    double[] second = {1, 2, 5, 4, 9, 7, 7, 10, 3, 11};
    assertThat(RankTest.paired(first, second).p()).isEqualTo(0.0078125);
    RankTest unpaired = RankTest.unpaired(first, Arrays.copyOf(second, 8));
    assertThat(unpaired.p()).isCloseTo(0.061113239763001675, within(1e-12));
    assertThat(unpaired.chance()).isCloseTo(1 - 61.5 / 80, within(1e-12));
  }

  private static boolean hasVerdict(List<ResultRow> rows) {
    return rows.stream().anyMatch(row -> row.get(VERDICT).equals("worse"));
  }

  private static List<ResultRow> compare(
      String sweep, String by, ToDoubleBiFunction<Parameters, Integer> function) {
    Plan plan = Sweeps.plan(sweep);
    return ResultRow.of(
        Tables.COMPARISONS, Comparison.of(Contest.of(measured(plan, function), by), null));
  }
}
