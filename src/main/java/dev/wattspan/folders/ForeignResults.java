package dev.wattspan.folders;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.analysis.Front;
import dev.wattspan.formats.Notes;
import dev.wattspan.formats.shops.NamedColumns;
import dev.wattspan.formats.shops.NamedColumns.Cells;
import dev.wattspan.formats.words.Names;
import dev.wattspan.io.Location;
import dev.wattspan.plan.Instance;
import dev.wattspan.plan.Seeds;
import dev.wattspan.results.Store;
import dev.wattspan.results.SweepLog;
import dev.wattspan.results.Tables;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Figures;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Placement;
import dev.wattspan.shop.Shop;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file of another program's results, read against a folder's scenarios. It has whole schedules,
 * or else points alone.
 */
final class ForeignResults {
  private static final List<String> OF_SCHEDULE =
      List.of("job", "operation", "machine", "start_time");
  private static final List<String> FIGURES =
      Stream.of(Figures.Kind.values()).map(Figures.Kind::column).toList();
  private static final List<String> NUMERIC =
      Stream.concat(
              FIGURES.stream(),
              Stream.of("seed", "start_time", "end_time", "evaluations", "elapsed_seconds"))
          .toList();

  /** A schedule or a point, with the figures that its rows claim. */
  record Offered(String place, Map<Figures.Kind, BigDecimal> figures, List<Placement> schedule) {}

  /** One run. What the file does not say is null. */
  record ForeignRun(
      Instance instance,
      Model model,
      int seed,
      @Nullable BigDecimal evaluations,
      @Nullable BigDecimal seconds,
      List<Offered> solutions) {}

  /** A shop's names, as another program may spell them. */
  private record Spelling(
      Names jobs,
      Names machines,
      Map<String, Names> operations,
      Map<List<String>, BigDecimal> times) {
    static Spelling of(Shop shop) {
      Map<String, Names> operations = new HashMap<>();
      Map<List<String>, BigDecimal> times = new HashMap<>();
      for (Shop.Job job : shop.jobs()) {
        operations.put(
            job.name(), new Names(job.operations().stream().map(Shop.Operation::name).toList()));
        job.operations()
            .forEach(
                step ->
                    step.options()
                        .forEach(
                            option ->
                                times.put(
                                    List.of(
                                        job.name(),
                                        step.name(),
                                        shop.machines().get(option.machine()).name()),
                                    option.time())));
      }
      return new Spelling(
          new Names(operations.keySet()),
          new Names(shop.machines().stream().map(Shop.Machine::name).toList()),
          operations,
          times);
    }
  }

  final boolean hasSchedules;
  private final NamedColumns table;
  private final SweepLog shops;
  private final Map<String, List<Front>> scenarios;
  private final @Nullable String scenario;
  private final Map<String, Spelling> spellings = new HashMap<>();

  /**
   * @param scenario the beginning of the id of the one that rows which name none are of
   */
  ForeignResults(Location file, Store store, @Nullable String scenario) {
    table = new NamedColumns(file, NUMERIC, Notes.warningsTo(store::warn));
    this.scenario = scenario;
    shops = new SweepLog(store);
    scenarios =
        Front.read(store).stream()
            .collect(Collectors.groupingBy(Front::instance, TreeMap::new, Collectors.toList()));
    table.require("seed", "with a whole number for each run");
    hasSchedules = OF_SCHEDULE.stream().anyMatch(table::has);
    OF_SCHEDULE.stream()
        .filter(column -> hasSchedules)
        .forEach(column -> table.require(column, "for the schedules"));
    List<String> unused =
        table.besides(
            Stream.of(
                    NUMERIC,
                    OF_SCHEDULE,
                    List.of(NamedColumns.INSTANCE, "scenario", "point"),
                    Tables.SCHEDULES.columnNames())
                .flatMap(List::stream)
                .toList());
    if (!unused.isEmpty()) {
      store.warn(
          "%s: these columns are not used: %s."
              .formatted(
                  table.name(),
                  unused.stream().map(BadInputException::quote).collect(Collectors.joining(", "))));
    }
  }

  List<ForeignRun> read() {
    Map<List<Object>, List<Cells>> byRun = new LinkedHashMap<>();
    Map<List<String>, Front> known = new HashMap<>();
    table
        .rows()
        .forEach(
            row -> {
              Front front =
                  known.computeIfAbsent(
                      List.of(row.text(NamedColumns.INSTANCE), row.text("scenario")),
                      unused -> scenarioOf(row));
              byRun
                  .computeIfAbsent(List.of(front.id(), seedOf(row)), unused -> new ArrayList<>())
                  .add(row);
            });
    return byRun.values().stream().map(rows -> run(scenarioOf(rows.get(0)), rows)).toList();
  }

  private static int seedOf(Cells row) {
    String text = Decimals.text(row.number("seed"));
    try {
      return (Integer) Seeds.SEED.parse(text);
    } catch (BadInputException e) {
      throw e.at(row.place());
    }
  }

  private Front scenarioOf(Cells row) {
    String name =
        row.instanceAmong(scenarios.keySet())
            .orElseThrow(
                () ->
                    BadInputException.unknown(
                            "instance", row.name(NamedColumns.INSTANCE), scenarios.keySet())
                        .at(row.place()));
    String id =
        row.text("scenario").isEmpty()
            ? Objects.requireNonNullElse(scenario, "")
            : row.text("scenario");
    List<Front> all = scenarios.getOrDefault(name, List.of());
    List<Front> found = all.stream().filter(front -> front.id().startsWith(id)).toList();
    if (found.size() != 1) {
      throw row.fault(
          "%s has %s here. Say which this run is of, in a column \"scenario\" or with --scenario: %s."
              .formatted(
                  name,
                  found.isEmpty() ? "no scenario " + quote(id) : found.size() + " scenarios",
                  all.stream()
                      .limit(4)
                      .map(front -> front.id() + " is " + front.label())
                      .collect(Collectors.joining("; "))));
    }
    return found.get(0);
  }

  private ForeignRun run(Front front, List<Cells> rows) {
    Instance instance = shops.instance(front.instanceId());
    Function<String, @Nullable BigDecimal> most =
        column ->
            rows.stream()
                .flatMap(row -> Stream.ofNullable(amount(row, column)))
                .max(Comparator.naturalOrder())
                .orElse(null);
    return new ForeignRun(
        instance,
        front.model(),
        seedOf(rows.get(0)),
        most.apply("evaluations"),
        most.apply("elapsed_seconds"),
        hasSchedules
            ? schedules(instance, rows)
            : rows.stream().map(row -> point(instance, front.model(), row)).toList());
  }

  private static @Nullable BigDecimal amount(Cells row, String column) {
    BigDecimal value = row.optional(column);
    if (value != null && value.signum() < 0) {
      throw row.fault(column + " is negative. Give the figure itself, or leave it empty.");
    }
    return value;
  }

  private static Map<Figures.Kind, BigDecimal> figures(Cells row) {
    Map<Figures.Kind, BigDecimal> figures = new EnumMap<>(Figures.Kind.class);
    for (Figures.Kind figure : Figures.Kind.values()) {
      Optional.ofNullable(row.optional(figure.column()))
          .ifPresent(value -> figures.put(figure, value));
    }
    return figures;
  }

  private Offered point(Instance instance, Model model, Cells row) {
    Map<Figures.Kind, BigDecimal> figures = figures(row);
    if (!instance.shop().hasPower()) {
      figures.putIfAbsent(Figures.Kind.TOTAL_ENERGY, BigDecimal.ZERO);
    }
    for (Figures.Kind objective : List.of(model.timeObjective(), model.energyObjective())) {
      if (!figures.containsKey(objective)) {
        table.require(
            objective.column(),
            "as an objective of %s, or give whole schedules".formatted(instance.name()));
        throw row.fault(objective.column() + " is empty. Fill it in, or remove the row.");
      }
    }
    figures.forEach(
        (figure, value) -> {
          if (value.signum() < 0
              && figure != Figures.Kind.MAX_LATENESS
              && figure != Figures.Kind.ENERGY_COST) {
            throw row.fault(figure.column() + " is negative. Give the figure itself.");
          }
        });
    return new Offered(row.place(), figures, List.of());
  }

  /**
   * Rows are of one schedule while they agree in their point and their figures. An operation that
   * comes again begins the next.
   */
  private List<Offered> schedules(Instance instance, List<Cells> rows) {
    Spelling names =
        spellings.computeIfAbsent(instance.id(), unused -> Spelling.of(instance.shop()));
    Map<List<Object>, Integer> repeats = new HashMap<>();
    Map<List<Object>, Offered> solutions = new LinkedHashMap<>();
    for (Cells row : rows) {
      Placement placed = placement(instance, names, row);
      List<Object> claim = List.of(row.text("point"), figures(row));
      int copy = repeats.merge(List.of(claim, placed.job(), placed.operation()), 1, Integer::sum);
      solutions
          .computeIfAbsent(
              List.of(claim, copy),
              unused -> new Offered(row.place(), figures(row), new ArrayList<>()))
          .schedule()
          .add(placed);
    }
    return List.copyOf(solutions.values());
  }

  private Placement placement(Instance instance, Spelling names, Cells row) {
    BiFunction<String, Names, String> name =
        (column, known) -> known.find(Names.plain(row.name(column))).orElse(row.name(column));
    String job = name.apply("job", names.jobs);
    String operation = name.apply("operation", names.operations.getOrDefault(job, names.jobs));
    String machine = name.apply("machine", names.machines);
    if (instance.shop().plant().hasBreaks()) {
      table.require("end_time", "since %s has breaks".formatted(instance.name()));
    }
    BigDecimal start = row.number("start_time");
    return new Placement(
        job,
        operation,
        machine,
        start,
        table.has("end_time")
            ? row.number("end_time")
            : start.add(
                names.times.getOrDefault(List.of(job, operation, machine), BigDecimal.ZERO)));
  }
}
