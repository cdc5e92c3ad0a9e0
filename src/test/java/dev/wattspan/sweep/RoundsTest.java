package dev.wattspan.sweep;

import static dev.wattspan.Cli.ok;
import static dev.wattspan.Cli.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Plants;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.analysis.Front;
import dev.wattspan.plan.Instance;
import dev.wattspan.results.Columns;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.WarmStart;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs that start from something. */
class RoundsTest {
  @TempDir Path folder;

  private Store sweep(String out, String keys, Object... flags) {
    Sweeps.spark();
    Path file =
        Shops.write(
            folder,
            "sweep.yaml",
            "instances: ['%s']\nparameters: {alpha: [0, 1], generations: 0, population: 2, effort: 0.02}\n%s"
                .formatted(Shops.PAPER, keys));
    ok(
        Stream.concat(
                Stream.of("sweep", file, "--no-report", "--out", folder.resolve(out)),
                Stream.of(flags))
            .toArray());
    return Store.open(Shops.at(folder.resolve(out)));
  }

  private static Set<List<Object>> points(Store store) {
    return store.rows(Tables.POINTS).stream().map(ResultRow::cells).collect(Collectors.toSet());
  }

  @Test
  void roundsBuildOnEachOtherResumeAndReplay() {
    Store whole = sweep("whole", "rounds: 3", "--partitions", 1);
    List<ResultRow> early =
        Front.read(sweep("resumed", "rounds: 2", "--partitions", 2)).get(0).points();
    assertThat(points(sweep("resumed", "rounds: 3"))).isEqualTo(points(whole));
    List<ResultRow> runs = whole.rows(Tables.RUNS);
    assertThat(runs)
        .extracting(run -> run.get(Columns.ROUND))
        .containsExactlyInAnyOrder(1, 1, 2, 2, 3, 3);
    String last =
        runs.stream()
            .filter(run -> run.get(Columns.ROUND) == 3)
            .findFirst()
            .orElseThrow()
            .get(Columns.RUN_ID);
    assertThat(early)
        .allSatisfy(
            point ->
                assertThat(whole.rowsOfRun(Tables.POINTS, last))
                    .anyMatch(
                        own ->
                            own.get(Columns.MAKESPAN) <= point.get(Columns.MAKESPAN)
                                && own.get(Columns.TOTAL_ENERGY)
                                    <= point.get(Columns.TOTAL_ENERGY)));
    assertThat(ok("replay", folder.resolve("whole"), last).out()).contains("agrees");

    Store later = sweep("later", "start_from: whole");
    assertThat(Front.read(later).get(0).cheapest().get(Columns.TOTAL_ENERGY))
        .isLessThanOrEqualTo(Front.read(whole).get(0).cheapest().get(Columns.TOTAL_ENERGY));
    assertThat(later.plan().configuration(0).id())
        .isIn(later.rows(Tables.RUNS).stream().map(run -> run.get(Columns.CONFIGURATION)).toList());
    later.folder().resolve("_starts").delete();
    assertThat(
            refusal(
                "replay",
                folder.resolve("later"),
                later.rows(Tables.RUNS).get(0).get(Columns.RUN_ID)))
        .contains("_starts", "is missing");
  }

  @Test
  void eitherAlgorithmKeepsTheProvenFrontThatItIsGiven() throws Exception {
    for (String algorithm : List.of("memetic", "paper")) {
      String csv =
          ok(
                  "solve",
                  Shops.PAPER,
                  "--algorithm",
                  algorithm,
                  "--generations",
                  0,
                  "--population",
                  2,
                  "--start-from",
                  Shops.ORACLES.resolve("xie2020.schedules.csv"),
                  "--format",
                  "csv")
              .out();
      assertThat(Plants.front(Shops.write(folder, "found.csv", csv), Model.DEFAULT))
          .isEqualTo(Plants.front(Shops.ORACLES.resolve("xie2020.front.csv"), Model.DEFAULT));
    }
  }

  /**
   * B has gone and C is new. A keeps its machine and its wait, though its second operation has lost
   * its own.
   */
  @Test
  void aPlanIsRepairedWhereTheOrdersHaveChanged() {
    Path file =
        Shops.write(
            folder,
            "shop.csv",
            "job,operation,machine,time,power\nA,1,M1,2,1\nA,1,M2,2,1\nA,2,M1,3,1\nC,1,M2,4,1\n");
    Path plan =
        Shops.write(
            folder, "plan.csv", "job,operation,machine,start\nA,1,M2,5\nA,2,M3,7\nB,1,M1,0\n");
    Instance instance = Instance.of("shop", Shops.read(file, null));
    List<String> notes = new ArrayList<>();
    Problem problem = instance.compile(Model.DEFAULT);
    Point point =
        WarmStart.asStated(
            problem, Starts.read(Shops.at(plan), instance, notes::add).schedules().get(0));
    assertThat(problem.placements(point.option(), point.start()))
        .extracting(
            placed ->
                placed.job()
                    + placed.operation()
                    + " "
                    + placed.machine()
                    + " "
                    + placed.start().intValue())
        .containsExactly("A1 M2 5", "A2 M1 7", "C1 M2 0");
    assertThat(notes).singleElement().asString().contains("1 of the 3 operations");
    assertThat(refusal("solve", Shops.PAPER, "--start-from", plan))
        .contains("plan.csv", "nothing here fits");
  }
}
