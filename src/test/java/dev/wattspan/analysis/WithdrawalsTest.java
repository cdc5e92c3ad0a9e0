package dev.wattspan.analysis;

import static dev.wattspan.Cli.ok;
import static dev.wattspan.results.Columns.ALGORITHM_VERSION;
import static dev.wattspan.results.Columns.CONFIGURATION;
import static dev.wattspan.results.Columns.ENERGY_BOUND;
import static dev.wattspan.results.Columns.INSTANCE_NAME;
import static dev.wattspan.results.Columns.PROVEN;
import static dev.wattspan.results.Columns.RUN_ID;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Cli;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.api.Wattspan;
import dev.wattspan.plan.Instance;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.Versions;
import dev.wattspan.results.Columns;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import dev.wattspan.search.run.Parameters.Algorithm;
import dev.wattspan.search.run.Start;
import dev.wattspan.sweep.ProgressListener;
import dev.wattspan.sweep.Starts;
import dev.wattspan.sweep.SweepDriver;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.examples.Expander;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/**
 * On a folder that the release of format 2 wrote. It proved shop-4x3x3 rightly and large-figures
 * wrongly, and swept overflow.yaml, and operations.csv with the due dates of far.csv.
 */
class WithdrawalsTest {
  private static final Path FAULTS = Path.of("src/test/resources/faults/proofs").toAbsolutePath();
  private static final String LARGE = "large-figures, scenario e9f08367d3fe7cef: the proofs";
  private static final String OVERFLOW = "their sums overflowed";
  private static final String FAR = "a far due date";

  @TempDir Path folder;

  @BeforeEach
  void unpack() throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(FAULTS.resolve("format-2.zip")).get()) {
      new Expander().expand(zip, folder);
    }
  }

  private Front front(String instance) {
    return StoredFronts.chosen(Store.open(Shops.at(folder)), instance, "", note -> {}).get(0);
  }

  @Test
  void theFrontKeepsItsPointsAndOnlyItsSoundProofs() throws IOException {
    String manifest = Files.readString(folder.resolve("manifest.json"));
    assertThat(Store.open(Shops.at(folder)).rows(Tables.FRONT))
        .filteredOn(point -> point.get(PROVEN))
        .hasSize(9 + 10 + 1);

    Cli large = ok("front", folder, "--instance", "large-figures");
    assertThat(large.out()).contains("10 points").doesNotContain("no others");
    assertThat(large.err()).contains(LARGE, OVERFLOW, FAR).doesNotContain("shop-4x3x3");
    assertThat(front("large-figures").scenario().get(ENERGY_BOUND)).isLessThan(2_031_890.8017);
    assertThat(ok("front", folder, "--instance", "overflow").out()).doesNotContain("no others");
    assertThat(front("overflow").scenario().get(ENERGY_BOUND)).isLessThan(-123.47);
    assertThat(ok("front", folder, "--instance", "shop-4x3x3").out())
        .contains("All 9 points are proven, and there are no others.");
    assertThat(folder.resolve("manifest.json")).hasContent(manifest);
  }

  @Test
  @Tag("slow")
  void queriesAndTheReportAgree() throws IOException {
    Sweeps.spark();
    Cli answer =
        ok(
            "sql",
            folder,
            """
            SELECT (SELECT COUNT(*) FROM front WHERE energy_bound > NVL(energy_cost, total_energy)),
              (SELECT COUNT(*) FROM scenarios WHERE energy_bound > 2031890),
              (SELECT COUNT(*) FROM bounds WHERE makespan >= 26357 AND energy_bound > 2148423.6446),
              (SELECT COUNT(*) FROM front)\
            """,
            "--format",
            "csv");
    assertThat(answer.lines()).last().isEqualTo("0,0,0,21");
    assertThat(answer.err()).containsOnlyOnce(LARGE);
    assertThat(Wattspan.open(Sweeps.spark(), folder.toString()).front().where("proven").count())
        .isEqualTo(
            Front.read(Store.open(Shops.at(folder))).stream()
                .flatMap(front -> front.points().stream())
                .filter(point -> point.get(PROVEN))
                .count())
        .isLessThan(20);

    ok("report", folder);
    Matcher data =
        Pattern.compile("id=\"data\"[^>]*>([^<]+)<")
            .matcher(Files.readString(folder.resolve("report.html")));
    assertThat(data.find()).isTrue();
    try (var in =
        new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(data.group(1))))) {
      assertThat(new String(in.readAllBytes(), UTF_8))
          .contains(OVERFLOW)
          .doesNotContain("no others");
    }
  }

  @Test
  @Tag("slow")
  void aSweepStoresWhatWasRead() {
    Sweeps.spark();
    List<Object> before = cellsWithoutPrices();
    List<Front> priced = List.of(front("overflow"), front("operations"));
    int stored = runs("large-figures").size();
    assertThat(
            ok("sweep", FAULTS.resolve("large-figures.yaml"), "--no-report", "--out", folder).err())
        .contains(LARGE, OVERFLOW, FAR);
    assertThat(Store.open(Shops.at(folder)).count(Tables.WITHDRAWALS)).isEqualTo(3);
    assertThat(runs("large-figures")).hasSize(stored);
    assertThat(cellsWithoutPrices()).hasSize(2).isEqualTo(before);
    // A reader spends no work on tolls, and the sweep does.
    for (Front read : priced) {
      Front anew = front(read.instance());
      assertThat(anew.points().stream().map(Front::key))
          .containsExactlyElementsOf(read.points().stream().map(Front::key).toList());
      read.bounds()
          .forEach(
              (finish, bound) ->
                  assertThat(anew.bounds().get(finish)).isGreaterThanOrEqualTo(bound));
    }
  }

  @Test
  @Tag("slow")
  void theWarningsOutlastADamagedFront() throws IOException {
    Sweeps.spark();
    Files.delete(folder.resolve("front/part-0.parquet"));
    assertThat(ok("front", folder).err()).contains("computed again", LARGE, OVERFLOW, FAR);
  }

  private List<ResultRow> runs(String instance) {
    return Store.open(Shops.at(folder)).rows(Tables.RUNS).stream()
        .filter(run -> run.get(INSTANCE_NAME).equals(instance))
        .toList();
  }

  @Test
  void anOldRunOfPaperIsRepeatedUnlessItsBoundsWereWrong() {
    assertThat(runs("large-figures"))
        .filteredOn(run -> "paper".equals(run.cell("algorithm")))
        .singleElement()
        .satisfies(
            run -> assertThat(ok("replay", folder, run.get(RUN_ID)).out()).contains("agrees"));
    Cli checked = ok("replay", folder, runs("overflow").get(0).get(RUN_ID));
    assertThat(checked.out()).contains("was not repeated");
    assertThat(checked.err())
        .contains("version 1 of paper", "wrong default time_cap or bound", "ef929a9");
  }

  @Test
  void memeticHasOneVersionWhateverTheBoundsWere() {
    Store store = Store.open(Shops.at(folder));
    for (String name : List.of("shop-4x3x3", "overflow", "operations")) {
      Front front = front(name);
      Instance instance = Instance.of(name, store.shop(front.instanceId()));
      assertThat(Versions.of(Algorithm.MEMETIC, instance, front.model()))
          .isEqualTo(Algorithm.MEMETIC.version());
      assertThat(Versions.of(Algorithm.PAPER, instance, front.model()))
          .isEqualTo(name.equals("shop-4x3x3") ? 1 : 2);
    }
  }

  @Test
  @Tag("slow")
  void aScheduleThatIsOnlyTakenInDoesNotEndTheDoubtAboutRuns() {
    Store store = Store.open(Shops.at(folder));
    Front front = front("operations");
    Instance instance = Instance.of(front.instance(), store.shop(front.instanceId()));
    Start start =
        Start.of(
            0,
            Front.schedules(store, List.of(front.fastest())).values().stream()
                .map(rows -> Starts.sketch(instance, rows))
                .toList());
    SweepDriver sweep = new SweepDriver(Sweeps.spark(), ProgressListener.SILENT, 0);
    try (Writer writer = new Writer(store, note -> {})) {
      sweep.recover(writer);
      assertThat(sweep.fill(Plan.toTakeIn(instance, front.model(), start), writer, 1))
          .isEqualTo(new SweepDriver.Summary(1, 0, 0));
      Analysis.refreshFront(Sweeps.spark(), writer, store.plan());
    }
    assertThat(ok("front", folder).err()).contains(FAR);
  }

  @Test
  void theStoredSweepKeepsItsIds() {
    Plan plan = Store.open(Shops.at(folder)).plan();
    assertThat(runs("overflow"))
        .extracting(run -> run.get(CONFIGURATION))
        .containsExactlyInAnyOrder(plan.configuration(0).id(), plan.configuration(1).id());
  }

  @Test
  @Tag("slow")
  void aSweepRepeatsTheRunsThatHadWrongBounds(@TempDir Path inputs) {
    Sweeps.spark();
    assertThat(ok("sweep", FAULTS.resolve("overflow.yaml"), "--no-report", "--out", folder).err())
        .contains(FAR)
        .doesNotContain(OVERFLOW);
    assertThat(runs("overflow"))
        .extracting(run -> run.get(ALGORITHM_VERSION))
        .containsExactlyInAnyOrder(1, 1, 2, 2);

    ResultRow old = runs("operations").get(0);
    Path dates = FAULTS.resolveSibling("dates");
    Path sweep =
        Shops.write(
            inputs,
            "far.yaml",
            """
            instances: [{file: '%s', tariff: '%s', jobs: '%s', start: '2026-03-02 06:00'}]
            seeds: [%s]
            parameters: {algorithm: %s, alpha: %s, generations: %s}
            model: {time_objective: max_lateness}\
            """
                .formatted(
                    dates.resolve("operations.csv"),
                    dates.resolve("prices.csv"),
                    dates.resolve("far.csv"),
                    old.cell("seed"),
                    old.cell("algorithm"),
                    old.cell("alpha"),
                    old.cell("generations")));
    assertThat(ok("sweep", sweep, "--no-report", "--out", folder).err()).doesNotContain(FAR);
    List<ResultRow> points = front("operations").points();
    assertThat(points.get(points.size() - 1).cell("energy_cost")).isEqualTo(1.00);
    assertThat(ok("replay", folder, points.get(points.size() - 1).get(RUN_ID)).out())
        .contains("agrees");
  }

  private List<Object> cellsWithoutPrices() {
    return Front.read(Store.open(Shops.at(folder))).stream()
        .filter(front -> front.energy().equals(Columns.TOTAL_ENERGY))
        .<Object>map(
            front ->
                List.of(
                    front.scenario().cells(),
                    front.bounds(),
                    front.points().stream().map(ResultRow::cells).toList()))
        .toList();
  }

  @Test
  @Tag("slow")
  @EnabledIf(value = "dev.wattspan.prove.ProveTest#hasOrTools", disabledReason = "needs -Pprove")
  void provingAgainFindsTheMissingPoint() {
    Sweeps.spark();
    assertThat(
            ok(
                    "prove",
                    folder,
                    "--seconds",
                    600,
                    "--instance",
                    "large-figures",
                    "--ortools",
                    "target/ortools")
                .out())
        .contains("All 11 points are proven, and there are no others.");
    assertThat(ok("front", folder).err()).contains(OVERFLOW, FAR).doesNotContain(LARGE);
  }
}
