package dev.wattspan.search.problem;

import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Plant;
import dev.wattspan.shop.Shop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The time that a machine needs between two options, in ticks. */
final class Setups {
  /** Over all matrices, which then take 160 MB. */
  private static final long MOST_CELLS = 20_000_000;

  // Places in a matrix: of a machine that has had no work yet, and of any family that no row names.
  private static final int FRESH = 0;
  private static final int UNLISTED = 1;
  private static final long ABSENT = -1;

  private final Routes routes;
  private final int size;

  /**
   * By machine, row by row from the earlier family. Machines with no rows of their own share one.
   */
  private final long[][] matrix;

  // By option.
  private final int[] place;
  private final int[] family;
  private final long[][] matrixOf;

  /** By option plus one, so that the first is that of no option. */
  private final int[] rowOf;

  private final long[] own;
  private final boolean[] sparedWithinFamily;
  private long @Nullable [] known;

  Setups(Rates rates, Routes routes, Units units) {
    this.routes = routes;
    List<Plant.Setup> rows = rates.shop().plant().setups();
    Map<String, Integer> places = new HashMap<>(Map.of("", FRESH));
    rows.stream()
        .flatMap(row -> Stream.of(row.from(), row.to()))
        .forEach(name -> places.putIfAbsent(name, places.size() + 1));
    size = places.size() + 1;
    if ((rows.stream().map(Plant.Setup::machine).distinct().count() + 1) * size * size
        > MOST_CELLS) {
      throw new BadInputException(
          "the table of set-ups names %s families, which is too many to hold for its machines. Join like ones into one family."
              .formatted(size - 2));
    }
    Map<Integer, List<Plant.Setup>> byMachine =
        rows.stream().collect(Collectors.groupingBy(Plant.Setup::machine));
    long[] shared = new long[size * size];
    Arrays.fill(shared, ABSENT);
    matrix = new long[rates.shop().machines().size()][];
    for (int machine = Plant.EVERY_MACHINE; machine < matrix.length; machine++) {
      long[] cells = machine >= 0 && byMachine.containsKey(machine) ? shared.clone() : shared;
      for (Plant.Setup row : byMachine.getOrDefault(machine, List.of())) {
        cells[
                places.getOrDefault(row.from(), UNLISTED) * size
                    + places.getOrDefault(row.to(), UNLISTED)] =
            units.ticks(rates.setup(row.time()));
      }
      if (machine >= 0) {
        matrix[machine] = cells;
      }
    }

    int options = routes.options.size();
    place = new int[options];
    family = new int[options];
    matrixOf = new long[options][];
    rowOf = new int[options + 1];
    own = new long[options];
    sparedWithinFamily = new boolean[options];
    Map<String, Integer> families = new HashMap<>();
    for (int i = 0; i < options; i++) {
      Shop.Option option = routes.options.get(i);
      String name =
          Objects.requireNonNullElse(
              option.family(), rates.shop().jobs().get(routes.jobOfOption[i]).name());
      place[i] = places.getOrDefault(name, UNLISTED);
      matrixOf[i] = matrix[routes.machineOf[i]];
      rowOf[i + 1] = place[i] * size;
      family[i] = families.computeIfAbsent(name, unused -> families.size());
      own[i] = units.ticks(rates.setup(option.setupTime()));
      sparedWithinFamily[i] = option.family() != null;
    }
  }

  /** {@code previous} is -1 for a machine's first. */
  long between(int previous, int option) {
    long listed = matrixOf[option][rowOf[previous + 1] + place[option]];
    if (listed != ABSENT) {
      return listed;
    }
    return previous >= 0 && sparedWithinFamily[option] && family[previous] == family[option]
        ? 0
        : own[option];
  }

  /** By option: no order gives it a shorter set-up. */
  synchronized long[] least() {
    if (known == null) {
      known = findLeast();
    }
    return known.clone();
  }

  private long[] findLeast() {
    Map<Integer, Map<Integer, List<Integer>>> samples = new HashMap<>();
    Map<List<Integer>, Integer> members = new HashMap<>();
    for (int option = 0; option < own.length; option++) {
      members.merge(List.of(routes.machineOf[option], family[option]), 1, Integer::sum);
      List<Integer> sample =
          samples
              .computeIfAbsent(routes.machineOf[option], unused -> new HashMap<>())
              .computeIfAbsent(place[option], unused -> new ArrayList<>());
      // Options of one place are alike as predecessors, and of two, one is not the option itself.
      if (sample.size() < 2) {
        sample.add(option);
      }
    }
    long[] least = new long[own.length];
    for (int option = 0; option < own.length; option++) {
      int machine = routes.machineOf[option];
      boolean spared =
          sparedWithinFamily[option]
              && place[option] == UNLISTED
              && members.getOrDefault(List.of(machine, family[option]), 0) > 1;
      least[option] = spared ? 0 : between(-1, option);
      for (List<Integer> sample : samples.getOrDefault(machine, Map.of()).values()) {
        for (int previous : sample) {
          least[option] =
              previous == option
                  ? least[option]
                  : Math.min(least[option], between(previous, option));
        }
      }
    }
    return least;
  }
}
