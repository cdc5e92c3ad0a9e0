package dev.wattspan.shop;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;

/**
 * Draws shops, with figures in about the ranges of the paper's. A seed gives the same on every JVM.
 */
public final class Generator {
  private final Random random;

  public Generator(long seed) {
    random = new Random(seed);
  }

  /** Each operation has from one to {@code flexibility} machines, and times from 1 to 20. */
  public Shop shop(int jobs, int operations, int machines, int flexibility) {
    List<Shop.Job> drawn = new ArrayList<>();
    for (int job = 1; job <= jobs; job++) {
      List<Shop.Operation> chain = new ArrayList<>();
      for (int operation = 1; operation <= operations; operation++) {
        // The first operations cover the machines in turn, so that none stands unused.
        int number = (job - 1) * operations + operation - 1;
        TreeSet<Integer> eligible =
            new TreeSet<>(List.of(number < machines ? number : random.nextInt(machines)));
        for (int count = 1 + random.nextInt(Math.min(flexibility, machines));
            eligible.size() < count; ) {
          eligible.add(random.nextInt(machines));
        }
        chain.add(
            new Shop.Operation(
                Integer.toString(operation),
                eligible.stream()
                    .map(
                        machine ->
                            new Shop.Option(machine, between(1, 20, 0), BigDecimal.ZERO, false))
                    .toList()));
      }
      drawn.add(new Shop.Job("J" + job, chain));
    }
    List<Shop.Machine> named = new ArrayList<>();
    for (int machine = 1; machine <= machines; machine++) {
      named.add(machine("M" + machine));
    }
    return powered(new Shop(drawn, named, List.of(), false, Measures.NONE));
  }

  /** The shop's times, with drawn power figures. */
  public Shop powered(Shop shop) {
    List<Shop.Machine> machines =
        shop.machines().stream().map(machine -> machine(machine.name())).toList();
    List<Shop.Job> jobs = new ArrayList<>();
    for (Shop.Job job : shop.jobs()) {
      List<Shop.Operation> chain = new ArrayList<>();
      for (Shop.Operation operation : job.operations()) {
        chain.add(
            new Shop.Operation(
                operation.name(),
                operation.options().stream()
                    .map(
                        option ->
                            new Shop.Option(
                                option.machine(), option.time(), between(12, 35, 1), false))
                    .toList()));
      }
      jobs.add(new Shop.Job(job.name(), chain));
    }
    return new Shop(jobs, machines, shop.transport(), true, shop.measures());
  }

  private Shop.Machine machine(String name) {
    return new Shop.Machine(
        name, between(1, 3, 0), between(145, 175, 2), between(25, 50, 2), null, null);
  }

  private BigDecimal between(int low, int high, int decimals) {
    return Decimals.normal(BigDecimal.valueOf(low + random.nextInt(high - low + 1), decimals));
  }
}
