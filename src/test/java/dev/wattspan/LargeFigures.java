package dev.wattspan;

import dev.wattspan.search.problem.Problem;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Plant;
import dev.wattspan.shop.Shop;
import dev.wattspan.shop.Tariff;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Gives a plant's figures more digits, until one more would be refused as inexact. */
public final class LargeFigures {
  private static final int TIME = 0;
  private static final int POWER = 1;
  private static final int PRICE = 2;
  private static final int CAP = 3;

  private final Random noise;

  /** By kind of figure: how many digits are added, and how many of all become decimals. */
  private final int[] digits;

  private final int[] decimals;

  /** Where nothing is drawn while waiting, the cap may grow far beyond the work. */
  private final boolean waitsForFree;

  private LargeFigures(long seed, int[] digits, int[] decimals) {
    noise = new Random(seed);
    waitsForFree = noise.nextBoolean();
    this.digits = digits;
    this.decimals = decimals;
  }

  /** Only some kinds of figure grow. One plant in three stops short, where 32 bits run out. */
  public static Problem of(Problem small, Random random) {
    long seed = random.nextLong();
    int[] digits = new int[CAP + 1];
    int[] decimals = random.ints(CAP, 0, 4).toArray();
    int[] growing = random.ints(1 + random.nextInt(4), 0, CAP + 1).toArray();
    long enough = random.nextInt(3) == 0 ? 1L << (31 + random.nextInt(6)) : Long.MAX_VALUE;
    Problem large = small;
    for (int tries = 0; tries < 45 && large.mostEnergy < enough; tries++) {
      int kind = tries < 30 ? growing[random.nextInt(growing.length)] : POWER;
      digits[kind]++;
      try {
        large = new LargeFigures(seed, digits, decimals).enlarge(small);
      } catch (BadInputException tooLarge) {
        digits[kind]--;
      }
    }
    return large;
  }

  private Problem enlarge(Problem small) {
    Shop shop = small.shop;
    Map<String, Object> given = new HashMap<>(small.model.changed());
    for (var setting : List.of(Model.FACILITY_POWER, Model.TRANSPORT_POWER)) {
      given.put(setting.name(), setting.parse(standing(small.model.decimal(setting)).toString()));
    }
    if (digits[CAP] > 0) {
      given.put(Model.TIME_CAP.name(), Model.TIME_CAP.parse("1e" + (2 + digits[CAP])));
    }
    return new Problem(
        new Shop(
            shop.jobs().stream().map(this::job).toList(),
            shop.machines().stream().map(this::machine).toList(),
            shop.transport().stream()
                .map(trip -> new Shop.Trip(trip.from(), trip.to(), grown(TIME, trip.time())))
                .toList(),
            true,
            shop.measures(),
            plant(shop.plant())),
        Model.of(given));
  }

  private Shop.Job job(Shop.Job job) {
    return job.dated(job.name(), grown(TIME, job.release()), grown(TIME, job.due()))
        .withOptions(
            option ->
                Stream.of(
                    new Shop.Option(
                        option.machine(),
                        grown(TIME, option.time()),
                        grown(POWER, option.power()),
                        option.cutting(),
                        option.family(),
                        grown(TIME, option.setupTime()),
                        option.waitTime() == null ? null : grown(TIME, option.waitTime()))));
  }

  private Shop.Machine machine(Shop.Machine machine) {
    return new Shop.Machine(
        machine.name(),
        grown(TIME, machine.startupTime()),
        grown(POWER, machine.startupPower()),
        standing(machine.idlePower()),
        grown(TIME, machine.restartTime()),
        grown(POWER, grown(TIME, machine.restartEnergy())),
        standing(machine.setupPower()));
  }

  /** Shifts go, since they keep to the week. */
  private Plant plant(Plant plant) {
    Tariff tariff = plant.tariff();
    return new Plant(
        plant.setups().stream()
            .map(
                row ->
                    new Plant.Setup(row.machine(), row.from(), row.to(), grown(TIME, row.time())))
            .toList(),
        plant.downtime().stream()
            .map(
                row ->
                    new Plant.Downtime(
                        row.machine(), grown(TIME, row.start()), grown(TIME, row.end())))
            .toList(),
        List.of(),
        null,
        tariff == null
            ? null
            : new Tariff(
                tariff.steps().stream()
                    .map(
                        step ->
                            new Tariff.Step(
                                grown(TIME, step.end()),
                                grown(PRICE, step.price()),
                                grown(PRICE, step.carbon())))
                    .toList(),
                tariff.repeats(),
                ""));
  }

  private BigDecimal standing(BigDecimal power) {
    return waitsForFree ? BigDecimal.ZERO : grown(POWER, power);
  }

  /** Random digits go behind its own, so whole numbers keep their order. 0 stays 0. */
  private BigDecimal grown(int kind, BigDecimal figure) {
    double share = noise.nextDouble();
    if (figure == null || figure.signum() == 0) {
      return figure;
    }
    BigDecimal behind =
        BigDecimal.valueOf((long) (share * Math.pow(10, digits[kind])), figure.scale());
    return Decimals.parseSigned(
        "figure",
        figure.movePointRight(digits[kind]).add(behind).movePointLeft(decimals[kind]).toString());
  }
}
