package dev.wattspan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.formats.bytes.TextFile;
import dev.wattspan.io.SimulatedFileSystem;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.SweepFile;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import dev.wattspan.search.Search;
import dev.wattspan.sweep.ProgressListener;
import dev.wattspan.sweep.Solver;
import dev.wattspan.sweep.SweepDriver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;

/** Sweeps for tests, on one shared Spark session with Kryo on. */
public final class Sweeps {
  private static final List<ResultTable> SWEPT =
      List.of(
          Tables.RUNS,
          Tables.POINTS,
          Tables.TRACE,
          Tables.FRONT,
          Tables.SCHEDULES,
          Tables.SCENARIOS,
          Tables.BOUNDS,
          Tables.FAILURES,
          Tables.INDICATORS,
          Tables.ATTAINMENT);
  private static SparkSession shared;

  private Sweeps() {}

  public static SparkSession spark() {
    return spark("local[2]");
  }

  public static synchronized SparkSession spark(String master) {
    if (shared != null && !shared.sparkContext().master().equals(master)) {
      shared.stop();
    }
    if (shared == null || shared.sparkContext().isStopped()) {
      shared =
          SparkSession.builder()
              .master(master)
              .config(new HashMap<String, Object>(SimulatedFileSystem.SETTINGS))
              .config("spark.ui.enabled", "false")
              .config("spark.driver.bindAddress", "127.0.0.1")
              .config("spark.driver.host", "127.0.0.1")
              .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
              .getOrCreate();
    }
    return shared;
  }

  /** The text of a sweep over the paper's shop. */
  public static String text(String rest) {
    return "instances: ['" + Shops.PAPER + "']\n" + rest;
  }

  public static Plan plan(String rest) {
    return SweepFile.read(
        new TextFile("sweep.yaml", text(rest)), Shops.at(Path.of(".")), warning -> {});
  }

  public static Store store(Path folder) {
    return Store.at(Shops.at(folder));
  }

  public static SweepDriver.Summary run(Plan plan, Store store) {
    return run(spark(), plan, store, 0, Search::solve);
  }

  public static SweepDriver.Summary run(
      SparkSession spark, Plan plan, Store store, int partitions, Solver solver) {
    try (Writer writer = new Writer(store, note -> {})) {
      return new SweepDriver(spark, ProgressListener.SILENT, partitions, solver)
          .run(writer.register(plan), writer);
    }
  }

  /** Every row that a sweep stores, elapsed time aside, in a fixed order. */
  public static Map<String, List<String>> content(Store store) {
    Map<String, List<String>> content = new TreeMap<>();
    SWEPT.forEach(table -> content.put(table.name(), content(store, table)));
    return content;
  }

  public static List<String> content(Store store, ResultTable table) {
    List<String> columns =
        table.columnNames().stream().filter(name -> !name.equals("elapsed_seconds")).toList();
    return store.rows(table).stream()
        .map(row -> columns.stream().map(row::cell).toList().toString())
        .sorted()
        .toList();
  }

  /**
   * Runs the command on a sweep file with this text, on the shared session, into {@code
   * folder/results}.
   */
  public static Cli command(Path folder, String text, Object... flags) {
    spark();
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "sweep",
                Shops.write(folder, "sweep.yaml", text),
                "--out",
                folder.resolve("results"),
                "--no-report"));
    arguments.addAll(List.of(flags));
    return Cli.run(arguments.toArray());
  }

  /** As {@link #command}, for a sweep that must succeed. Returns its warnings and notes. */
  public static String swept(Path folder, String text) {
    Cli done = command(folder, text);
    assertThat(done.status()).as(done.err()).isZero();
    return done.err();
  }

  /** Writes so many small shops, as s0.csv and so on. */
  public static void shops(Path folder, int count) {
    for (int i = 0; i < count; i++) {
      Cli.ok(
          "generate",
          "--jobs",
          5,
          "--operations",
          4,
          "--machines",
          4,
          "--seed",
          i + 1,
          "--out",
          folder.resolve("s" + i + ".csv"));
    }
  }
}
