package dev.wattspan.analysis;

import dev.wattspan.plan.Axis;
import dev.wattspan.plan.Design;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.Cells;
import dev.wattspan.results.Derived;
import dev.wattspan.results.Jobs;
import dev.wattspan.results.PlanRows;
import dev.wattspan.results.SparkTables;
import dev.wattspan.results.Store;
import dev.wattspan.results.Table;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import dev.wattspan.shop.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/**
 * Keeps the computed tables in step with the runs. An analysis that was asked for once is stored,
 * and is computed again whenever the sweep grows. Analyses are of the folder's latest sweep.
 */
public final class Analysis {
  private static final List<Table> SENSITIVITY =
      List.of(Tables.EFFECTS, Tables.RANKING, Tables.SENSITIVITY);

  private final SparkSession spark;
  private final Writer writer;
  private final Store store;
  private final Plan plan;

  private Analysis(SparkSession caller, Writer writer, Plan plan) {
    this.writer = writer;
    this.plan = plan;
    store = writer.store();
    spark = SparkTables.session(caller, store, plan.runs());
  }

  /** After a sweep. An incomplete one has no sensitivity. */
  public static void refresh(SparkSession spark, Writer writer, Plan plan, boolean complete) {
    Analysis analysis = new Analysis(spark, writer, plan);
    analysis.refreshQuality();
    analysis.refreshDesign();
    analysis.refreshSensitivity(complete);
    analysis.refreshComparisons();
  }

  /**
   * A metric's rows of {@code sensitivity}, {@code effects} and {@code ranking}. Spark starts only
   * if they are not stored.
   */
  public static List<Cells> sensitivity(Supplier<SparkSession> spark, Store store, Metric metric) {
    Plan plan = store.plan();
    if (Axis.of(plan).isEmpty()) {
      throw new BadInputException(
          store.folder()
              + ": the sweep varies nothing but the seed. Give a parameter several values.");
    }
    Predicate<Cells> wanted = row -> row.text("metric").equals(metric.name());
    return answer(spark, store, plan, SENSITIVITY, wanted, analysis -> analysis.explain(metric));
  }

  /** A parameter's rows of {@code comparisons}. Spark starts only if they are not stored. */
  public static List<Cells> compare(
      Supplier<SparkSession> spark, Store store, String parameter, Metric metric) {
    Plan plan = store.plan();
    Axis axis = Comparison.axis(plan, parameter);
    Predicate<Cells> wanted =
        row ->
            row.text("metric").equals(metric.name()) && row.text("parameter").equals(axis.name());
    List<Cells> rows =
        answer(
            spark,
            store,
            plan,
            List.of(Tables.COMPARISONS),
            wanted,
            analysis -> analysis.rank(axis, metric));
    if (rows.isEmpty()) {
      throw new BadInputException(
          store.folder()
              + ": fewer than two values of "
              + axis.name()
              + " have runs. Run the sweep again to finish it.");
    }
    return rows;
  }

  private static List<Cells> answer(
      Supplier<SparkSession> spark,
      Store store,
      Plan plan,
      List<Table> tables,
      Predicate<Cells> wanted,
      Function<Analysis, List<Cells>> compute) {
    List<Cells> stored = current(store, tables);
    if (stored.stream().anyMatch(wanted)) {
      return stored.stream().filter(wanted).toList();
    }
    try (Writer writer = new Writer(store, note -> {})) {
      Analysis analysis = new Analysis(spark.get(), writer, plan);
      analysis.refreshQuality();
      List<Cells> found = compute.apply(analysis);
      analysis.publish(
          tables,
          Stream.concat(current(store, tables).stream().filter(wanted.negate()), found.stream())
              .toList());
      return found;
    }
  }

  private static List<Cells> current(Store store, List<Table> tables) {
    return tables.stream().allMatch(store::isCurrent)
        ? tables.stream().flatMap(table -> store.rows(table).stream()).toList()
        : List.of();
  }

  private void refreshQuality() {
    if (!FrontTables.TABLES.stream().allMatch(store::isCurrent)) {
      FrontTables.refresh(spark, writer);
    }
    if (!QualityTables.TABLES.stream().allMatch(store::isCurrent)) {
      QualityTables.refresh(spark, writer);
    }
  }

  /** A grid's runs each have one place, which their own columns give. */
  private void refreshDesign() {
    if (plan.design().kind() == Design.Kind.GRID) {
      store.folderOf(Tables.DESIGN).delete();
    } else if (!store.isCurrent(Tables.DESIGN)) {
      Plan planned = plan;
      Derived.publish(
          writer,
          List.of(Tables.DESIGN),
          "store the design",
          PlanRows.of(spark, plan, List.of()),
          (rows, out) ->
              rows.forEachRemaining(
                  row -> out.accept(place(planned, row.getInt(0), row.getString(1)))));
    }
  }

  private static Cells place(Plan plan, int number, String runId) {
    int sample = plan.configurationOf(number) % plan.samples();
    int matrix = sample % plan.design().matrices();
    return new Cells(Tables.DESIGN)
        .add(runId)
        .add(number)
        .add(sample)
        .add(plan.seedOf(number))
        .add(plan.instances().get(plan.configurationOf(number) / plan.samples()).name())
        .add(
            plan.design().kind() != Design.Kind.SALTELLI
                ? null
                : matrix < 2
                    ? List.of("A", "B").get(matrix)
                    : plan.design().varied().get(matrix - 2).name());
  }

  private void refreshSensitivity(boolean complete) {
    if (SENSITIVITY.stream().allMatch(store::isCurrent) && store.count(Tables.SENSITIVITY) > 0) {
      return;
    }
    Set<Metric> metrics = new LinkedHashSet<>();
    if (plan.design().varied().stream().anyMatch(factor -> !factor.name().equals("alpha"))) {
      metrics.add(Metric.suitedTo(plan));
    }
    store.forEach(Tables.SENSITIVITY, row -> metrics.add(new Metric(row.text("metric"))));
    if (!metrics.isEmpty()) {
      boolean possible = complete && !Axis.of(plan).isEmpty();
      publish(
          SENSITIVITY,
          metrics.stream()
              .filter(metric -> possible)
              .flatMap(metric -> explain(metric).stream())
              .toList());
    }
  }

  private void refreshComparisons() {
    if (store.isCurrent(Tables.COMPARISONS) || store.files(Tables.COMPARISONS).isEmpty()) {
      return;
    }
    List<Cells> rows = new ArrayList<>();
    for (Cells asked : store.rows(Tables.COMPARISONS, row -> row.number("rank") == 1)) {
      Comparison.axes(plan).stream()
          .filter(
              axis ->
                  axis.name().equals(asked.text("parameter"))
                      && axis.size() <= Comparison.MOST_VALUES)
          .forEach(axis -> rows.addAll(rank(axis, new Metric(asked.text("metric")))));
    }
    publish(List.of(Tables.COMPARISONS), rows);
  }

  private List<Cells> explain(Metric metric) {
    try {
      return Jobs.labelled(
          spark,
          "sensitivity of " + metric.name(),
          () -> Sensitivity.of(plan, metric, Observations.measured(spark, store, metric)));
    } catch (BadInputException e) {
      throw e.at(store.folder().toString());
    }
  }

  private List<Cells> rank(Axis axis, Metric metric) {
    return Jobs.labelled(
        spark,
        "compare " + axis.name(),
        () -> Comparison.of(plan, axis, metric, Observations.measured(spark, store, metric)));
  }

  private void publish(List<Table> tables, List<Cells> rows) {
    tables.forEach(table -> writer.publish(table, Cells.of(table, rows)));
  }
}
