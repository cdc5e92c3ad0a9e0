package dev.wattspan.sweep;

import static dev.wattspan.results.Columns.ALGORITHM_VERSION;
import static dev.wattspan.results.Columns.BEST_ENERGY;
import static dev.wattspan.results.Columns.CONFIGURATION;
import static dev.wattspan.results.Columns.GENERATIONS_DONE;
import static dev.wattspan.results.Columns.MACHINE;
import static dev.wattspan.results.Columns.MAKESPAN;
import static dev.wattspan.results.Columns.RUN_ID;
import static dev.wattspan.results.Columns.SCHEDULE;
import static dev.wattspan.results.Columns.SEED;
import static dev.wattspan.results.Columns.TOTAL_ENERGY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Cli;
import dev.wattspan.Shops;
import dev.wattspan.io.Location;
import dev.wattspan.results.ParquetSink;
import dev.wattspan.results.ParquetSource;
import dev.wattspan.results.ResultColumn;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import dev.wattspan.shop.Figures;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code replay} does with the runs of memetic that earlier releases stored. */
class AuditTest {
  private static final int OPERATIONS = 9;

  @TempDir Path folder;
  @TempDir Path out;

  @ParameterizedTest
  @CsvSource({"1, Releases e5cb45c and ef929a9", "2, Release ef929a9"})
  void aSoundRunPassesAndNamesItsRelease(int format, String release) throws IOException {
    Store store = copy(format);
    assertThat(oldRuns(store))
        .hasSize(2 * format)
        .allSatisfy(
            id -> {
              Cli replay = Cli.ok("replay", folder, id.substring(0, 6));
              assertThat(replay.err())
                  .contains("used version " + format + " of memetic", release)
                  .doesNotContain("warning");
              assertThat(replay.out()).contains("was not repeated. Its stored rows are consistent");
            });
  }

  @Test
  void theReleaseCannotOpenAFolderThatWasUpgraded() throws IOException {
    Store store = copy(2);
    try (Writer writer = new Writer(store, note -> {})) {
      writer.upgrade();
    }
    assertThat(Cli.ok("replay", folder, oldRuns(store).get(0)).err())
        .contains("ef929a9 repeats it, but only in a copy");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void allPointsArePrintedAndTheStoredSchedulesAreWritten(int format) throws IOException {
    Store store = copy(format);
    Path file = out.resolve("schedules.csv");
    List<Boolean> whole = new ArrayList<>();
    for (String id : oldRuns(store)) {
      Cli replay = Cli.ok("replay", folder, id, "--format", "csv", "--schedules", file);
      int points = store.rowsOfRun(Tables.POINTS, id).size();
      int kept = store.rowsOfRun(Tables.CANDIDATES, id).size();
      assertThat(replay.lines()).hasSize(1 + points);
      assertThat(replay.lines())
          .filteredOn(line -> line.contains("true"))
          .singleElement()
          .asString()
          .startsWith(store.rowsOfRun(Tables.RUNS, id).get(0).get(MAKESPAN).intValue() + ",");
      assertThat(Files.readAllLines(file)).hasSize(1 + OPERATIONS * kept);
      assertThat(replay.err().contains("has the schedules of " + kept + " of the run's"))
          .isEqualTo(kept < points);
      whole.add(kept == points);
    }
    assertThat(whole).contains(false);
  }

  private static Arguments damage(ResultTable table, Consumer<ResultRow> change, String said) {
    return Arguments.of(table, said, change);
  }

  private static Consumer<ResultRow> raise(ResultColumn<Double> column) {
    return row -> row.set(column, row.get(column) + 1);
  }

  static Stream<Arguments> damages() {
    return Stream.of(
        damage(Tables.RUNS, row -> row.set(SEED, 77), "its ids are not those"),
        damage(Tables.RUNS, row -> row.set(ALGORITHM_VERSION, 3), "No release had that version"),
        damage(Tables.RUNS, row -> row.set(ALGORITHM_VERSION, 99), "A later release repeats it"),
        damage(Tables.RUNS, row -> row.set(MAKESPAN, 0.5), "runs at makespan 0.5 is none of"),
        damage(Tables.RUNS, raise(TOTAL_ENERGY), "where points has"),
        damage(
            Tables.RUNS, raise(ResultColumn.of(Figures.Kind.IDLE_ENERGY)), "where the checker has"),
        damage(Tables.RUNS, row -> row.set(GENERATIONS_DONE, 77), "its trace does not end"),
        damage(Tables.TRACE, raise(BEST_ENERGY), "its trace does not end"),
        damage(Tables.POINTS, raise(TOTAL_ENERGY), "where points has"),
        damage(Tables.POINTS, row -> row.set(TOTAL_ENERGY, row.get(MAKESPAN)), "is dominated"),
        damage(Tables.POINTS, row -> row.set(TOTAL_ENERGY, Double.NaN), "a row of points lacks"),
        damage(Tables.POINTS, row -> row.set(MAKESPAN, 70.0), "two rows of points"),
        damage(Tables.POINTS, row -> row.set(CONFIGURATION, "0"), "names another scenario"),
        damage(Tables.CANDIDATES, raise(TOTAL_ENERGY), "where the checker has"),
        damage(Tables.CANDIDATES, row -> row.set(SCHEDULE, new byte[5]), "not one of this shop"),
        // The second operation then starts at 0, before its job's first has ended.
        damage(
            Tables.CANDIDATES,
            row -> ByteBuffer.wrap(row.get(SCHEDULE)).putDouble(16, 0),
            "the checker rejects"),
        damage(
            Tables.FRONT, raise(ResultColumn.of(Figures.Kind.IDLE_ENERGY)), "its row of front at"),
        damage(Tables.SCHEDULES, row -> row.set(MACHINE, "M1"), "not one that the run stored"));
  }

  /** The older formats have no checksums, so a file that was written anew passes for theirs. */
  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("damages")
  void aChangedRowFails(ResultTable table, String said, Consumer<ResultRow> change)
      throws IOException {
    for (int format = 1; format <= 2; format++) {
      Store store = copy(format);
      String id = withBestOnFront(store);
      for (Location file : store.files(table)) {
        List<ResultRow> rows = new ArrayList<>();
        ParquetSource.read(table, file, rows::add);
        rows.stream()
            .filter(row -> !table.has(RUN_ID.name()) || row.get(RUN_ID).equals(id))
            .forEach(change);
        file.delete();
        try (ParquetSink sink = new ParquetSink(table, file)) {
          rows.forEach(sink::write);
        }
      }
      Cli replay = Cli.run("replay", folder, id);
      assertThat(replay.out() + replay.err()).contains(said, "what is stored of it is damaged");
      assertThat(replay.status()).isEqualTo(1);
    }
  }

  @Test
  void aFileThatIsCutShortIsNamed() throws IOException {
    Store store = copy(1);
    Location file = store.files(Tables.CANDIDATES).get(0);
    String id = oldRuns(store).get(0);
    file.overwrite(file.read(100));
    assertThat(Cli.refusal("replay", folder, id)).contains(file.name());
  }

  private Store copy(int format) throws IOException {
    FileUtils.cleanDirectory(folder.toFile());
    FileUtils.copyDirectory(new File("src/test/resources/format-" + format), folder.toFile());
    return Store.open(Shops.at(folder));
  }

  private static List<String> oldRuns(Store store) {
    return store.rows(Tables.RUNS, run -> "memetic".equals(run.cell("algorithm"))).stream()
        .map(run -> run.get(RUN_ID))
        .sorted()
        .toList();
  }

  /** A run that has rows in every table, and a schedule for its row of {@code runs}. */
  private static String withBestOnFront(Store store) {
    return oldRuns(store).stream()
        .filter(
            id ->
                store.rowsOfRun(Tables.FRONT, id).stream()
                    .map(point -> point.get(MAKESPAN))
                    .anyMatch(store.rowsOfRun(Tables.RUNS, id).get(0).get(MAKESPAN)::equals))
        .findFirst()
        .orElseThrow();
  }
}
