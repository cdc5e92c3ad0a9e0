package dev.wattspan.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wattspan.formats.bytes.TextFile;
import dev.wattspan.formats.shops.ShopReader;
import dev.wattspan.io.FileSystems;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.SweepFile;
import dev.wattspan.results.Store;
import dev.wattspan.results.Writer;
import dev.wattspan.shop.Shop;
import dev.wattspan.sweep.ProgressListener;
import dev.wattspan.sweep.Solver;
import dev.wattspan.sweep.SweepDriver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;

/** What the benchmarks share. */
final class Bench {
  static final Path HOME = Path.of(System.getProperty("wattspan.home", "."));
  static final Path PAPER_SHOP = HOME.resolve("data/xie2020.csv").toAbsolutePath();
  static final FileSystems FILES = FileSystems.standard();

  private Bench() {}

  interface Work {
    void run() throws Exception;
  }

  static Shop shop(Path file) {
    return ShopReader.read(FILES.locate(file.toString()), null, null, System.err::println);
  }

  static double seconds(Work work) throws Exception {
    long began = System.nanoTime();
    work.run();
    return (double) (System.nanoTime() - began) / 1e9;
  }

  static double median(double... values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** Prints the head of a Markdown table. */
  static void header(String... columns) {
    row((Object[]) columns);
    System.out.println("|" + "---|".repeat(columns.length));
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  /** A sweep file over the paper's shop. */
  static Path sweepFile(Path folder, String rest) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "sweep", ".yaml"), sweepText(rest));
  }

  private static String sweepText(String rest) {
    return "instances: ['" + PAPER_SHOP + "']\n" + rest;
  }

  static void delete(Path folder) {
    FILES.locate(folder.toString()).delete();
  }

  static Store store(Path folder) {
    return Store.at(FILES.locate(folder.toString()));
  }

  /** A sweep over the paper's shop. */
  static void sweep(
      SparkSession spark, Store store, String rest, ProgressListener progress, Solver solver) {
    TextFile text = new TextFile("sweep.yaml", sweepText(rest));
    Plan plan = SweepFile.read(text, FILES.locate("."), System.err::println);
    try (Writer writer = new Writer(store, note -> {})) {
      new SweepDriver(spark, progress, 0, solver).run(writer.register(plan), writer);
    }
  }

  /** Of all this JVM's threads, the collector's and the compilers' among them. */
  static double cpuSeconds() {
    return (double) ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis()
        / 1000;
  }

  /** The start of a command line, with only the options that Spark needs. */
  static List<Object> java() {
    return new ArrayList<>(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "@" + HOME.resolve("conf/jvm.options"),
            "-Dlog4j2.configurationFile=" + HOME.resolve("conf/log4j2.properties")));
  }

  /** Runs a class in a new JVM with the launcher's options, and prints its output. */
  static void fork(String heap, Class<?> main, Object... arguments) throws Exception {
    List<Object> command = java();
    command.addAll(
        List.of(
            "@" + HOME.resolve("conf/launcher.options"),
            "-XX:+UseParallelGC",
            "-Xmx" + heap,
            "-Dfile.encoding=UTF-8",
            "-Dwattspan.home=" + HOME,
            "-cp",
            System.getProperty("java.class.path"),
            main.getName()));
    command.addAll(List.of(arguments));
    System.out.print(output(command));
  }

  static String output(List<Object> command) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(command.stream().map(String::valueOf).toList());
    // A local cluster looks for an installation, though its executors get this class path.
    Path sparkHome = Files.createDirectories(HOME.resolve("target/bench-spark/jars")).getParent();
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                sparkHome.toAbsolutePath().toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1"));
    Files.writeString(sparkHome.resolve("RELEASE"), "");
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException("a benchmark's process failed:\n" + output);
    }
    return output;
  }
}
