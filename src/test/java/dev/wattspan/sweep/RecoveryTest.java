package dev.wattspan.sweep;

import static dev.wattspan.results.Columns.RUN_ID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wattspan.Cli;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.io.Location;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.search.Search;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class RecoveryTest {
  static final String SWEEP =
      "seeds: 20\nparameters: {algorithm: paper, generations: 10, alpha: [0, 0.5, 1]}";
  private static final Plan PLAN = Sweeps.plan(SWEEP);
  private static Map<String, List<String>> undisturbed;

  @TempDir Path folder;

  @BeforeAll
  static void sweepUndisturbed(@TempDir Path clean) {
    Sweeps.run(PLAN, Sweeps.store(clean));
    undisturbed = Sweeps.content(Sweeps.store(clean));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rename .*/_shops/.*",
        "rename .*/journals/0/3-.*",
        "create .*/staged/.*/trace.parquet",
        "rename .*/runs/part.*",
        "delete .*/open",
        "rename .*/schedules/part.*",
        "rename .*/front/part.*"
      })
  void afterAFailedWriteAResumeGivesTheSameTables(String call) {
    Store store = Watched.store("renames", folder);
    try (Watched.Watch fault = Watched.failOnce(call)) {
      assertThatThrownBy(() -> sweep(store)).hasStackTraceContaining("planted fault");
    }
    assertWhole(store);
    sweep(store);
    assertThat(Sweeps.content(store)).isEqualTo(undisturbed);
    assertThat(folder.resolve("_work")).isEmptyDirectory();
  }

  @Test
  void aManifestThatTheFirstReleaseLostInMidReplacementIsWrittenAgain() throws Exception {
    Store store = Sweeps.store(folder);
    sweep(store);
    Files.move(folder.resolve("manifest.json"), folder.resolve(".manifest.json.1.tmp"));
    assertThat(sweep(Sweeps.store(folder)).reused()).isEqualTo(PLAN.runs());
    assertThat(Sweeps.content(store)).isEqualTo(undisturbed);
  }

  @Test
  void aTableThatLacksACommittedFileIsAnErrorAndADerivedOneIsComputedAgain() {
    Store store = Sweeps.store(folder);
    sweep(store);
    store.files(Tables.FRONT).get(0).delete();
    sweep(store);
    assertThat(Sweeps.content(store)).isEqualTo(undisturbed);

    for (ResultTable table : List.of(Tables.TRACE, Tables.POINTS, Tables.RUNS)) {
      Location file = store.files(table).get(0);
      file.delete();
      assertThat(Cli.refusal("sql", folder, "SELECT COUNT(*) FROM " + table.name()))
          .contains(file.name() + " is missing");
      assertThatThrownBy(() -> sweep(store))
          .hasMessageContaining(table.name() + "/" + file.name() + " is missing");
    }
  }

  @Test
  void twoAttemptsOfOneTaskCountOnceAndALateOneNotAtAll() throws Exception {
    Store store = Watched.store("objects", folder);
    try (Watched.Watch fault = Watched.failOnce("create .*/staged/.*")) {
      assertThatThrownBy(() -> sweep(store)).hasStackTraceContaining("planted fault");
    }
    Path journal;
    try (Stream<Path> files = Files.walk(folder)) {
      journal =
          files
              .filter(file -> file.getFileName().toString().matches("0-\\d+"))
              .findFirst()
              .orElseThrow();
    }
    byte[] rows = Files.readAllBytes(Files.copy(journal, journal.resolveSibling("0-999999")));
    assertThat(sweep(store).reused()).isEqualTo(PLAN.runs());

    Files.createDirectories(journal.getParent());
    Files.write(journal, rows);
    sweep(store);
    assertThat(Sweeps.content(store)).isEqualTo(undisturbed);
  }

  @ParameterizedTest
  @ValueSource(strings = {".*/staged/[^/]+", ".*/commits/.*"})
  void stagedFilesThatVanishFailTheSweepAndAreDoneAgain(String moment) throws Exception {
    Store store = Watched.store("renames", folder);
    try (Watched.Watch loss =
        Watched.watch(
            (call, path) -> {
              if (path.matches(moment) && !call.equals("mkdirs")) {
                Shops.at(folder).glob("_work/*/staged/*/*.parquet").forEach(Location::delete);
              }
            })) {
      assertThatThrownBy(() -> sweep(store)).hasMessageContaining("run the sweep again");
    }
    sweep(store);
    assertThat(Sweeps.content(store)).isEqualTo(undisturbed);
  }

  /** What a reader may rely on at any moment. */
  static void assertWhole(Store store) {
    List<String> runs = store.rows(Tables.RUNS).stream().map(row -> row.get(RUN_ID)).toList();
    assertThat(runs).doesNotHaveDuplicates();
    assertThat(runs)
        .isSubsetOf(store.rows(Tables.POINTS).stream().map(row -> row.get(RUN_ID)).toList());
    assertThat(runs)
        .isSubsetOf(store.rows(Tables.TRACE).stream().map(row -> row.get(RUN_ID)).toList());
  }

  static SweepDriver.Summary sweep(Store store) {
    return Sweeps.run(Sweeps.spark(), PLAN, store, 6, Search::solve);
  }
}
