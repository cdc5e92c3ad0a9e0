package dev.wattspan.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wattspan.Sweeps;
import dev.wattspan.io.FileSystems;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import dev.wattspan.search.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @AfterEach
  void mend() {
    System.clearProperty(FaultyFileSystem.FAULT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fail create .*/_shops/.*",
        "lie rename .*/journals/3-.*",
        "fail create .*/staged/.*/trace.parquet",
        "lie rename .*/commits/.*",
        "fail rename .*/runs/part.*",
        "fail delete .*/open",
        "fail rename .*/front/part.*"
      })
  void afterAFailedWriteAResumeGivesTheSameTables(String fault) {
    Store store = faulty(folder);
    System.setProperty(FaultyFileSystem.FAULT, fault);
    assertThatThrownBy(() -> sweep(store)).hasStackTraceContaining("planted fault");
    assertWhole(store);

    sweep(store);
    assertThat(Sweeps.content(store)).isEqualTo(undisturbed);
    assertThat(folder.resolve("_work")).isEmptyDirectory();
  }

  @Test
  void aManifestLostInMidReplacementIsWrittenAgain() throws Exception {
    Store store = faulty(folder);
    sweep(store);
    Files.move(folder.resolve("manifest.json"), folder.resolve(".manifest.json.1.tmp"));
    assertThat(sweep(faulty(folder)).reused()).isEqualTo(PLAN.runs());
    assertThat(Sweeps.content(store)).isEqualTo(undisturbed);
  }

  @Test
  void twoAttemptsOfOneTaskCountOnceAndALateOneNotAtAll() throws Exception {
    Store store = faulty(folder);
    System.setProperty(FaultyFileSystem.FAULT, "fail create .*/staged/.*");
    assertThatThrownBy(() -> sweep(store)).hasStackTraceContaining("planted fault");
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

  @Test
  void withoutFileLocksASecondWriterIsRefusedAndAnOustedOneStops() throws Exception {
    Store store = faulty(folder, 6);
    try (Writer first = new Writer(store, note -> {})) {
      assertThatThrownBy(() -> new Writer(store, note -> {}))
          .hasMessageContaining("another command is writing");
      first.verify();
      store.folder().resolve("_lock").list().stream()
          .filter(file -> file.name().endsWith(".claim"))
          .forEach(file -> file.delete());
      assertThatThrownBy(first::verify).hasMessageContaining("took the folder over");
    }
  }

  /** What a reader may rely on at any moment. */
  static void assertWhole(Store store) {
    List<String> runs = store.rows(Tables.RUNS).stream().map(row -> row.text("run_id")).toList();
    assertThat(runs).doesNotHaveDuplicates();
    assertThat(runs)
        .isSubsetOf(store.rows(Tables.POINTS).stream().map(row -> row.text("run_id")).toList());
    assertThat(runs)
        .isSubsetOf(store.rows(Tables.TRACE).stream().map(row -> row.text("run_id")).toList());
  }

  static Store faulty(Path folder) {
    return faulty(folder, 1);
  }

  private static Store faulty(Path folder, int leaseSeconds) {
    var configuration = FaultyFileSystem.configuration();
    configuration.setInt("wattspan.lease.seconds", leaseSeconds);
    return Store.at(new FileSystems(configuration).locate("faulty://" + folder));
  }

  static Sweep.Summary sweep(Store store) {
    SparkSession spark = Sweeps.spark();
    spark
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.faulty.impl", FaultyFileSystem.class.getName());
    return Sweeps.run(spark, PLAN, store, 6, Run::solve);
  }
}
