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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers what a shop's files say, in any order, and refuses what is missing or in conflict. */
final class ShopDraft {
  /** The figures that belong to a machine, in the instance or in a machines table. */
  static final List<String> MACHINE_COLUMNS =
      List.of("startup_time", "startup_power", "idle_power", "restart_time", "restart_energy");

  private record Figure(BigDecimal value, String place) {}

  private record Option(
      BigDecimal time, @Nullable BigDecimal power, boolean cutting, String place) {}

  private final Map<String, Map<String, Map<String, Option>>> jobs = new LinkedHashMap<>();
  private final Map<String, Map<String, Figure>> machines = new HashMap<>();
  private final Map<List<String>, Figure> trips = new HashMap<>();
  private final Consumer<String> warnings;

  ShopDraft(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  void addOption(
      String place,
      String job,
      String operation,
      String machine,
      BigDecimal time,
      @Nullable BigDecimal power,
      boolean cutting) {
    machines.computeIfAbsent(machine, unused -> new HashMap<>());
    Option earlier =
        jobs.computeIfAbsent(job, unused -> new LinkedHashMap<>())
            .computeIfAbsent(operation, unused -> new HashMap<>())
            .put(machine, new Option(time, power, cutting, place));
    if (earlier != null) {
      throw new BadInputException(
          "%s: job %s operation %s has machine %s twice (also %s). Keep one."
              .formatted(place, quote(job), quote(operation), quote(machine), earlier.place()));
    }
  }

  /** The instance's name for a machine of another table, where {@code M1} and {@code 1} match. */
  Optional<String> machineCalled(String name) {
    String number = name.replaceFirst("^[Mm](?=\\d+$)", "");
    List<String> spellings =
        number.matches("\\d+") ? List.of(name, number, "M" + number) : List.of(name);
    return spellings.stream().filter(machines::containsKey).findFirst();
  }

  List<String> machineNames() {
    return machines.keySet().stream().sorted(Names.NATURAL).toList();
  }

  void setFigure(String place, String machine, String column, BigDecimal value) {
    Figure earlier =
        machines
            .computeIfAbsent(machine, unused -> new HashMap<>())
            .putIfAbsent(column, new Figure(value, place));
    requireSame(earlier, value, place, column + " of machine " + quote(machine));
  }

  void addTrip(String place, String from, String to, BigDecimal time) {
    Figure earlier = trips.putIfAbsent(List.of(from, to), new Figure(time, place));
    requireSame(earlier, time, place, "the time from " + quote(from) + " to " + quote(to));
  }

  boolean hasTrip(String from, String to) {
    return trips.containsKey(List.of(from, to));
  }

  private static void requireSame(
      @Nullable Figure earlier, BigDecimal value, String place, String what) {
    if (earlier != null && earlier.value().compareTo(value) != 0) {
      throw new BadInputException(
          "%s: %s is %s here, but %s at %s. Give it one value."
              .formatted(
                  place,
                  what,
                  Decimals.text(value),
                  Decimals.text(earlier.value()),
                  earlier.place()));
    }
  }

  /** Machines and options are put in name order, so that the order of rows changes no result. */
  Shop build() {
    List<String> names = machineNames();
    Map<String, Integer> index = new HashMap<>();
    names.forEach(name -> index.put(name, index.size()));
    boolean hasPower =
        machines.values().stream().anyMatch(figures -> !figures.isEmpty())
            || jobs.values().stream()
                .flatMap(job -> job.values().stream())
                .flatMap(operation -> operation.values().stream())
                .anyMatch(option -> option.power() != null);

    List<Shop.Job> built = new ArrayList<>();
    jobs.forEach(
        (job, operations) -> {
          List<Shop.Operation> chain = new ArrayList<>();
          operations.forEach(
              (operation, options) -> {
                List<Shop.Option> eligible = new ArrayList<>();
                options.forEach(
                    (machine, option) ->
                        eligible.add(
                            option(index.getOrDefault(machine, -1), machine, option, hasPower)));
                eligible.sort(Comparator.comparingInt(Shop.Option::machine));
                chain.add(new Shop.Operation(operation, eligible));
              });
          if (Names.areNumbered(operations.keySet())) {
            chain.sort(Comparator.comparing(Shop.Operation::name, Names.NUMBERED));
          }
          built.add(new Shop.Job(job, chain));
        });
    built.sort(Comparator.comparing(Shop.Job::name, Names.NATURAL));

    List<Shop.Trip> transport = new ArrayList<>();
    trips.forEach(
        (ends, time) -> {
          if (time.value().signum() > 0) {
            transport.add(
                new Shop.Trip(
                    index.getOrDefault(ends.get(0), -1),
                    index.getOrDefault(ends.get(1), -1),
                    time.value()));
          }
        });
    transport.sort(Comparator.comparingInt(Shop.Trip::from).thenComparingInt(Shop.Trip::to));
    warnOfGaps(names);
    return new Shop(
        built, names.stream().map(this::machine).toList(), transport, hasPower, Measures.NONE);
  }

  private Shop.Option option(int index, String machine, Option option, boolean hasPower) {
    if (option.power() != null) {
      return new Shop.Option(index, option.time(), option.power(), option.cutting());
    }
    Optional<BigDecimal> power = figure(machine, "power");
    Optional<BigDecimal> cuttingPower = figure(machine, "cutting_power");
    if (hasPower && power.isEmpty() && cuttingPower.isEmpty()) {
      throw new BadInputException(
          "%s: there is no power for machine %s. Give it here, or as that machine's power in a machines table."
              .formatted(option.place(), quote(machine)));
    }
    return new Shop.Option(
        index, option.time(), power.or(() -> cuttingPower).orElse(ZERO), cuttingPower.isPresent());
  }

  private Shop.Machine machine(String name) {
    return new Shop.Machine(
        name,
        figure(name, "startup_time").orElse(ZERO),
        figure(name, "startup_power").orElse(ZERO),
        figure(name, "idle_power").orElse(ZERO),
        figure(name, "restart_time").orElse(null),
        figure(name, "restart_energy").orElse(null));
  }

  /** A figure that some machines have and others lack is more likely forgotten than 0. */
  private void warnOfGaps(List<String> names) {
    for (String column : MACHINE_COLUMNS.subList(0, 3)) {
      List<String> lacking = names.stream().filter(name -> figure(name, column).isEmpty()).toList();
      if (!lacking.isEmpty() && lacking.size() < names.size()) {
        warnings.accept(
            "%s is taken as 0 for the machines that lack it, such as %s."
                .formatted(column, quote(lacking.get(0))));
      }
    }
  }

  private Optional<BigDecimal> figure(String machine, String column) {
    return Optional.ofNullable(machines.getOrDefault(machine, Map.of()).get(column))
        .map(Figure::value);
  }
}
