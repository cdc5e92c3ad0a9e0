package dev.wattspan.analysis;

import dev.wattspan.io.Futures;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.Writer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;

/** Keeps the tables that are computed from the runs in step with them. */
public final class Analysis {
  private static final AtomicBoolean PREPARED = new AtomicBoolean();

  private Analysis() {}

  /**
   * Has Spark SQL load while the runs go on, the first time in a JVM. Wait for it before a query.
   */
  public static Future<?> prepare(SparkSession spark) {
    return PREPARED.getAndSet(true)
        ? CompletableFuture.completedFuture(true)
        : Futures.inBackground(
            "wattspan-sql",
            () -> {
              FrontTables.rehearse(spark);
              return true;
            });
  }

  /** After a sweep, which is {@code complete} if no run failed. */
  public static void refresh(
      SparkSession spark, Writer writer, Plan plan, boolean complete, Consumer<String> notes) {
    refreshQuality(spark, writer, plan);
    DesignTable.refresh(spark, writer, plan);
    new Studies(spark, writer.store(), plan).refresh(writer, complete, notes);
  }

  public static void refreshFront(SparkSession spark, Writer writer, Plan plan) {
    if (!FrontTables.TABLES.stream().allMatch(writer.store()::isCurrent)) {
      FrontTables.refresh(spark, writer, plan, true);
    }
  }

  /**
   * Reads a front that more runs will replace at once. No work goes into its bound by tolls, so it
   * is not left as the current one.
   */
  public static <T> T withInterimFront(
      SparkSession spark, Writer writer, Plan plan, Supplier<T> reader) {
    if (FrontTables.TABLES.stream().allMatch(writer.store()::isCurrent)) {
      return reader.get();
    }
    FrontTables.refresh(spark, writer, plan, false);
    try {
      return reader.get();
    } finally {
      writer.outdate();
    }
  }

  static void refreshQuality(SparkSession spark, Writer writer, Plan plan) {
    refreshFront(spark, writer, plan);
    if (!QualityTables.TABLES.stream().allMatch(writer.store()::isCurrent)) {
      QualityTables.refresh(spark, writer, plan);
    }
  }
}
