package dev.wattspan.analysis;

import static dev.wattspan.results.Columns.ENERGY_BOUND;
import static dev.wattspan.results.Columns.FINISH;
import static dev.wattspan.results.Columns.MAKESPAN_BOUND;
import static dev.wattspan.results.Columns.PROVER_VERSION;
import static dev.wattspan.results.Columns.SPEND;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Shops;
import dev.wattspan.results.BoundsRow;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Tables;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paper's shop, whose true front runs from (35, 355.45) to (62, 310.2). */
class LowerStepsTest {
  private static final Map<Double, Double> ENDS = Map.of(35.0, 355.45, 62.0, 310.2);

  private final Problem problem = new Problem(Shops.paper(), Model.DEFAULT);

  private List<ResultRow> rows(Map<Double, Double> front, ResultRow... proofs) {
    return new LowerSteps(problem, new TreeMap<>(front), List.of(proofs), TollTasks.NONE)
        .rows("paper", "id");
  }

  private static ResultRow proof(double finish, double spend, Integer version) {
    return new ResultRow(Tables.PROOFS)
        .set(FINISH, finish)
        .set(SPEND, spend)
        .set(PROVER_VERSION, version);
  }

  private static List<Doubt> doubts(List<ResultRow> rows) {
    return ResultRow.of(Tables.WITHDRAWALS, rows).stream().map(Doubt::of).toList();
  }

  @Test
  void aProofThatMeetsAScheduleCounts() {
    List<ResultRow> rows =
        rows(ENDS, proof(POSITIVE_INFINITY, 310.2, 2), proof(34.5, POSITIVE_INFINITY, null));
    assertThat(doubts(rows)).isEmpty();
    assertThat(rows.get(0).get(ENERGY_BOUND)).isEqualTo(310.2);
    assertThat(rows.get(0).get(MAKESPAN_BOUND)).isEqualTo(35);
  }

  @ParameterizedTest
  @CsvSource({
    "40, 355.46, 2, FALSE_PROOF",
    "35, Infinity, 2, FALSE_PROOF",
    "62, 310.21, , FALSE_BOUND"
  })
  void oneAboveAScheduleTakesTheOthersWithIt(
      double finish, double spend, Integer version, Doubt doubt) {
    List<ResultRow> rows =
        rows(ENDS, proof(POSITIVE_INFINITY, 310.2, version), proof(finish, spend, version));
    assertThat(doubts(rows)).containsExactly(doubt);
    assertThat(rows.subList(0, rows.size() - 1).stream().map(ResultRow::cells).toList())
        .isEqualTo(rows(ENDS).stream().map(ResultRow::cells).toList());
  }

  /** No such schedules exist, so they stand in for a bound that is wrong. */
  @ParameterizedTest
  @CsvSource({"5, 400", "62, 100"})
  void soDoesTheSweepsOwnBound(double makespan, double energy) {
    List<ResultRow> rows = rows(Map.of(makespan, energy));
    assertThat(doubts(rows)).containsExactly(Doubt.FALSE_BOUND);
    assertThat(ResultRow.of(Tables.BOUNDS, rows)).allMatch(step -> step.get(ENERGY_BOUND) == 0);
    assertThat(rows.get(0).get(MAKESPAN_BOUND)).isZero();
  }

  @Test
  void andThatOfASingleRun() {
    List<String> warnings = new ArrayList<>();
    Point impossible = new Point(200, 1, new int[0], new long[0]);
    assertThat(BoundsRow.of(problem, List.of(impossible), 0, warnings::add).get(ENERGY_BOUND))
        .isZero();
    assertThat(warnings).containsExactly(BoundsRow.DEFECT);
  }
}
