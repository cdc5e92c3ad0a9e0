package dev.wattspan.analysis;

import dev.wattspan.analysis.statistics.Measurements;
import dev.wattspan.analysis.statistics.Metric;
import dev.wattspan.analysis.statistics.SeedValues;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.Pack;
import dev.wattspan.results.Scan;
import dev.wattspan.results.Store;
import dev.wattspan.results.StoredSweep;
import dev.wattspan.results.SweepLog;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Tasks;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Figures;
import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Fetches a metric for each stored run. */
final class Observations {
  /** Fetching and then analysing takes about this much of the driver's heap for each run. */
  private static final long BYTES_A_RUN = 64;

  /** A run's configuration, seed, value, seconds and evaluations. */
  private static final int ROW_BYTES = Long.BYTES + Integer.BYTES + Double.BYTES + 2 * Float.BYTES;

  /** Keeps a job's results under Spark's limit on them, and a small part of the heap. */
  private static final int PACKS_A_JOB = 128;

  /** A metric that is not a column of {@code runs}, for one scenario. */
  private interface Yardstick extends Serializable {
    double of(RunFront run, double alpha);
  }

  /** Hears of one run. What is not known of it is NaN. */
  private interface Observer {
    void see(long configuration, int seed, double value, double seconds, double evaluations);
  }

  private final SparkSession spark;
  private final Store store;
  private final Metric metric;

  /** By scenario; null for a column of {@code runs}. */
  private final @Nullable Map<String, Yardstick> yardsticks;

  /** For an indicator and for a common aim, the front must be current. */
  Observations(SparkSession spark, Store store, Metric metric, boolean underCommonAim) {
    this.spark = spark;
    this.store = store;
    this.metric = metric;
    yardsticks =
        metric.isIndicator()
            ? indicators(store, metric.name())
            : underCommonAim ? commonAims(store) : null;
  }

  private static Map<String, Yardstick> indicators(Store store, String name) {
    Map<String, Yardstick> all = new HashMap<>();
    Indicators.byScenario(store)
        .forEach(
            (scenario, scale) ->
                all.put(
                    scenario,
                    (run, alpha) ->
                        (Double) Objects.requireNonNull(scale.measure(run).cell(name))));
    return all;
  }

  private static Map<String, Yardstick> commonAims(Store store) {
    SweepLog shops = new SweepLog(store);
    Map<String, Yardstick> all = new HashMap<>();
    Front.read(store)
        .forEach(
            front ->
                all.put(
                    front.id(),
                    CommonAim.of(shops.instance(front.instanceId()).compile(front.model()))
                        ::value));
    return all;
  }

  static boolean fitInMemory(long runs) {
    return runs * BYTES_A_RUN < Runtime.getRuntime().maxMemory();
  }

  static String heapAdvice(long runs) {
    return "analysing %s runs needs a heap of %s GB. Raise it with WATTSPAN_OPTS=-Xmx or --driver-memory."
        .formatted(runs, 1 + ((runs * BYTES_A_RUN) >> 30));
  }

  /** A run that is planned twice counts in both places. */
  Measurements of(Plan plan) {
    requireMemory(plan.runs());
    metric.requireFigures(plan.instances());
    Places places = new Places(spark, plan);
    Measurements measurements = new Measurements(plan, metric);
    forEach(
        (configuration, seed, value, seconds, evaluations) ->
            places.forEach(
                configuration, seed, run -> measurements.set(run, value, seconds, evaluations)));
    return measurements;
  }

  /**
   * Of all the folder's runs that have the metric, by their configuration's id. A tuning's races
   * are left out, since they flatter their winner.
   */
  Map<String, SeedValues> byConfiguration() {
    requireMemory(store.count(Tables.RUNS));
    List<StoredSweep.Tuned> tunings =
        store.manifest().sweeps().stream()
            .flatMap(sweep -> Stream.ofNullable(sweep.tuning()))
            .toList();
    Map<Long, SeedValues.Builder> all = new HashMap<>();
    forEach(
        (configuration, seed, value, seconds, evaluations) -> {
          if (!Double.isNaN(value)
              && tunings.stream().noneMatch(tuning -> tuning.racedWith(seed))) {
            all.computeIfAbsent(configuration, unused -> new SeedValues.Builder())
                .add(seed, value, seconds, evaluations);
          }
        });
    return all.entrySet().stream()
        .collect(
            Collectors.toMap(
                entry -> HexFormat.of().toHexDigits(entry.getKey()),
                entry -> entry.getValue().build()));
  }

  private static void requireMemory(long runs) {
    if (!fitInMemory(runs)) {
      throw new BadInputException(heapAdvice(runs));
    }
  }

  private void forEach(Observer observer) {
    String column = metric.name();
    Map<String, Yardstick> scales = yardsticks;
    List<Pack> packs = store.packs();
    for (int first = 0; first < packs.size(); first += PACKS_A_JOB) {
      List<Pack> some = packs.subList(first, Math.min(packs.size(), first + PACKS_A_JOB));
      for (byte[] batch :
          Tasks.map(spark, "measure " + column, some, pack -> read(pack, column, scales))) {
        for (ByteBuffer rows = ByteBuffer.wrap(batch); rows.hasRemaining(); ) {
          observer.see(
              rows.getLong(), rows.getInt(), rows.getDouble(), rows.getFloat(), rows.getFloat());
        }
      }
    }
  }

  private static byte[] read(Pack pack, String metric, @Nullable Map<String, Yardstick> scales) {
    ByteArrayOutputStream rows = new ByteArrayOutputStream();
    ByteBuffer row = ByteBuffer.allocate(ROW_BYTES);
    List<String> columns =
        Stream.of(
                "configuration",
                "seed",
                "elapsed_seconds",
                "evaluations",
                "run_id",
                "alpha",
                "checked",
                metric)
            .filter(Tables.RUNS::has)
            .distinct()
            .toList();
    try (Scan runs = new Scan(Tables.RUNS, pack.runs(), columns.toArray(String[]::new))) {
      IntToDoubleFunction cell = index -> runs.has(index) ? runs.number(index) : Double.NaN;
      DoubleConsumer keep =
          value -> {
            row.clear()
                .putLong(Places.key(runs.text(0)))
                .putInt((int) runs.number(1))
                .putDouble(value);
            rows.writeBytes(
                row.putFloat((float) cell.applyAsDouble(2))
                    .putFloat((float) cell.applyAsDouble(3))
                    .array());
          };
      if (scales != null) {
        RunFront.forEach(
            pack,
            run -> {
              if (!runs.next() || !runs.text(4).equals(run.runId())) {
                throw new BadInputException(
                    "%s and %s do not hold the same runs in the same order. Restore them from a copy."
                        .formatted(pack.runs(), pack.points()));
              }
              Yardstick scale = scales.get(run.scenario());
              keep.accept(scale == null ? Double.NaN : scale.of(run, runs.number(5)));
            });
      } else {
        int place = columns.indexOf(metric);
        while (runs.next()) {
          // Runs of format 1 have no set-ups, nor a column for them.
          boolean isNought =
              !runs.has(place) && !runs.has(6) && metric.equals(Figures.Kind.SETUP_ENERGY.column());
          keep.accept(isNought ? 0 : cell.applyAsDouble(place));
        }
      }
    }
    return rows.toByteArray();
  }
}
