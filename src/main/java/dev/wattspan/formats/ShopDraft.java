package dev.wattspan.formats;

import static dev.wattspan.shop.BadInputException.quote;
import static java.math.BigDecimal.ZERO;

import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Measures;
import dev.wattspan.shop.Shop;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gathers what a shop's files say, in any order, and refuses what is missing or in conflict. */
final class ShopDraft {
  private record Figure(BigDecimal value, Supplier<String> place) {}

  private record Option(
      String machine,
      BigDecimal time,
      @Nullable BigDecimal power,
      boolean cutting,
      Supplier<String> place) {}

  private record Operation(String name, List<Option> options, Supplier<String> place) {}

  private final String file;
  private final Notes notes;
  private final Map<String, Map<String, Operation>> jobs = new LinkedHashMap<>();
  private final Map<String, Map<Field, Figure>> machines = new HashMap<>();
  private final Map<List<String>, Figure> trips = new HashMap<>();

  // The first spelling of each name, by its letters in lower case.
  private final Map<String, String> jobSpellings = new HashMap<>();
  private final Map<String, String> machineSpellings = new HashMap<>();

  private int operationCount;
  private int optionCount;
  private boolean hasPower;

  ShopDraft(String file, Notes notes) {
    this.file = file;
    this.notes = notes;
  }

  static String noMachine(String job, String operation) {
    return "job %s operation %s has no machine. Give a time on each machine that can run it."
        .formatted(quote(job), quote(operation));
  }

  /** Makes an operation known, so that it is refused if it gets no option. */
  void addOperation(Supplier<String> place, String job, String operation) {
    operation(place, job, operation);
  }

  private Operation operation(Supplier<String> place, String job, String operation) {

    return jobs.computeIfAbsent(
            spelling(jobSpellings, job, place), unused -> new LinkedHashMap<>(2))
        .computeIfAbsent(
            Names.folded(operation),
            unused -> {
              Limits.OPERATIONS.require(++operationCount, file);
              return new Operation(operation, new ArrayList<>(2), place);
            });
  }

  void addOption(
      Supplier<String> place,
      String job,
      String operation,
      String machine,
      BigDecimal time,
      @Nullable BigDecimal power,
      boolean cutting) {
    Limits.OPTIONS.require(++optionCount, file);
    String name = spelling(machineSpellings, machine, place);
    machines.computeIfAbsent(name, unused -> new EnumMap<>(Field.class));
    operation(place, job, operation).options.add(new Option(name, time, power, cutting, place));
    hasPower |= power != null;
  }

  private String spelling(Map<String, String> spellings, String name, Supplier<String> place) {
    String first = spellings.computeIfAbsent(Names.folded(name), unused -> name);
    if (!first.equals(name)) {
      notes.warnOnce(
          "case",
          () ->
              "%s: %s is taken as %s. Names that differ only in letter case are the same."
                  .formatted(place.get(), quote(name), quote(first)));
    }
    return first;
  }

  /** Refuses operations that have no machine, or one machine twice. */
  void requireMachines() {
    if (jobs.isEmpty()) {
      throw new BadInputException(file + ": there are no operations. Add a row for each.");
    }
    jobs.forEach(
        (job, operations) ->
            operations
                .values()
                .forEach(operation -> notes.attempt(() -> requireMachines(job, operation))));
    notes.refuseFaults();
  }

  private static void requireMachines(String job, Operation operation) {
    List<Option> options = operation.options;
    if (options.isEmpty()) {
      throw new BadInputException(noMachine(job, operation.name)).at(operation.place.get());
    }
    options.sort(Comparator.comparing(Option::machine, Names.NATURAL));
    for (int i = 1; i < options.size(); i++) {
      if (options.get(i).machine.equals(options.get(i - 1).machine)) {
        throw new BadInputException(
            "%s: job %s operation %s has machine %s twice (also %s). Keep one."
                .formatted(
                    options.get(i).place.get(),
                    quote(job),
                    quote(operation.name),
                    quote(options.get(i).machine),
                    options.get(i - 1).place.get()));
      }
    }
  }

  List<String> machineNames() {
    return machines.keySet().stream().sorted(Names.NATURAL).toList();
  }

  void setFigure(Supplier<String> place, String machine, Field field, BigDecimal value) {
    hasPower = true;
    Figure earlier =
        machines
            .computeIfAbsent(
                spelling(machineSpellings, machine, place), unused -> new EnumMap<>(Field.class))
            .putIfAbsent(field, new Figure(value, place));
    requireSame(earlier, value, place, () -> field.column() + " of machine " + quote(machine));
  }

  void addTrip(Supplier<String> place, String from, String to, BigDecimal time) {
    requireSame(
        trips.putIfAbsent(List.of(from, to), new Figure(time, place)),
        time,
        place,
        () -> "the time from " + quote(from) + " to " + quote(to));
  }

  boolean hasTrips() {
    return !trips.isEmpty();
  }

  boolean hasTrip(String from, String to) {
    return trips.containsKey(List.of(from, to));
  }

  private static void requireSame(
      @Nullable Figure earlier, BigDecimal value, Supplier<String> place, Supplier<String> what) {
    if (earlier != null && earlier.value().compareTo(value) != 0) {
      throw new BadInputException(
          "%s: %s is %s here, but %s at %s. Give it one value."
              .formatted(
                  place.get(),
                  what.get(),
                  Decimals.text(value),
                  Decimals.text(earlier.value()),
                  earlier.place.get()));
    }
  }

  /** Jobs, machines and options are in name order, so that the order of rows changes no result. */
  Shop build(Measures measures) {
    List<String> names = machineNames();
    Map<String, Integer> index = new HashMap<>();
    names.forEach(name -> index.put(name, index.size()));
    List<Shop.Job> built = new ArrayList<>();
    jobs.forEach((job, operations) -> built.add(job(job, List.copyOf(operations.values()), index)));
    built.sort(Comparator.comparing(Shop.Job::name, Names.NATURAL));
    List<Shop.Trip> transport = new ArrayList<>();
    trips.forEach(
        (ends, time) ->
            transport.add(
                new Shop.Trip(
                    index.getOrDefault(ends.get(0), -1),
                    index.getOrDefault(ends.get(1), -1),
                    time.value)));
    transport.removeIf(trip -> trip.time().signum() == 0);
    transport.sort(Comparator.comparingInt(Shop.Trip::from).thenComparingInt(Shop.Trip::to));
    noteGaps(names);
    return new Shop(
        built, names.stream().map(this::machine).toList(), transport, hasPower, measures);
  }

  private Shop.Job job(String name, List<Operation> operations, Map<String, Integer> index) {
    List<Shop.Operation> chain = new ArrayList<>();
    for (Operation operation : operations) {
      chain.add(
          new Shop.Operation(
              operation.name,
              operation.options.stream()
                  .map(option -> option(index.getOrDefault(option.machine, -1), option))
                  .toList()));
    }
    List<String> names = operations.stream().map(Operation::name).toList();
    if (Names.areNumbered(names)) {
      chain.sort(Comparator.comparing(Shop.Operation::name, Names.NUMBERED));
      Names.firstSkipped(chain.stream().map(Shop.Operation::name).toList())
          .ifPresent(
              skipped ->
                  notes.warnOnce(
                      "skipped",
                      () ->
                          "%s: job %s has no operation %s. Check that no row is missing."
                              .formatted(file, quote(name), skipped)));
    } else {
      notes.warnOnce(
          "order",
          () ->
              "%s: the operations of jobs such as %s are not numbered, so they run in the order of their rows."
                  .formatted(file, quote(name)));
    }
    return new Shop.Job(name, chain);
  }

  private Shop.Option option(int index, Option option) {
    if (option.power != null) {
      return new Shop.Option(index, option.time, option.power, option.cutting);
    }
    Optional<BigDecimal> power = figure(option.machine, Field.POWER);
    Optional<BigDecimal> cuttingPower = figure(option.machine, Field.CUTTING_POWER);
    if (hasPower && power.isEmpty() && cuttingPower.isEmpty()) {
      throw new BadInputException(
          "%s: there is no power for machine %s. Give it here, or as that machine's power in a machines table."
              .formatted(option.place.get(), quote(option.machine)));
    }
    return new Shop.Option(
        index, option.time, power.or(() -> cuttingPower).orElse(ZERO), cuttingPower.isPresent());
  }

  private Shop.Machine machine(String name) {
    return new Shop.Machine(
        name,
        figure(name, Field.STARTUP_TIME).orElse(ZERO),
        figure(name, Field.STARTUP_POWER).orElse(ZERO),
        figure(name, Field.IDLE_POWER).orElse(ZERO),
        figure(name, Field.RESTART_TIME).orElse(null),
        figure(name, Field.RESTART_ENERGY).orElse(null));
  }

  /** A figure that some machines have and others lack is more likely forgotten than 0. */
  private void noteGaps(List<String> names) {
    if (!hasPower) {
      notes.understood(file + ": there are no power figures, so it runs with alpha 0 alone.");
      return;
    }
    for (Field field : Field.OF_MACHINE.subList(0, 3)) {
      List<String> lacking = names.stream().filter(name -> figure(name, field).isEmpty()).toList();
      if (lacking.size() == names.size()) {
        notes.understood(file + ": " + field.column() + " is not given, so it is 0.");
      } else if (!lacking.isEmpty()) {
        notes.warn(
            "%s: %s is taken as 0 for the machines that lack it, such as %s."
                .formatted(file, field.column(), quote(lacking.get(0))));
      }
    }
  }

  private Optional<BigDecimal> figure(String machine, Field field) {
    return Optional.ofNullable(machines.getOrDefault(machine, Map.of()).get(field))
        .map(Figure::value);
  }
}
