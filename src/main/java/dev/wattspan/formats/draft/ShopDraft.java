package dev.wattspan.formats.draft;

import static dev.wattspan.shop.BadInputException.quote;
import static java.math.BigDecimal.ZERO;

import dev.wattspan.formats.Limits;
import dev.wattspan.formats.Notes;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Names;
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
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers what a shop's files say, in any order, and refuses what is missing or in conflict. */
public final class ShopDraft {
  private record Stated(BigDecimal value, Supplier<String> place) {}

  private record Slot(String job, String operation) {}

  private static final Pattern ANY = Pattern.compile("(?i)(any|all)( machines?)?");
  private static final Pattern JOINT = Pattern.compile(" ?[-+&] ?| (?:and|or) ");

  public final PlantDraft plant = new PlantDraft();

  private final String file;
  private final Notes notes;
  private final Map<Slot, DraftOperation> operations = new LinkedHashMap<>();
  private final List<Chains.Link> links = new ArrayList<>();
  private Map<String, List<DraftOperation>> chains = Map.of();
  private final Map<String, Map<Field, Stated>> machines = new HashMap<>();
  private final Map<List<String>, Stated> trips = new HashMap<>();

  // The first spelling of each name, by its letters in lower case.
  private final Map<String, String> jobSpellings = new HashMap<>();
  private final Map<String, String> machineSpellings = new HashMap<>();

  private int operationCount;
  private int optionCount;
  private boolean hasPower;
  private boolean energyFirst;

  public ShopDraft(String file, Notes notes) {
    this.file = file;
    this.notes = notes;
  }

  /** Finds an operation or makes it known, so that it is refused if it gets no option. */
  public DraftOperation operation(Supplier<String> place, Key key) {
    String job = spelling(jobSpellings, key.job(), place);
    return operations.computeIfAbsent(
        new Slot(job, key.sequence().isEmpty() ? Names.folded(key.name()) : key.sequence()),
        unused -> {
          Limits.OPERATIONS.require(++operationCount, file);
          return new DraftOperation(new Key(job, key.name(), key.label(), key.sequence()), place);
        });
  }

  public DraftOption addOption(Supplier<String> place, DraftOperation operation, String machine) {
    Limits.OPTIONS.require(++optionCount, file);
    DraftOption option = new DraftOption(spelling(machineSpellings, machine, place), place);
    machines.computeIfAbsent(option.machine, unused -> new EnumMap<>(Field.class));
    operation.options().add(option);
    return option;
  }

  /** For a format that has only numbers. */
  public DraftOption addOption(
      Supplier<String> place, int job, int position, int machine, BigDecimal time) {
    DraftOption option =
        addOption(place, operation(place, Key.of("J" + job, position)), "M" + machine);
    option.set(Field.TIME, time);
    return option;
  }

  /** Call where the user has named the energy, which then wins over a machine's power. */
  public void preferEnergy() {
    energyFirst = true;
  }

  public boolean isEmpty() {
    return operationCount == 0;
  }

  public void link(Chains.Link link) {
    Limits.OPTIONS.require(links.size(), file);
    links.add(link);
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

  /** Call when all operations and precedences are in. It refuses those that lack a machine. */
  public void closeRoutes() {
    if (operations.isEmpty()) {
      throw new BadInputException(file + ": there are no operations. Add a row for each.");
    }
    Map<String, List<DraftOperation>> unordered = new LinkedHashMap<>();
    operations.forEach(
        (slot, operation) ->
            unordered.computeIfAbsent(slot.job, unused -> new ArrayList<>(1)).add(operation));
    operations.clear();
    unordered
        .values()
        .forEach(each -> each.forEach(operation -> notes.attempt(operation::requireMachines)));
    notes.refuseFaults();
    unordered.values().stream()
        .flatMap(List::stream)
        .flatMap(operation -> operation.options().stream())
        .filter(option -> isSeveral(option.machine))
        .findFirst()
        .ifPresent(
            option -> {
              throw new BadInputException(
                  "%s: %s is no one machine. List the machines that can each run the operation, as in \"M1; M2\". One that needs several at once cannot be scheduled."
                      .formatted(option.place.get(), quote(option.machine)));
            });
    chains = new Chains(file, links, notes).order(unordered);
  }

  /** As "Any" is, or "M1+M2" in a shop that has those two. */
  private boolean isSeveral(String machine) {
    return machineSpellings.size() > 1
        && (ANY.matcher(machine).matches()
            || (JOINT.matcher(machine).find()
                && JOINT
                        .splitAsStream(Names.folded(machine))
                        .filter(machineSpellings::containsKey)
                        .count()
                    > 1));
  }

  /** Each job's operations in order, with the jobs as the file has them. */
  public Map<String, List<DraftOperation>> chains() {
    return chains;
  }

  private Stream<DraftOption> options() {
    return chains.values().stream()
        .flatMap(List::stream)
        .flatMap(operation -> operation.options().stream());
  }

  /** Whether some option has a time, or else whether some has a power or an energy. */
  public boolean has(Field field) {
    return options()
        .anyMatch(option -> (field == Field.TIME ? option.time : option.figure) != null);
  }

  public List<String> machineNames() {
    return machines.keySet().stream().sorted(Names.NATURAL).toList();
  }

  public void setFigure(Supplier<String> place, String machine, Field field, BigDecimal value) {
    hasPower |= field != Field.SETUP_POWER;
    Stated earlier =
        machines
            .computeIfAbsent(
                spelling(machineSpellings, machine, place), unused -> new EnumMap<>(Field.class))
            .putIfAbsent(field, new Stated(value, place));
    requireSame(earlier, value, place, () -> field.column() + " of machine " + quote(machine));
  }

  public void addTrip(Supplier<String> place, String from, String to, BigDecimal time) {
    requireSame(
        trips.putIfAbsent(List.of(from, to), new Stated(time, place)),
        time,
        place,
        () -> "the time from " + quote(from) + " to " + quote(to));
  }

  public boolean hasTrips() {
    return !trips.isEmpty();
  }

  public boolean hasTrip(String from, String to) {
    return trips.containsKey(List.of(from, to));
  }

  private static void requireSame(
      @Nullable Stated earlier, BigDecimal value, Supplier<String> place, Supplier<String> what) {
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
  public Shop build(Measures measures) {
    hasPower |= has(Field.POWER);
    List<String> names = machineNames();
    Map<String, Integer> index = new HashMap<>();
    names.forEach(name -> index.put(name, index.size()));
    List<Shop.Job> built = new ArrayList<>();
    chains.forEach((job, operations) -> built.add(job(job, operations, index)));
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
    warnOfLists(names);
    return new Shop(
        built, names.stream().map(this::machine).toList(), transport, hasPower, measures);
  }

  private Shop.Job job(String name, List<DraftOperation> operations, Map<String, Integer> index) {
    List<String> names = Chains.plainNames(operations);
    List<Shop.Operation> chain = new ArrayList<>();
    for (DraftOperation operation : operations) {
      chain.add(
          new Shop.Operation(
              names.get(chain.size()),
              operation.options().stream()
                  .map(option -> option(index.getOrDefault(option.machine, -1), operation, option))
                  .toList()));
    }
    return new Shop.Job(name, chain, plant.releases.get(name), plant.dueDates.get(name));
  }

  private Shop.Option option(int index, DraftOperation operation, DraftOption option) {
    if (option.time == null) {
      throw new BadInputException(
          "%s: the table of times has none for %s on machine %s. Add it there."
              .formatted(option.place.get(), operation.describe(), quote(option.machine)));
    }
    boolean yields =
        option.kind == Field.ENERGY
            && !energyFirst
            && figure(option.machine, Field.POWER).isPresent();
    if (yields) {
      notes.warn(
          file
              + ": the operations' energy is not used, since their machines have a power. To use"
              + " it, name its column as the energy.");
    }
    BigDecimal own = yields ? null : option.power(notes);
    if (own != null) {
      return option.build(index, own, option.kind == Field.CUTTING_POWER);
    }
    Optional<BigDecimal> power = figure(option.machine, Field.POWER);
    Optional<BigDecimal> cuttingPower = figure(option.machine, Field.CUTTING_POWER);
    if (hasPower && power.isEmpty() && cuttingPower.isEmpty()) {
      throw new BadInputException(
          "%s: there is no power for machine %s. Give it here, or as that machine's power in a machines table."
              .formatted(option.place.get(), quote(option.machine)));
    }
    return option.build(index, power.or(() -> cuttingPower).orElse(ZERO), cuttingPower.isPresent());
  }

  private Shop.Machine machine(String name) {
    return new Shop.Machine(
        name,
        figure(name, Field.STARTUP_TIME).orElse(ZERO),
        figure(name, Field.STARTUP_POWER).orElse(ZERO),
        figure(name, Field.IDLE_POWER).orElse(ZERO),
        figure(name, Field.RESTART_TIME).orElse(null),
        figure(name, Field.RESTART_ENERGY).orElse(null),
        figure(name, Field.SETUP_POWER).orElse(null));
  }

  private void warnOfLists(List<String> names) {
    Set<String> known = Set.copyOf(names);
    names.stream()
        .filter(
            name ->
                Stream.of(name.split(" ?[,;/|] ?", -1))
                    .anyMatch(part -> !part.equals(name) && known.contains(part)))
        .findFirst()
        .ifPresent(
            name ->
                notes.warn(
                    "%s: %s is taken as one machine, though a part of it names another. If it is a list, head its column \"machines\"."
                        .formatted(file, quote(name))));
  }

  /** A figure that some machines have and others lack is more likely forgotten than 0. */
  private void noteGaps(List<String> names) {
    if (!hasPower) {
      notes.understood(file + ": there are no power figures, so it runs with alpha 0 alone.");
      return;
    }
    for (Field field : Field.OF_MACHINE.subList(0, 3)) {
      List<String> lacking = names.stream().filter(name -> figure(name, field).isEmpty()).toList();
      if (lacking.size() == names.size() && field == Field.IDLE_POWER) {
        notes.warn(
            file
                + ": idle_power is not given, so it is 0, and a machine that waits uses no energy."
                + " Add that column to count it.");
      } else if (lacking.size() == names.size()) {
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
        .map(Stated::value);
  }
}
