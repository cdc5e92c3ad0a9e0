package dev.wattspan.analysis;

import dev.wattspan.io.Location;
import dev.wattspan.results.Cells;
import dev.wattspan.results.Jobs;
import dev.wattspan.results.PackedSchedule;
import dev.wattspan.results.ParquetSink;
import dev.wattspan.results.SparkTables;
import dev.wattspan.results.Store;
import dev.wattspan.results.Table;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import dev.wattspan.search.Problem;
import dev.wattspan.shop.Checker;
import dev.wattspan.shop.Figures;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Placement;
import dev.wattspan.shop.Shop;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Computes {@code front}, {@code schedules} and {@code scenarios}, checking every schedule. */
public final class FrontTables {
  private static final List<Table> TABLES =
      List.of(Tables.SCENARIOS, Tables.SCHEDULES, Tables.FRONT);
  private static final Table FOUND = Tables.CANDIDATES.with(Table.Type.LONG, "found_by");

  private static final String[] KEY = {"scenario", "makespan", "total_energy", "run_id"};

  private final Store store;
  private final Map<String, Shop> shops = new HashMap<>();
  private final ParquetSink front;
  private final ParquetSink schedules;
  private final ParquetSink scenarios;

  private FrontTables(
      Store store, ParquetSink front, ParquetSink schedules, ParquetSink scenarios) {
    this.store = store;
    this.front = front;
    this.schedules = schedules;
    this.scenarios = scenarios;
  }

  /** Brings the three tables up to date with the stored runs. */
  public static void refresh(SparkSession caller, Writer writer) {
    Store store = writer.store();
    if (TABLES.stream().allMatch(store::isCurrent)) {
      return;
    }
    SparkSession spark = SparkTables.session(caller, store);
    SparkTables.register(spark, store, List.of(Tables.POINTS, Tables.CANDIDATES));
    Location work = writer.workFolder();
    String staging =
        Jobs.labelled(
            spark,
            "compute and check the front",
            () ->
                spark
                    .sql(Queries.text("front"))
                    .hint("broadcast")
                    .join(spark.table(Tables.CANDIDATES.name()), KEY)
                    .selectExpr(FOUND.columnNames().toArray(String[]::new))
                    .repartition(1)
                    .sortWithinPartitions("instance", "scenario", "makespan")
                    .javaRDD()
                    .mapPartitions(rows -> List.of(stage(store, work, rows)).iterator())
                    .collect()
                    .get(0));
    writer.publish(work.resolve(staging), TABLES);
  }

  private static String stage(Store store, Location work, Iterator<Row> rows) {
    Location staging = work.resolve("front-" + TaskContext.get().taskAttemptId());
    try (ParquetSink front = sink(staging, Tables.FRONT);
        ParquetSink schedules = sink(staging, Tables.SCHEDULES);
        ParquetSink scenarios = sink(staging, Tables.SCENARIOS)) {
      FrontTables tables = new FrontTables(store, front, schedules, scenarios);
      Groups.forEach(rows, FOUND, "scenario", tables::write);
    }
    return staging.name();
  }

  private static ParquetSink sink(Location staging, Table table) {
    return new ParquetSink(table, Writer.staged(staging, table));
  }

  private void write(List<Cells> points) {
    Cells first = points.get(0);
    String scenario = first.text("scenario");
    Shop shop = shops.computeIfAbsent(first.text("instance_id"), store::shop);
    Model model = Model.of(first.settings(Model.SETTINGS));
    Problem problem = new Problem(shop, model);
    scenarios.write(
        new Cells(Tables.SCENARIOS)
            .add(scenario)
            .add(first.text("instance"))
            .add(first.text("instance_id"))
            .addAll(model.values())
            .add(problem.units.time(problem.bounds.lowMakespan()))
            .add(problem.units.energy(problem.bounds.lowEnergy())));
    Shape shape = Shape.of(points);
    BitSet hull = shape.hull();
    int knee = shape.knee();
    for (int i = 0; i < points.size(); i++) {
      Cells point = points.get(i);
      List<Placement> schedule = PackedSchedule.unpack(shop, (byte[]) point.value("schedule"));
      Figures figures =
          Checker.confirm(
              shop, model, schedule, point.decimal("makespan"), point.decimal("total_energy"));
      front.write(
          new Cells(Tables.FRONT)
              .add(scenario)
              .add(first.text("instance"))
              .addAll(figures.values())
              .add(point.text("run_id"))
              .add(point.value("found_by"))
              .add(hull.get(i))
              .add(i == knee));
      schedule.forEach(placed -> schedules.write(Tables.scheduleRow(scenario, figures, placed)));
    }
  }
}
