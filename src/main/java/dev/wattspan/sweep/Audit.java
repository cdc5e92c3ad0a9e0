package dev.wattspan.sweep;

import static dev.wattspan.results.Columns.BEST_ENERGY;
import static dev.wattspan.results.Columns.BEST_MAKESPAN;
import static dev.wattspan.results.Columns.CONFIGURATION;
import static dev.wattspan.results.Columns.GENERATION;
import static dev.wattspan.results.Columns.GENERATIONS_DONE;
import static dev.wattspan.results.Columns.SCENARIO;
import static dev.wattspan.results.Columns.SCHEDULE;
import static dev.wattspan.results.Columns.SEED;

import dev.wattspan.analysis.Front;
import dev.wattspan.plan.Plan.Configuration;
import dev.wattspan.results.CheckedSchedule;
import dev.wattspan.results.Columns;
import dev.wattspan.results.PackedSchedule;
import dev.wattspan.results.ResultColumn;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.shop.Checker;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Figures;
import dev.wattspan.shop.Placement;
import dev.wattspan.shop.Shop;
import java.nio.BufferUnderflowException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks what is stored of a run that cannot be repeated: its rows against each other, and its
 * schedules by the checker. Only the points that were on the front of their commit have a schedule.
 */
public final class Audit implements Replay {
  private final StoredRun run;
  private final Shop shop;
  private final ResultColumn<Double> time;
  private final ResultColumn<Double> energy;
  private final List<String> differences = new ArrayList<>();

  // Both are by the time objective, which tells a run's points apart.
  private final NavigableMap<Double, ResultRow> points = new TreeMap<>();
  private final Map<Double, CheckedSchedule> schedules = new HashMap<>();

  Audit(StoredRun run) {
    this.run = run;
    shop = run.configuration().instance().shop();
    time = Columns.timeOf(run.row());
    energy = Columns.energyOf(run.row());
    checkIds();
    run.rows(Tables.POINTS).stream().filter(this::isWhole).forEach(this::addPoint);
    checkDominance();
    checkTrace();
    run.rows(Tables.CANDIDATES).stream().filter(this::isWhole).forEach(this::addSchedule);
    if (isWhole(run.row())) {
      checkAsPoint(run.row());
    }
    checkFront();
  }

  public StoredRun run() {
    return run;
  }

  @Override
  public List<String> differences() {
    return differences;
  }

  /** Its rows of {@code points}, fastest first. */
  public List<ResultRow> points() {
    return List.copyOf(points.values());
  }

  /** Whether a point is the one that {@code runs} describes. */
  public boolean isBest(ResultRow point) {
    return point.get(time).equals(run.row().find(time));
  }

  /** That of a point, if it is stored and the checker confirms it. */
  public Optional<CheckedSchedule> schedule(ResultRow point) {
    return Optional.ofNullable(schedules.get(point.get(time)));
  }

  private void require(boolean holds, String fault) {
    if (!holds) {
      differences.add(fault);
    }
  }

  private String place(ResultRow row) {
    return "%s at %s %s".formatted(row.table(), time.name(), Decimals.text(row.exact(time)));
  }

  private boolean isWhole(ResultRow row) {
    boolean whole =
        Stream.of(row.find(time), row.find(energy))
            .allMatch(figure -> figure != null && Double.isFinite(figure));
    require(
        whole, "a row of %s lacks its %s or %s".formatted(row.table(), time.name(), energy.name()));
    return whole;
  }

  /** The ids are digests of the shop, the settings and the seed, and so vouch for those. */
  private void checkIds() {
    Configuration configuration = run.configuration();
    require(
        configuration.scenarioId().equals(run.row().find(SCENARIO))
            && configuration.id().equals(run.row().find(CONFIGURATION))
            && Parameters.runId(configuration.id(), run.row().get(SEED)).equals(run.id()),
        "its ids are not those of its shop, settings and seed");
  }

  private void addPoint(ResultRow point) {
    require(points.put(point.get(time), point) == null, "it has two rows of " + place(point));
    require(
        Stream.of(SCENARIO, CONFIGURATION)
            .allMatch(id -> Objects.equals(point.find(id), run.row().find(id))),
        "its row of %s names another scenario or configuration".formatted(place(point)));
  }

  /** Two energies that differ may be stored as the same double, so a tie is no fault. */
  private void checkDominance() {
    double least = Double.POSITIVE_INFINITY;
    for (ResultRow point : points.values()) {
      require(point.get(energy) <= least, "its row of %s is dominated".formatted(place(point)));
      least = Math.min(least, point.get(energy));
    }
  }

  /** A run drops a point that ties with a faster one only after its last step is recorded. */
  private void checkTrace() {
    require(
        run.rows(Tables.TRACE).stream()
            .max(Comparator.comparing(step -> step.get(GENERATION)))
            .filter(last -> last.get(GENERATION).equals(run.row().find(GENERATIONS_DONE)))
            .filter(
                last ->
                    points.headMap(last.get(BEST_MAKESPAN), true).values().stream()
                        .anyMatch(point -> point.get(energy).equals(last.find(BEST_ENERGY))))
            .isPresent(),
        "its trace does not end with its last generation at one of its points");
  }

  private void addSchedule(ResultRow candidate) {
    List<Placement> placements;
    try {
      placements = PackedSchedule.unpack(shop, candidate.get(SCHEDULE));
    } catch (BufferUnderflowException | IndexOutOfBoundsException | NumberFormatException e) {
      differences.add("its schedule in %s is not one of this shop".formatted(place(candidate)));
      return;
    }
    Checker.Verdict verdict = Checker.check(shop, run.configuration().model(), placements);
    if (!verdict.violations().isEmpty()) {
      differences.add(
          "the checker rejects its schedule in %s: %s"
              .formatted(place(candidate), verdict.violations().get(0).replaceFirst("\\.$", "")));
      return;
    }
    schedules.put(candidate.get(time), new CheckedSchedule(shop, placements, verdict));
    checkAsPoint(candidate);
  }

  /** Holds a row to the point of its time, and both to that point's schedule if there is one. */
  private void checkAsPoint(ResultRow row) {
    ResultRow point = points.get(row.get(time));
    if (point == null) {
      differences.add("its row of %s is none of its points".formatted(place(row)));
      return;
    }
    compare(row, point, "points");
    schedule(row).ifPresent(checked -> compare(row, checked.summary(Tables.FRONT), "the checker"));
  }

  /** A row from before a figure was added has nothing in that column. */
  private void compare(ResultRow row, ResultRow other, String source) {
    for (Figures.Kind figure : Figures.Kind.values()) {
      String column = figure.column();
      if (row.table().has(column)
          && other.table().has(column)
          && row.cell(column) instanceof Number own
          && other.cell(column) instanceof Number theirs) {
        require(
            own.doubleValue() == theirs.doubleValue(),
            "its row of %s has %s %s, where %s has %s"
                .formatted(place(row), column, own, source, theirs));
      }
    }
  }

  /** While a sweep is unfinished, the front and its schedules need not belong together. */
  private void checkFront() {
    Store store = run.store();
    if (!store.isCurrent(Tables.FRONT) || !store.isCurrent(Tables.SCHEDULES)) {
      store.warn(
          store.folder()
              + ": the front or its schedules are damaged or out of date, and so are not checked.");
      return;
    }
    List<ResultRow> front = run.rows(Tables.FRONT).stream().filter(this::isWhole).toList();
    Map<List<Object>, List<ResultRow>> rows = Front.schedules(store, front);
    for (ResultRow point : front) {
      checkAsPoint(point);
      Set<Placement> shown = placements(rows.getOrDefault(Front.key(point), List.of()).stream());
      require(
          schedule(point)
              .filter(checked -> placements(checked.rows(point.get(SCENARIO))).equals(shown))
              .isPresent(),
          "the schedule of its row of %s is not one that the run stored".formatted(place(point)));
    }
  }

  private static Set<Placement> placements(Stream<ResultRow> rows) {
    return rows.map(CheckedSchedule::placement).collect(Collectors.toSet());
  }
}
