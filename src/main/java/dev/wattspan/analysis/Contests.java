package dev.wattspan.analysis;

import dev.wattspan.analysis.statistics.Contest;
import dev.wattspan.analysis.statistics.Entrants;
import dev.wattspan.analysis.statistics.Measurements;
import dev.wattspan.analysis.statistics.Metric;
import dev.wattspan.analysis.statistics.Sensitivity;
import dev.wattspan.analysis.statistics.WholeBlocks;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.Plan.Configuration;
import dev.wattspan.results.Columns;
import dev.wattspan.results.Migration;
import dev.wattspan.results.Pack;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.RunSettings;
import dev.wattspan.results.Scan;
import dev.wattspan.results.Store;
import dev.wattspan.results.SweepLog;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Tasks;
import dev.wattspan.shop.BadInputException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/** Gathers the runs of a folder for its studies. For an indicator, the front must be current. */
final class Contests {
  private final SparkSession spark;
  private final Store store;
  private final Plan latest;
  private final SweepLog log;

  Contests(SparkSession spark, Store store, Plan latest) {
    this.spark = spark;
    this.store = store;
    this.latest = latest;
    log = new SweepLog(store);
  }

  /** The rows of the sensitivity of the latest sweep. */
  List<ResultRow> explain(Metric metric) {
    boolean mixed =
        metric.isObjective()
            && IntStream.range(0, latest.configurationsEach())
                    .mapToObj(number -> latest.configuration(number).parameters().aim())
                    .distinct()
                    .limit(2)
                    .count()
                > 1;
    Measurements measured = new Observations(spark, store, metric, mixed).of(latest);
    try {
      return mixed ? Sensitivity.of(measured, CommonAim.NOTE) : Sensitivity.of(measured);
    } catch (BadInputException e) {
      throw e.at(store.folder().toString());
    }
  }

  /**
   * A factor of the latest sweep's sampled design is compared within that sweep, and any other
   * across the folder.
   */
  Contest gather(String parameter, Metric metric, List<String> values) {
    Contest contest = gather(parameter, metric, values, false);
    return metric.isObjective() && contest.mixesAims()
        ? gather(parameter, metric, values, true).noting(CommonAim.NOTE)
        : contest;
  }

  private Contest gather(
      String parameter, Metric metric, List<String> values, boolean underCommonAim) {
    Observations observations = new Observations(spark, store, metric, underCommonAim);
    if (Contest.sampledAxis(latest, parameter).isPresent() && values.isEmpty()) {
      return Contest.of(observations.of(latest), parameter);
    }
    metric.requireFigures(latest.instances());
    return new WholeBlocks(
            new Entrants(parameter, log.plans(), observations.byConfiguration(), this::stored),
            metric)
        .contest(values);
  }

  /**
   * Configurations that no recorded sweep has, from a run of each, in an order that does not depend
   * on the packs.
   */
  private List<Configuration> stored(Set<String> ids) {
    Map<String, ResultRow> rows = new TreeMap<>();
    Tasks.map(spark, "name the other configurations", store.packs(), pack -> firstRuns(pack, ids))
        .forEach(rows::putAll);
    return rows.values().stream()
        .map(
            row ->
                RunSettings.read(
                    Migration.filled(row), log.instance(row.get(Columns.INSTANCE_ID)), store))
        .sorted(Comparator.comparing(each -> String.valueOf(each.variantName())))
        .toList();
  }

  private static Map<String, ResultRow> firstRuns(Pack pack, Set<String> ids) {
    Map<String, ResultRow> rows = new HashMap<>();
    int column = Tables.RUNS.indexOf(Columns.CONFIGURATION.name());
    try (Scan runs = Scan.of(Tables.RUNS, pack.runs())) {
      while (runs.next()) {
        if (ids.contains(runs.text(column))) {
          rows.computeIfAbsent(runs.text(column), unused -> runs.row());
        }
      }
    }
    return rows;
  }
}
