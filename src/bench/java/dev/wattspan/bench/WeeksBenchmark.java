package dev.wattspan.bench;

import dev.wattspan.plan.Plan;
import dev.wattspan.plan.SweepFile;
import dev.wattspan.plan.Weeks;
import dev.wattspan.report.Report;
import dev.wattspan.results.Store;
import dev.wattspan.results.Writer;
import dev.wattspan.sweep.ProgressListener;
import dev.wattspan.sweep.SweepDriver;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.SparkSession;

/**
 * How a sweep grows with the weeks of a price history. Spark is warm, the searches do next to
 * nothing, and the history is as long as the sweep, so that no fixed cost hides the growth.
 */
final class WeeksBenchmark {
  private static final int ROUNDS = 4;
  private static final int MANY = 52;
  private static final int FEW = 5;

  private record Cost(double cpuSeconds, double bytes, double shopBytes, double liveBytes) {}

  private WeeksBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    SparkSession spark = BareSpark.builder().getOrCreate();
    Bench.header("A sweep with its report", MANY + " weeks", FEW + " weeks", "Ratio");
    cpu(spark, "CPU seconds", "");
    cpu(spark, "CPU seconds, with changed prices", ", price_spread_scale: 1.5, carbon_price: 0.08");
    Cost few = sweep(spark, FEW, "");
    Cost many = sweep(spark, MANY, "");
    megabytes("MB in the folder, without the report", many.bytes, few.bytes);
    megabytes("MB in `_shops`", many.shopBytes, few.shopBytes);
    megabytes("MB of live heap afterwards", many.liveBytes, few.liveBytes);
    spark.stop();
  }

  private static void cpu(SparkSession spark, String what, String model) throws Exception {
    sweep(spark, MANY, model);
    Rounds cpu = new Rounds();
    for (int round = 0; round < ROUNDS; round++) {
      cpu.add(sweep(spark, MANY, model).cpuSeconds, sweep(spark, FEW, model).cpuSeconds);
    }
    cpu.print(what, 1);
  }

  private static void megabytes(String what, double many, double few) {
    Bench.row(
        what, Bench.fixed(many / 1e6, 2), Bench.fixed(few / 1e6, 2), Bench.fixed(many / few, 2));
  }

  private static Cost sweep(SparkSession spark, int weeks, String model) throws Exception {
    Path folder = Files.createTempDirectory("wattspan-bench");
    Path file = Weeks.sweepFile(folder, weeks, model);
    Path results = folder.resolve("results");
    double began = Bench.cpuSeconds();
    Plan plan = SweepFile.read(Bench.FILES.locate(file.toString()), warning -> {});
    Store store = Bench.store(results);
    try (Writer writer = new Writer(store, note -> {})) {
      new SweepDriver(spark, ProgressListener.SILENT, 0).run(writer.register(plan), writer);
    }
    Report.write(spark, store);
    double cpu = Bench.cpuSeconds() - began;
    ManagementFactory.getMemoryMXBean().gc();
    Cost cost =
        new Cost(
            cpu,
            size(results) - size(results.resolve("report.html")),
            size(results.resolve("_shops")),
            (double) ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    Bench.delete(folder);
    return cost;
  }

  private static double size(Path path) {
    return (double) FileUtils.sizeOf(path.toFile());
  }
}
