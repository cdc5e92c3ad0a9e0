package dev.wattspan.analysis;

import dev.wattspan.results.Columns;
import dev.wattspan.results.Pack;
import dev.wattspan.results.ParquetSource;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Scan;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Tasks;
import dev.wattspan.search.bounds.Cap;
import dev.wattspan.search.bounds.TollBound;
import dev.wattspan.search.bounds.TollSolves;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.shop.Decimals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.apache.spark.sql.SparkSession;

/**
 * The solves behind the {@link TollBound} of all scenarios under prices. Those of a scenario that
 * has enough work for several tasks are done first. The others wait for the task that checks their
 * front, which has the scenario compiled anyway.
 */
final class TollTasks implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The solves of a scenario whose bound by tolls is not wanted. */
  static final NavigableMap<Long, Double> NONE = Collections.emptyNavigableMap();

  /** One task's share of a scenario's solves. */
  private record Part(String scenario, List<Double> finishes, long work, int number)
      implements Serializable {}

  /** By scenario: the work of its runs. */
  private final HashMap<String, Long> work = new HashMap<>();

  /** By scenario, where tasks of its own have done its solves. */
  private final HashMap<String, NavigableMap<Long, Double>> solved = new HashMap<>();

  /** With no solves. */
  TollTasks() {}

  /**
   * @param fronts by scenario that gets its share of work: the time objectives of its points
   */
  TollTasks(SparkSession spark, Store store, Map<String, List<Double>> fronts) {
    if (fronts.isEmpty()) {
      return;
    }
    for (Map<String, Long> some :
        Tasks.map(spark, "add up the runs' work", store.packs(), TollTasks::workOf)) {
      some.forEach((scenario, more) -> work.merge(scenario, more, Long::sum));
    }
    work.keySet().retainAll(fronts.keySet());
    List<Part> parts = new ArrayList<>();
    new TreeMap<>(work)
        .forEach(
            (scenario, all) -> {
              int count = TollSolves.parts(all);
              for (int number = 0; count > 1 && number < count; number++) {
                parts.add(
                    new Part(scenario, Objects.requireNonNull(fronts.get(scenario)), all, number));
              }
            });
    if (parts.isEmpty()) {
      return;
    }
    List<NavigableMap<Long, Double>> found =
        Tasks.<Pack, ResultRow, NavigableMap<Long, Double>>exchange(
            spark,
            "compute the lower front",
            store.packs(),
            (pack, out) -> describe(pack, parts, out),
            parts.size(),
            // A scenario whose schedules are lost is reported by the check of its front.
            (task, rows) -> rows.hasNext() ? solve(store, rows.next(), parts.get(task)) : NONE);
    for (int task = 0; task < parts.size(); task++) {
      solved.merge(
          parts.get(task).scenario,
          found.get(task),
          (one, other) -> TollSolves.best(List.of(one, other)));
    }
  }

  private static Map<String, Long> workOf(Pack pack) {
    Map<String, Long> work = new HashMap<>();
    try (Scan runs =
        new Scan(Tables.RUNS, pack.runs(), Columns.SCENARIO.name(), Columns.WORK.name())) {
      while (runs.next()) {
        work.merge(runs.text(0), (long) runs.number(1), Long::sum);
      }
    }
    return work;
  }

  /** Sends each part a row that names its scenario's shop and model. */
  private static void describe(Pack pack, List<Part> parts, BiConsumer<Integer, ResultRow> out) {
    Map<String, ResultRow> scenarios = new HashMap<>();
    ParquetSource.read(
        Tables.CANDIDATES,
        pack.candidates(),
        row ->
            scenarios.computeIfAbsent(
                row.get(Columns.SCENARIO),
                unused ->
                    new ResultRow(Tables.SCENARIOS)
                        .set(Columns.INSTANCE_ID, row.get(Columns.INSTANCE_ID))
                        .setModel(row.model())));
    for (int task = 0; task < parts.size(); task++) {
      ResultRow row = scenarios.get(parts.get(task).scenario);
      if (row != null) {
        out.accept(task, row);
      }
    }
  }

  private static NavigableMap<Long, Double> solve(Store store, ResultRow scenario, Part part) {
    Problem problem = new Problem(store.shop(scenario.get(Columns.INSTANCE_ID)), scenario.model());
    return TollSolves.solve(
        problem, caps(problem, part.finishes), part.work, part.number, TollSolves.parts(part.work));
  }

  /** Each point, a tick before it, and the scenario's cap. */
  private static long[] caps(Problem problem, Collection<Double> finishes) {
    return LongStream.concat(
            finishes.stream()
                .mapToLong(finish -> problem.ticksOf(Decimals.of(finish)))
                .flatMap(point -> LongStream.of(Math.max(0, point - 1), point)),
            LongStream.of(Cap.of(problem).time()))
        .sorted()
        .distinct()
        .toArray();
  }

  /** How many tasks the solves that still wait are worth. */
  long waitingTasks() {
    return (long)
        (work.entrySet().stream()
                .filter(scenario -> !solved.containsKey(scenario.getKey()))
                .mapToDouble(scenario -> TollSolves.mostWork(scenario.getValue()))
                .sum()
            / TollSolves.PART_WORK);
  }

  /** Of a scenario whose points have these time objectives. */
  NavigableMap<Long, Double> of(String scenario, Problem problem, Set<Double> finishes) {
    Long all = work.get(scenario);
    if (all == null || solved.containsKey(scenario)) {
      return solved.getOrDefault(scenario, NONE);
    }
    return TollSolves.solve(problem, caps(problem, finishes), all);
  }
}
