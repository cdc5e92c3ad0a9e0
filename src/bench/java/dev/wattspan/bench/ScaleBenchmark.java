package dev.wattspan.bench;

import dev.wattspan.analysis.Comparing;
import dev.wattspan.analysis.Studies;
import dev.wattspan.io.Futures;
import dev.wattspan.report.Report;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import dev.wattspan.search.Search;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LongSummaryStatistics;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** Large sweeps, each in a new JVM. */
final class ScaleBenchmark {
  private static final String ONE = "alpha: 0.5";
  private static final String TWENTY =
      "alpha: [0, 0.25, 0.5, 0.75, 1], crossover_rate: [0.7, 0.8], mutation_rate: [0.04, 0.05]";
  private static final String SMALL = ", population: 10, generations: 5";

  private ScaleBenchmark() {}

  /** With runs of the published size, or with small ones and ten times as many. */
  static void run(boolean small) throws Exception {
    Bench.header(
        "Runs",
        "Configurations",
        "In all, s",
        "Analysis, s",
        "Cores busy in it, %",
        "The driver's live heap in it, MB",
        "Bytes a run",
        "Files",
        "Report, MB");
    for (int configurations : small ? new int[] {20} : new int[] {1, 20}) {
      for (int runs : small ? new int[] {1_000_000, 10_000_000} : new int[] {100_000, 1_000_000}) {
        Bench.fork("2g", ScaleBenchmark.class, runs, configurations, small);
      }
    }
  }

  public static void main(String[] arguments) throws Exception {
    int runs = Integer.parseInt(arguments[0]);
    int configurations = Integer.parseInt(arguments[1]);
    String text =
        "seeds: %s\nparameters: {algorithm: paper, %s%s}"
            .formatted(
                runs / configurations,
                configurations == 1 ? ONE : TWENTY,
                Boolean.parseBoolean(arguments[2]) ? SMALL : "");
    Path folder = Files.createTempDirectory("wattspan-bench");
    SparkSession spark = BareSpark.builder().getOrCreate();
    Store store = Bench.store(folder);
    Phases phases = new Phases();
    double all = Bench.seconds(() -> sweep(spark, store, text, phases));
    double analysing = (double) (System.nanoTime() - phases.committed) / 1e9;
    double busy =
        (Bench.cpuSeconds() - phases.cpuAtCommit)
            / analysing
            / Runtime.getRuntime().availableProcessors();
    spark.stop();
    try (Stream<Path> paths = Files.walk(folder)) {
      LongSummaryStatistics sizes =
          paths
              .filter(Files::isRegularFile)
              .mapToLong(file -> file.toFile().length())
              .summaryStatistics();
      Bench.row(
          Bench.fixed((double) store.count(Tables.RUNS), 0),
          configurations,
          Bench.fixed(all, 0),
          Bench.fixed(analysing, 1),
          Bench.fixed(100 * busy, 0),
          Bench.fixed(liveMegabytes(store, text), 0),
          Bench.fixed((double) sizes.getSum() / runs, 0),
          sizes.getCount(),
          Bench.fixed((double) Files.size(folder.resolve("report.html")) / 1e6, 1));
    }
    Bench.delete(folder);
  }

  private static Store sweep(SparkSession spark, Store store, String text, Phases phases) {
    Bench.sweep(spark, store, text, phases, Search::solve);
    if (text.contains(TWENTY)) {
      Studies.compare(() -> spark, store, new Comparing("mutation_rate", "hypervolume"));
    }
    Report.write(spark, store);
    return store;
  }

  /**
   * Does the analysis again, untimed and with the executor in a JVM of its own, and gives the most
   * that a collection leaves here during it.
   */
  private static double liveMegabytes(Store store, String text) {
    SparkSession spark =
        BareSpark.builder()
            .master(
                "local-cluster[1,%s,2048]".formatted(Runtime.getRuntime().availableProcessors()))
            .config("spark.executor.memory", "2g")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .getOrCreate();
    try (Writer writer = new Writer(store, note -> {})) {
      writer.outdate();
    }
    Phases phases = new Phases();
    Future<Store> again = Futures.inBackground("again", () -> sweep(spark, store, text, phases));
    long most = 0;
    while (!again.isDone()) {
      if (phases.committed != 0) {
        ManagementFactory.getMemoryMXBean().gc();
        most = Math.max(most, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
      }
      Futures.pause(250);
    }
    Futures.await(again);
    spark.stop();
    return (double) most / 1e6;
  }
}
