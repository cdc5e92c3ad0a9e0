package dev.wattspan.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Plants;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.formats.bytes.TextFile;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.SweepFile;
import dev.wattspan.results.BoundsRow;
import dev.wattspan.results.Columns;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.search.Search;
import dev.wattspan.search.bounds.Bounds;
import dev.wattspan.search.bounds.LowerFront;
import dev.wattspan.search.bounds.TollSolves;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Outcome;
import dev.wattspan.shop.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TollTasksTest {
  private static final Path PLANT = Plants.PROVEN.resolve("tariff");

  @TempDir Path folder;

  private static Plan plan(String more) {
    return SweepFile.read(
        new TextFile(
            "sweep.yaml",
            """
            instances: [{file: operations.csv, tariff: tariff.csv}]
            parameters: {alpha: [0, 1], generations: 3}
            model: {energy_objective: [energy_cost, total_energy]}
            """
                + more),
        Shops.at(PLANT),
        warning -> {});
  }

  /** Each run says that it took so much work. */
  private Store sweep(String master, int partitions, long work, String more) {
    Store store = Sweeps.store(folder.resolve(UUID.randomUUID().toString()));
    Sweeps.run(
        Sweeps.spark(master),
        plan(more),
        store,
        partitions,
        (problem, parameters, seed) -> {
          Outcome found = Search.solve(problem, parameters, seed);
          return new Outcome(
              found.points(),
              found.best(),
              found.tally(),
              found.objective(),
              found.trace(),
              found.traceSeconds(),
              found.generations(),
              found.evaluations(),
              work,
              0);
        });
    return store;
  }

  private static Front priced(Store store) {
    return Front.read(store).stream()
        .filter(front -> front.energy().equals(Columns.ENERGY_COST))
        .findFirst()
        .orElseThrow();
  }

  /**
   * The solves reach their ceiling with either work, but only the second is enough for many tasks.
   */
  @Test
  @Tag("slow")
  void theRowsAreTheSameForAnyNumberOfTasks() {
    long little = 1_000_000_000L;
    long much = 5 * little;
    assertThat(List.of(TollSolves.parts(2 * little), TollSolves.parts(2 * much)))
        .containsExactly(1, 5);
    Map<String, List<String>> one = Sweeps.content(sweep("local[1]", 1, much, ""));
    assertThat(Sweeps.content(sweep("local[2]", 4, much, ""))).isEqualTo(one);
    Map<String, List<String>> unspread = Sweeps.content(sweep("local[2]", 4, little, ""));
    for (ResultTable table : List.of(Tables.BOUNDS, Tables.SCENARIOS, Tables.FRONT)) {
      assertThat(unspread.get(table.name())).isEqualTo(one.get(table.name()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "rounds: 2"})
  void aShortSweepStoresMoreThanTheLinearProgramGives(String more) {
    Store store = sweep("local[2]", 0, 1, more);
    Front front = priced(store);
    Problem problem = new Problem(store.shop(front.instanceId()), front.model());
    long last = problem.ticksOf(front.cheapest().exact(front.time()));
    assertThat(store.rows(Tables.WITHDRAWALS)).isEmpty();
    assertThat(front.cheapest().get(Columns.ENERGY_BOUND))
        .isGreaterThan(problem.storedCost(LowerFront.at(problem, new long[] {last})[0]));
    assertThat(front.scenario().get(Columns.ENERGY_BOUND))
        .isGreaterThan(problem.storedCost(Bounds.of(problem).lowCost()))
        .isLessThanOrEqualTo(front.bounds().lastEntry().getValue());
  }

  @Test
  void soDoesASingleRun() {
    Plan.Configuration first = plan("").configuration(0);
    Problem problem = first.instance().compile(Model.of(Map.of("energy_objective", "energy_cost")));
    Outcome outcome = Search.solve(problem, first.parameters(), 1);
    List<String> warnings = new ArrayList<>();
    assertThat(
            BoundsRow.of(problem, outcome.points(), outcome.work(), warnings::add)
                .get(Columns.ENERGY_BOUND))
        .isGreaterThan(BoundsRow.of(problem, Tables.SCENARIOS).get(Columns.ENERGY_BOUND));
    assertThat(warnings).isEmpty();
  }
}
