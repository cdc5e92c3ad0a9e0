package dev.wattspan.analysis;

import static dev.wattspan.results.Columns.ALGORITHM_VERSION;
import static dev.wattspan.results.Columns.ENERGY_BOUND;
import static dev.wattspan.results.Columns.NOTE;
import static dev.wattspan.results.Columns.ROUND;
import static dev.wattspan.results.Columns.SCENARIO;

import dev.wattspan.io.Location;
import dev.wattspan.plan.Versions;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.Scan;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Parameters.Algorithm;
import dev.wattspan.shop.Shop;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The bounds of a folder that do not count, and why. This version stores that with the front. For a
 * front that format 2 stored, it is worked out on reading, and the folder stays as it is.
 */
public final class Withdrawals {
  /** The tables that hold bounds. */
  private static final List<ResultTable> BOUNDED =
      List.of(Tables.FRONT, Tables.BOUNDS, Tables.SCENARIOS);

  private final Store store;
  private final List<ResultRow> causes = new ArrayList<>();

  /** By scenario: rows of those tables, to be read in place of the stored ones. */
  private final Map<String, List<ResultRow>> replaced = new HashMap<>();

  public Withdrawals(Store store) {
    this.store = store;
    if (store.has(Tables.WITHDRAWALS)) {
      causes.addAll(store.rows(Tables.WITHDRAWALS));
    } else if (store.has(Tables.BOUNDS)) {
      Map<String, List<ResultRow>> proofs = byScenario(store.rows(Tables.PROOFS));
      Map<String, Shop> shops = new HashMap<>();
      for (Front front : Front.of(store::rows)) {
        List<ResultRow> own = proofs.getOrDefault(front.id(), List.of());
        Supplier<Shop> shop = () -> shops.computeIfAbsent(front.instanceId(), store::shop);
        if (!own.isEmpty() || isRefuted(front) || Versions.mayChange(shop, front.model())) {
          audit(front, new Problem(shop.get(), front.model()), own);
        }
      }
    }
  }

  /**
   * Of the rows for a new front, those to store. A doubt about runs holds until its scenario has a
   * run of a later version than the faulty release had.
   */
  static List<ResultRow> standing(Store store, List<ResultRow> doubts) {
    Set<String> swept =
        doubts.stream().anyMatch(row -> Doubt.of(row).isOfRuns()) ? sweptAnew(store) : Set.of();
    return doubts.stream()
        .filter(row -> !(Doubt.of(row).isOfRuns() && swept.contains(row.get(SCENARIO))))
        .toList();
  }

  private static Set<String> sweptAnew(Store store) {
    Set<String> scenarios = new HashSet<>();
    for (Location file : store.files(Tables.RUNS)) {
      try (Scan runs =
          new Scan(
              Tables.RUNS,
              file,
              SCENARIO.name(),
              "algorithm",
              ALGORITHM_VERSION.name(),
              ROUND.name())) {
        while (runs.next()) {
          // A run of round 0 only takes in what prove found.
          boolean ofSweep =
              (!runs.has(3) || runs.number(3) > 0)
                  && Algorithm.named(runs.text(1)) != Algorithm.IMPORTED;
          if (ofSweep && runs.number(2) > Versions.ofFormat2(Algorithm.named(runs.text(1)))) {
            scenarios.add(runs.text(0));
          }
        }
      }
    }
    return scenarios;
  }

  private void audit(Front front, Problem problem, List<ResultRow> proofs) {
    Set<Doubt> doubts = OldFaults.ofSweep(problem);
    if (!proofs.isEmpty() && OldFaults.ofSolver(problem)) {
      doubts.add(Doubt.LARGE_PROOFS);
    }
    if (doubts.isEmpty() && isRefuted(front)) {
      doubts.add(Doubt.FALSE_BOUND);
    }
    if (!doubts.isEmpty()) {
      NavigableMap<Double, Double> points = new TreeMap<>();
      front.points().forEach(row -> points.put(row.get(front.time()), row.get(front.energy())));
      List<ResultRow> rows =
          new ArrayList<>(
              new LowerSteps(problem, points, proofs, TollTasks.NONE)
                  .rows(front.instance(), front.instanceId()));
      rows.addAll(front.points());
      LowerSteps.mark(rows);
      replaced.put(front.id(), rows);
      ResultRow.of(Tables.WITHDRAWALS, rows).forEach(row -> doubts.add(Doubt.of(row)));
      doubts.forEach(doubt -> causes.add(doubt.row(front.scenario())));
    }
  }

  private static boolean isRefuted(Front front) {
    return front.timeBound() > front.fastest().get(front.time())
        || front.points().stream()
            .anyMatch(point -> point.get(ENERGY_BOUND) > point.get(front.energy()));
  }

  private static Map<String, List<ResultRow>> byScenario(List<ResultRow> rows) {
    return rows.stream().collect(Collectors.groupingBy(row -> row.get(SCENARIO)));
  }

  /** For a reader of a table: warns of each that touches it. Empty if it can be read as stored. */
  public static Optional<List<ResultRow>> amended(Store store, ResultTable table) {
    if (store.hasStandIn(table)) {
      return Optional.of(store.rows(table));
    }
    return Optional.of(table)
        .filter(BOUNDED::contains)
        .map(same -> new Withdrawals(store).announced())
        .filter(withdrawals -> !withdrawals.replaced.isEmpty())
        .map(withdrawals -> withdrawals.rows(table));
  }

  Withdrawals announced() {
    notes().forEach(note -> store.warn(store.folder() + ": " + note));
    return this;
  }

  /** A sentence or two for each. */
  public List<String> notes() {
    return causes.stream().map(row -> row.get(NOTE)).toList();
  }

  public Set<String> scenarios(Doubt doubt) {
    return causes.stream()
        .filter(row -> Doubt.of(row) == doubt)
        .map(row -> row.get(SCENARIO))
        .collect(Collectors.toSet());
  }

  /** A table's rows in their stored order, with no bound that is withdrawn. */
  List<ResultRow> rows(ResultTable table) {
    Map<String, List<ResultRow>> rows =
        store.rows(table).stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.get(SCENARIO), LinkedHashMap::new, Collectors.toList()));
    replaced.forEach((scenario, own) -> rows.put(scenario, ResultRow.of(table, own)));
    return rows.values().stream().flatMap(List::stream).toList();
  }
}
