package dev.wattspan.analysis;

import dev.wattspan.plan.Axis;
import dev.wattspan.plan.Design;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.PlanRows;
import dev.wattspan.results.SparkTables;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Joins a plan's places to the stored runs, so that a run planned twice counts in both. */
final class Observations {
  private Observations() {}

  /** The columns are {@code run_id}, {@code value} and {@code seconds}. */
  static Dataset<Row> measured(SparkSession spark, Store store, Metric metric) {
    Dataset<Row> runs = SparkTables.read(spark, store, Tables.RUNS);
    return (metric.isIndicator()
            ? runs.join(SparkTables.read(spark, store, Tables.INDICATORS), "run_id")
            : runs)
        .selectExpr(
            "run_id",
            "CAST(" + metric.name() + " AS DOUBLE) AS value",
            "elapsed_seconds AS seconds");
  }

  /**
   * Adds {@code cell}, {@code levels} and {@code seed}. The value is null where a run is missing.
   */
  static Dataset<Row> of(Plan plan, List<Axis> axes, Dataset<Row> measured) {
    int seeds = plan.seeds().count();
    int cells = plan.design().kind() == Design.Kind.GRID ? plan.runs() / seeds : plan.samples();
    return PlanRows.of(measured.sparkSession(), plan, axes)
        .join(measured, new String[] {"run_id"}, "left")
        .selectExpr(
            "run_id",
            "CAST(number DIV " + seeds + " % " + cells + " AS INT) AS cell",
            "levels",
            "number % " + seeds + " AS seed",
            "value",
            "seconds");
  }
}
