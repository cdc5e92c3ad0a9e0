package dev.wattspan.analysis;

import dev.wattspan.results.Cells;
import dev.wattspan.results.Derived;
import dev.wattspan.results.PackedSchedule;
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
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.sql.SparkSession;

/** Computes {@code front}, {@code schedules} and {@code scenarios}, checking every schedule. */
final class FrontTables {
  static final List<Table> TABLES = List.of(Tables.SCENARIOS, Tables.SCHEDULES, Tables.FRONT);
  private static final Table FOUND = Tables.CANDIDATES.with(Table.Type.LONG, "found_by");

  private static final String[] KEY = {"scenario", "makespan", "total_energy", "run_id"};

  private final Store store;
  private final Consumer<Cells> out;
  private final Map<String, Shop> shops = new HashMap<>();

  private FrontTables(Store store, Consumer<Cells> out) {
    this.store = store;
    this.out = out;
  }

  static void refresh(SparkSession spark, Writer writer) {
    Store store = writer.store();
    SparkTables.register(spark, store, List.of(Tables.POINTS));
    Derived.publish(
        writer,
        TABLES,
        "compute and check the front",
        spark
            .sql(Queries.text("front"))
            .hint("broadcast")
            .join(SparkTables.read(spark, store, Tables.CANDIDATES), KEY)
            .selectExpr(FOUND.columnNames().toArray(String[]::new))
            .repartition(1)
            .sortWithinPartitions("instance", "scenario", "makespan"),
        (rows, out) -> Groups.forEach(rows, FOUND, "scenario", new FrontTables(store, out)::write));
  }

  private void write(List<Cells> points) {
    Cells first = points.get(0);
    String scenario = first.text("scenario");
    Shop shop = shops.computeIfAbsent(first.text("instance_id"), store::shop);
    Model model = Model.of(first.settings(Model.SETTINGS));
    Problem problem = new Problem(shop, model);
    out.accept(
        new Cells(Tables.SCENARIOS)
            .add(scenario)
            .add(first.text("instance"))
            .add(first.text("instance_id"))
            .addAll(model.values())
            .add(problem.units.time(problem.bounds.lowMakespan()))
            .add(problem.units.energy(problem.bounds.lowEnergy()))
            .add(shop.measures().time())
            .add(shop.measures().power()));
    Shape shape = Shape.of(points);
    BitSet hull = shape.hull();
    int knee = shape.knee();
    for (int i = 0; i < points.size(); i++) {
      Cells point = points.get(i);
      List<Placement> schedule = PackedSchedule.unpack(shop, (byte[]) point.value("schedule"));
      Figures figures =
          Checker.confirm(
              shop, model, schedule, point.decimal("makespan"), point.decimal("total_energy"));
      out.accept(
          new Cells(Tables.FRONT)
              .add(scenario)
              .add(first.text("instance"))
              .addAll(figures.values())
              .add(point.text("run_id"))
              .add(point.value("found_by"))
              .add(hull.get(i))
              .add(i == knee)
              .add(shop.measures().inKilowattHours(figures.totalEnergy())));
      schedule.forEach(placed -> out.accept(Tables.scheduleRow(scenario, figures, placed)));
    }
  }
}
