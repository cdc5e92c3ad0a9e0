package dev.wattspan.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Shops;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Outcome;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.shop.Model;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The budget in evaluations, and what the trace says of them. */
class EvaluationsTest {
  private static final Problem PROBLEM = new Problem(Shops.paper(), Model.DEFAULT);

  @ParameterizedTest
  @CsvSource({
    "paper,1",
    "paper,39",
    "paper,777",
    "paper mutation_rate=1,777",
    "nsga2,1",
    "nsga2,777",
    "nsga2 population=3,10"
  })
  void aRunMakesExactlyAsManyAndReplays(String algorithm, int evaluations) {
    Parameters parameters =
        Shops.parameters("evaluations=%s algorithm=%s".formatted(evaluations, algorithm));
    Outcome outcome = Search.solve(PROBLEM, parameters, 3);

    assertThat(outcome.evaluations())
        .isEqualTo(evaluations)
        .isEqualTo(outcome.trace().get(outcome.trace().size() - 1).evaluations());
    assertThat(Search.replay(PROBLEM, parameters, 3, outcome.work()).trace())
        .isEqualTo(outcome.trace());
  }

  @ParameterizedTest
  @ValueSource(ints = {2_000, 20_000, 200_000})
  void memeticEndsWithinAFewMovesOfIt(int evaluations) {
    Parameters parameters = Shops.parameters("evaluations=" + evaluations);
    Outcome outcome = Search.solve(PROBLEM, parameters, 3);

    assertThat(outcome.evaluations()).isBetween((long) evaluations, evaluations + 100L);
    assertThat(Search.replay(PROBLEM, parameters, 3, outcome.work()).trace())
        .isEqualTo(outcome.trace());
  }

  @Test
  void aPopulationThatCanNoLongerChangeEndsItsRun() {
    assertThat(
            Search.solve(
                    PROBLEM,
                    Shops.parameters("algorithm=paper evaluations=1000000 mutation_rate=0"),
                    1)
                .evaluations())
        .isLessThan(10_000);
  }

  @Test
  void theFirstBudgetToRunOutEndsTheRun() {
    assertThat(
            Search.solve(
                    PROBLEM, Shops.parameters("algorithm=nsga2 evaluations=5000 generations=2"), 1)
                .evaluations())
        .isEqualTo(300);
  }

  @Test
  void theTracesHypervolumeTellsWeakRunsApartOnOneScale() {
    List<Double> volumes =
        Stream.of(
                "algorithm=nsga2 evaluations=20",
                "algorithm=nsga2 evaluations=2000",
                "generations=2")
            .map(parameters -> Search.solve(PROBLEM, Shops.parameters(parameters), 1).trace())
            .map(trace -> trace.get(trace.size() - 1).hypervolume())
            .toList();

    assertThat(volumes)
        .isSorted()
        .doesNotHaveDuplicates()
        .allMatch(volume -> volume > 0 && volume < 1);
  }
}
