package dev.wattspan.report;

import dev.wattspan.analysis.Front;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.Columns;
import dev.wattspan.results.Pack;
import dev.wattspan.results.ParquetSource;
import dev.wattspan.results.Scan;
import dev.wattspan.results.Store;
import dev.wattspan.results.SweepLog;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Tasks;
import dev.wattspan.search.run.Parameters;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.spark.sql.SparkSession;

/**
 * How each variant's front grows over its evaluations and over its seconds: the quartiles of the
 * trace's hypervolume, over a sample of its runs.
 */
final class QualityCurves {
  static final int MOST_SAMPLED = 50;

  private static final int STEPS = 40;

  /** A run's steps, each as its evaluations, its seconds and its hypervolume. */
  private record Sampled(String scenario, String variant, String runId, List<double[]> steps)
      implements Serializable {}

  /** By scenario, then by variant. */
  private final Map<String, Map<String, List<Sampled>>> samples = new HashMap<>();

  QualityCurves(SparkSession spark, Store store, Plan plan, List<Front> fronts) {
    Set<String> scenarios =
        fronts.stream().map(Front::id).collect(Collectors.toCollection(HashSet::new));
    // A variant with lists is several, which its column alone does not tell apart.
    Map<String, String> labels = new HashMap<>();
    boolean hasLists =
        plan.variants().stream().anyMatch(variant -> !variant.label().equals(variant.name()));
    IntStream.range(0, hasLists ? plan.configurations() : 0)
        .mapToObj(plan::configuration)
        .forEach(
            each -> labels.putIfAbsent(each.id(), Objects.requireNonNull(each.variant()).label()));
    if (store.manifest().sweeps().stream().anyMatch(sweep -> !SweepLog.variantsOf(sweep).isEmpty())
        && !store.packs().isEmpty()) {
      thinned(
              Tasks.map(
                      spark,
                      "trace the variants for the report",
                      store.packs(),
                      pack -> read(pack, scenarios, labels))
                  .stream()
                  .flatMap(List::stream))
          .forEach(
              run ->
                  samples
                      .computeIfAbsent(run.scenario, unused -> new TreeMap<>())
                      .computeIfAbsent(run.variant, unused -> new ArrayList<>())
                      .add(run));
    }
  }

  /** Ids are hashes, so the least ones are a fair sample. */
  private static List<Sampled> thinned(Stream<Sampled> runs) {
    Map<List<String>, Integer> counts = new HashMap<>();
    return runs.sorted(Comparator.comparing(Sampled::runId))
        .filter(
            run ->
                counts.merge(List.of(run.scenario, run.variant), 1, Integer::sum) <= MOST_SAMPLED)
        .toList();
  }

  private static List<Sampled> read(Pack pack, Set<String> scenarios, Map<String, String> labels) {
    Stream.Builder<Sampled> all = Stream.builder();
    try (Scan runs =
        new Scan(
            Tables.RUNS,
            pack.runs(),
            "scenario",
            "variant",
            "run_id",
            "configuration",
            "algorithm")) {
      while (runs.next()) {
        if (runs.has(1)
            && scenarios.contains(runs.text(0))
            && Parameters.Algorithm.named(runs.text(4)) != Parameters.Algorithm.IMPORTED) {
          all.add(
              new Sampled(
                  runs.text(0),
                  labels.getOrDefault(runs.text(3), runs.text(1)),
                  runs.text(2),
                  new ArrayList<>()));
        }
      }
    }
    Map<String, Sampled> sampled =
        thinned(all.build()).stream().collect(Collectors.toMap(Sampled::runId, run -> run));
    ParquetSource.readRuns(
        Tables.TRACE,
        pack.trace(),
        sampled::containsKey,
        step ->
            Optional.ofNullable(step.find(Columns.HYPERVOLUME))
                .ifPresent(
                    volume ->
                        Objects.requireNonNull(sampled.get(step.get(Columns.RUN_ID)))
                            .steps
                            .add(
                                new double[] {
                                  (double) step.get(Columns.EVALUATIONS),
                                  step.get(Columns.ELAPSED_SECONDS),
                                  volume
                                })));
    return sampled.values().stream().filter(run -> !run.steps.isEmpty()).toList();
  }

  /** For each variant: its name, and a curve over each of the two axes. */
  List<Map<String, Object>> of(Front front) {
    return samples.getOrDefault(front.id(), Map.of()).entrySet().stream()
        .map(
            variant ->
                Map.<String, Object>of(
                    "variant",
                    variant.getKey(),
                    "curves",
                    List.of(curve(variant.getValue(), 0), curve(variant.getValue(), 1))))
        .toList();
  }

  /**
   * From where all runs have begun, in steps that are even on a logarithmic axis. A run that has
   * ended keeps its last value.
   */
  private static List<float[]> curve(List<Sampled> runs, int axis) {
    double first =
        Math.max(
            1e-6, runs.stream().mapToDouble(run -> run.steps.get(0)[axis]).max().orElseThrow());
    double last =
        Math.max(
            first,
            runs.stream()
                .mapToDouble(run -> run.steps.get(run.steps.size() - 1)[axis])
                .max()
                .orElseThrow());
    return IntStream.rangeClosed(0, STEPS)
        .mapToDouble(
            step -> step == STEPS ? last : first * Math.pow(last / first, (double) step / STEPS))
        .distinct()
        .mapToObj(
            until -> {
              Percentile volumes =
                  new Percentile().withEstimationType(Percentile.EstimationType.R_7);
              volumes.setData(
                  runs.stream()
                      .mapToDouble(
                          run ->
                              run.steps.stream()
                                  .filter(step -> step[axis] <= until)
                                  .mapToDouble(step -> step[2])
                                  .max()
                                  .orElse(0))
                      .toArray());
              return new float[] {
                (float) until,
                (float) volumes.evaluate(25),
                (float) volumes.evaluate(50),
                (float) volumes.evaluate(75)
              };
            })
        .toList();
  }
}
