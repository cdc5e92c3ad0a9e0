package dev.wattspan;

import dev.wattspan.search.problem.Problem;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Measures;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Origin;
import dev.wattspan.shop.Plant;
import dev.wattspan.shop.Shop;
import dev.wattspan.shop.Tariff;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Random plants for tests, with any of the tables. */
public final class Plants {
  public static final Path PROVEN = Path.of("src/test/resources/plants").toAbsolutePath();

  private static final List<String> FAMILIES = List.of("a", "b", "J1");

  private Plants() {}

  /** Times are whole minutes. Its model has no cap. */
  public static Problem random(
      Random random, int mostJobs, int mostOperations, int mostMachines, String... settings) {
    Shop shop =
        withWaits(shop(random, Shops.random(random, mostJobs, mostOperations, mostMachines, 0)));
    Map<String, Object> given =
        new HashMap<>(
            settings.length == 0
                ? Shops.randomModel(random).changed()
                : Shops.model(String.join(" ", settings)).changed());
    given.put("breaks", random.nextBoolean() ? "pause" : "avoid");
    given.put(
        "time_objective", shop.hasDueDates() && random.nextBoolean() ? "max_lateness" : "makespan");
    return new Problem(shop, Model.of(given));
  }

  /**
   * As {@link #random}, under a short tariff whose prices go down to {@code leastPrice} hundredths.
   */
  public static Problem priced(
      Random random,
      int leastPrice,
      int mostJobs,
      int mostOperations,
      int mostMachines,
      String... settings) {
    Problem plant = random(random, mostJobs, mostOperations, mostMachines, settings);
    List<Tariff.Step> steps = new ArrayList<>();
    for (int end = 0, left = 1 + random.nextInt(5); left > 0; left--) {
      end += 1 + random.nextInt(5);
      steps.add(
          new Tariff.Step(
              BigDecimal.valueOf(end),
              Decimals.normal(BigDecimal.valueOf(leastPrice + random.nextInt(40), 2)),
              BigDecimal.valueOf(random.nextInt(5))));
    }
    Map<String, Object> given = new HashMap<>(plant.model.changed());
    given.put(
        "energy_objective",
        List.of("energy_cost", "energy_cost", "emissions", "total_energy")
            .get(random.nextInt(settings.length == 0 ? 4 : 3)));
    return new Problem(
        plant.shop.with(plant.shop.plant().with(new Tariff(steps, random.nextInt(4) > 0, ""))),
        Model.of(given));
  }

  public static Shop shop(Random random, Shop plain) {
    boolean own = random.nextBoolean();
    boolean dates = random.nextBoolean();
    List<Shop.Job> jobs = new ArrayList<>();
    for (Shop.Job job : plain.jobs()) {
      jobs.add(
          job.dated(
                  job.name(),
                  dates ? maybe(random, 1, 6) : null,
                  dates ? maybe(random, -3, 20) : null)
              .withOptions(
                  option ->
                      Stream.of(
                          option.setUpAs(
                              random.nextInt(3) == 0 ? null : FAMILIES.get(random.nextInt(3)),
                              own ? maybe(random, 1, 3) : null))));
    }
    int machines = plain.machines().size();
    Map<List<Object>, Plant.Setup> setups = new LinkedHashMap<>();
    for (int row = random.nextBoolean() ? 0 : 12; row > 0; row--) {
      Plant.Setup setup =
          new Plant.Setup(
              random.nextInt(machines + 1) - 1,
              random.nextInt(4) == 0 ? "" : FAMILIES.get(random.nextInt(3)),
              FAMILIES.get(random.nextInt(3)),
              BigDecimal.valueOf(random.nextInt(4)));
      setups.put(List.of(setup.machine(), setup.from(), setup.to()), setup);
    }
    List<Plant.Downtime> downtime = new ArrayList<>();
    for (int row = random.nextBoolean() ? 0 : random.nextInt(7); row > 0; row--) {
      int start = random.nextInt(25);
      downtime.add(
          new Plant.Downtime(
              random.nextInt(machines + 1) - 1,
              BigDecimal.valueOf(start),
              BigDecimal.valueOf(start + 1 + random.nextInt(4))));
    }
    List<Plant.Shift> shifts = new ArrayList<>();
    for (int row = random.nextInt(5) > 0 ? 0 : 3; row > 0; row--) {
      int from = random.nextInt(30);
      shifts.add(
          new Plant.Shift(
              random.nextInt(machines + 1) - 1,
              DayOfWeek.of(1 + random.nextInt(2)),
              60 * from,
              60 * (from + 6 + random.nextInt(9))));
    }
    return new Shop(
        jobs,
        plain.machines().stream()
            .map(machine -> machine.withSetupPower(maybe(random, 0, 2)))
            .toList(),
        plain.transport(),
        true,
        new Measures("min", ""),
        new Plant(
            List.copyOf(setups.values()),
            downtime,
            shifts,
            shifts.isEmpty() ? null : new Origin("2026-03-23T00:00", "Europe/Berlin")));
  }

  /**
   * One plant in three gets waits. They are seeded by the plant, so that a test's seed gives the
   * same other figures with them as without.
   */
  private static Shop withWaits(Shop shop) {
    Random random = new Random(Long.parseUnsignedLong(shop.id(), 16));
    return random.nextInt(3) == 0 ? withWaits(shop, () -> maybe(random, 1, 5)) : shop;
  }

  public static Shop withWaits(Shop shop, Supplier<BigDecimal> waits) {
    return shop.withJobs(
        shop.jobs().stream()
            .map(job -> job.withOptions(option -> Stream.of(option.withWait(waits.get()))))
            .toList());
  }

  /** The same shop, with a downtime so late that it only keeps the search off its fast path. */
  public static Shop disguised(Shop shop) {
    return shop.with(
        new Plant(
            List.of(),
            List.of(
                new Plant.Downtime(0, BigDecimal.valueOf(100_000), BigDecimal.valueOf(100_001))),
            List.of(),
            null));
  }

  private static BigDecimal maybe(Random random, int least, int most) {
    return random.nextInt(4) == 0
        ? null
        : BigDecimal.valueOf(least + random.nextInt(most - least + 1));
  }

  /** The two objectives in each row of a proven front's file. */
  public static List<List<Double>> front(Path file, Model model) throws Exception {
    List<String> names = List.of(Files.readAllLines(file).get(0).split(",", -1));
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(line -> List.of(line.split(",", -1)))
        .map(
            cells ->
                Stream.of(model.timeObjective(), model.energyObjective())
                    .map(figure -> Double.valueOf(cells.get(names.indexOf(figure.column()))))
                    .toList())
        .toList();
  }
}
