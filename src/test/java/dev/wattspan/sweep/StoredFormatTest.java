package dev.wattspan.sweep;

import static dev.wattspan.results.Columns.RUN_ID;
import static dev.wattspan.results.Columns.TIME_OBJECTIVE;
import static dev.wattspan.results.StudyColumns.FIRST_ORDER;
import static dev.wattspan.results.StudyColumns.MEAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wattspan.Cli;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.analysis.Studies;
import dev.wattspan.analysis.statistics.Metric;
import dev.wattspan.api.Wattspan;
import dev.wattspan.plan.Jars;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.SweepFile;
import dev.wattspan.results.Columns;
import dev.wattspan.results.Migration;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.SparkTables;
import dev.wattspan.results.Store;
import dev.wattspan.results.SweepLog;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import dev.wattspan.search.run.Parameters;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders as the releases of formats 1 and 2 wrote them. They are never written again. */
class StoredFormatTest {
  private static final String SWEEP =
      "parameters: {algorithm: [memetic, paper], alpha: [0, 1], generations: 2}";

  @TempDir Path folder;

  @Test
  void opensReplaysAndExtends() throws Exception {
    Store store = copy("format-1");
    assertThat(Cli.ok("schedule", folder, "--format", "csv").lines()).hasSize(1 + 9);
    List<ResultRow> before = store.rows(Tables.RUNS);
    assertThat(before)
        .hasSize(4)
        .allSatisfy(
            run ->
                assertThat(Replay.of(store, run.get(RUN_ID), Jars.NONE).differences()).isEmpty());

    // The runs of memetic are of an older version, and only those of paper are reused.
    assertThat(Sweeps.run(plan("seeds: 2\n" + SWEEP), store))
        .isEqualTo(new SweepDriver.Summary(8, 2, 0));
    assertThat(store.rows(Tables.RUNS))
        .extracting(ResultRow::cells)
        .hasSize(10)
        .containsAll(before.stream().map(Migration::filled).map(ResultRow::cells).toList());
    assertOneSchema(store);
  }

  @Test
  void theSecondFormatOpensAsItIsReplaysAndExtends() throws Exception {
    Store store = copy("format-2");
    Cli all = Cli.ok("schedule", folder, "--all", "--format", "csv");
    assertThat(all.lines()).hasSize(1 + 9 * store.rows(Tables.FRONT).size());
    List<ResultRow> before = store.rows(Tables.RUNS);
    assertThat(before)
        .hasSize(8)
        .allSatisfy(
            run ->
                assertThat(Replay.of(store, run.get(RUN_ID), Jars.NONE).differences()).isEmpty());
    assertThat(folder.resolve("manifest.json"))
        .hasSameBinaryContentAs(Path.of("src/test/resources/format-2/manifest.json"));
    // Its comparison is of older methods, and so is stored anew.
    assertThat(Cli.ok("compare", folder, "--by", "algorithm").out()).contains("memetic", "paper");

    assertThat(Sweeps.run(plan("seeds: 3\n" + SWEEP), store))
        .isEqualTo(new SweepDriver.Summary(12, 4, 0));
    assertThat(store.rows(Tables.RUNS))
        .extracting(ResultRow::cells)
        .hasSize(16)
        .containsAll(before.stream().map(Migration::filled).map(ResultRow::cells).toList());
    assertThat(store.rows(Tables.COMPARISONS)).hasSize(2);
    assertThat(store.rows(Tables.INDICATORS)).hasSize(16);
    assertThat(store.manifest().tables().get("runs").values())
        .hasSize(3)
        .allMatch(file -> file.crc32() != null);
    assertOneSchema(store);
  }

  /** Analyses find a stored sweep's runs by these ids, so no default may ever change. */
  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-2", "format-2-weeks/results"})
  void theStoredSweepHasTheIdsOfItsRuns(String name) throws Exception {
    Store store = copy(name);
    Plan plan = store.plan();
    assertThat(store.rows(Tables.RUNS))
        .extracting(run -> run.get(RUN_ID))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, plan.runs())
                .mapToObj(
                    run ->
                        Parameters.runId(
                            plan.configuration(plan.configurationOf(run)).id(), plan.seedOf(run)))
                .toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void oldRunsHadNoMethodSwitchedOff(int format) throws Exception {
    copy("format-" + format);
    Sweeps.spark();
    assertThat(
            Cli.ok("sql", folder, "SELECT DISTINCT without FROM runs", "--format", "csv").lines())
        .containsExactly("without", "none");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aSweepSaysOnceThatItDoesNotReuseOldRunsOfMemetic(int format) throws Exception {
    List<String> warnings = new ArrayList<>();
    Store store = copy("format-" + format).warningTo(warnings::add);
    new SweepLog(store).warnOfVersions(plan("parameters: {algorithm: paper}"));
    assertThat(warnings).isEmpty();
    for (int sweep = 0; sweep < 2; sweep++) {
      try (Writer writer =
          new Writer(Store.open(store.folder()).warningTo(warnings::add), note -> {})) {
        writer.register(plan(SWEEP));
      }
    }
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("had version " + format + " of memetic", "stay and count for the front");
  }

  @Test
  void itsSensitivityIsComputedAgainByEveryWayToIt() throws Exception {
    Store store = copy("format-1");
    assertThat(store.rows(Tables.SENSITIVITY)).allMatch(row -> row.find(FIRST_ORDER.low()) != null);
    assertThat(
            Wattspan.open(Sweeps.spark(), folder.toString()).table("sensitivity").collectAsList())
        .hasSize(3)
        .allMatch(row -> row.getAs("first_order_low") == null);
    assertThat(store.isCurrent(Tables.SENSITIVITY)).isTrue();

    copy("format-1");
    assertThat(Studies.sensitivity(Sweeps::spark, store, new Metric("makespan"))).isNotEmpty();
    assertThat(store.rows(Tables.RANKING)).hasSize(8).allMatch(row -> row.find(MEAN.low()) == null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"points", "runs"})
  void onAnObjectStoreAMigrationThatStoppedHalfWayLosesAndDoublesNothing(String table)
      throws Exception {
    copy("format-1");
    Store store = Watched.store("objects", folder);
    long points = store.count(Tables.POINTS);
    try (Watched.Watch fault = Watched.failOnce("delete .*/" + table + "/part.*")) {
      assertThatThrownBy(() -> Sweeps.run(plan(SWEEP), store)).hasStackTraceContaining("planted");
    }
    assertThat(store.folder().resolve(table).list()).hasSize(2);
    assertThat(SparkTables.read(Sweeps.spark(), store, Tables.POINTS).count()).isEqualTo(points);
    assertThat(SparkTables.read(Sweeps.spark(), store, Tables.RUNS).count()).isEqualTo(4);
    assertThat(Sweeps.run(plan(SWEEP), store).reused()).isEqualTo(2);
    assertThat(store.folderOf(Tables.RUNS).list()).hasSize(2);
    assertThat(store.count(Tables.RUNS)).isEqualTo(6);
    assertOneSchema(store);
  }

  @Test
  void theJournalsOfAKilledSweepAreKept() throws Exception {
    Store store = copy("format-1-killed");
    Plan plan = plan("seeds: 2\nparameters: {algorithm: paper, alpha: 0, generations: 2}");
    assertThat(Sweeps.run(plan, store)).isEqualTo(new SweepDriver.Summary(2, 2, 0));
    assertThat(store.rows(Tables.RUNS))
        .allSatisfy(
            run ->
                assertThat(Replay.of(store, run.get(RUN_ID), Jars.NONE).differences()).isEmpty());
  }

  private Store copy(String name) throws Exception {
    FileUtils.copyDirectory(new File("src/test/resources", name), folder.toFile());
    return Store.open(Shops.at(folder));
  }

  private Plan plan(String rest) {
    String text = "instances: ['" + Path.of("data/shop.xlsx").toAbsolutePath() + "']\n" + rest;
    return SweepFile.read(Shops.at(Shops.write(folder, "more.yaml", text)), warning -> {});
  }

  private static void assertOneSchema(Store store) {
    assertThat(store.rows(Tables.RUNS)).allMatch(run -> run.get(Columns.WITHOUT).equals("none"));
    for (ResultTable table : List.of(Tables.RUNS, Tables.POINTS)) {
      assertThat(store.rows(table)).allMatch(row -> row.get(TIME_OBJECTIVE).equals("makespan"));
      assertThat(store.files(table))
          .hasSizeGreaterThan(1)
          .allSatisfy(
              file ->
                  assertThat(Sweeps.spark().read().parquet(file.forSpark()).columns())
                      .containsExactlyElementsOf(table.columnNames()));
    }
  }
}
