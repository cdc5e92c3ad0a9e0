package dev.wattspan.analysis;

import dev.wattspan.results.Cells;
import dev.wattspan.results.Derived;
import dev.wattspan.results.SparkTables;
import dev.wattspan.results.Store;
import dev.wattspan.results.Table;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** Computes {@code indicators} and {@code attainment}, in one pass over all scenarios' points. */
final class QualityTables {
  static final List<Table> TABLES = List.of(Tables.INDICATORS, Tables.ATTAINMENT);

  private final Map<String, Indicators> byScenario;
  private final Consumer<Cells> out;
  private @Nullable Attainment attainment;

  private QualityTables(Store store, Consumer<Cells> out) {
    this.out = out;
    byScenario =
        Front.read(store).stream()
            .collect(Collectors.toMap(Front::id, front -> new Indicators(front.points())));
  }

  /** The front must be current. */
  static void refresh(SparkSession spark, Writer writer) {
    Store store = writer.store();
    Derived.publish(
        writer,
        TABLES,
        "measure each run against the front",
        SparkTables.read(spark, store, Tables.POINTS)
            .repartition(functions.col("configuration"))
            .sortWithinPartitions("configuration", "run_id", "makespan"),
        (rows, out) -> new QualityTables(store, out).walk(rows));
  }

  private void walk(Iterator<Row> rows) {
    Groups.forEach(rows, Tables.POINTS, "run_id", this::take);
    flush();
  }

  private void take(List<Cells> run) {
    String configuration = run.get(0).text("configuration");
    String scenario = run.get(0).text("scenario");
    if (attainment == null || !attainment.configuration().equals(configuration)) {
      flush();
      attainment = new Attainment(configuration, scenario);
    }
    attainment.add(run);
    out.accept(Objects.requireNonNull(byScenario.get(scenario)).measure(run));
  }

  private void flush() {
    if (attainment != null) {
      attainment.write(out);
    }
  }
}
