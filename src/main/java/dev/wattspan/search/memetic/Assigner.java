package dev.wattspan.search.memetic;

import dev.wattspan.search.Budget;
import dev.wattspan.search.Problem;
import dev.wattspan.search.Rng;
import dev.wattspan.shop.IdlePolicy;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Chooses machines with the order left aside: the cheapest options such that no machine and no job
 * has more work than fits under a cap. A move takes constant time, so annealing gets far. Where the
 * machines are nearly full, this packing is the hard part of the problem.
 */
final class Assigner {
  private final Problem problem;
  private final Rng random;
  private final Budget budget;
  private final Scales scales;
  private final int[] flexible;

  /** By machine: the least time that it must wait for its first job and leave for its last. */
  private final long[] reserve;

  private final int[] option;
  private final int[][] members;
  private final int[] memberCount;
  private final int[] slot;
  private final long[] load;
  private final long[] jobLength;
  private final long[] fee;
  private long[] cost;
  private long tripCost;
  private long cap;
  private long total;
  private long excess;

  Assigner(Problem problem, Rng random, Budget budget, Scales scales) {
    this.problem = problem;
    this.random = random;
    this.budget = budget;
    this.scales = scales;
    flexible =
        IntStream.range(0, problem.operations)
            .filter(
                operation ->
                    problem.firstOption[operation + 1] - problem.firstOption[operation] > 1)
            .toArray();
    reserve = reserves(problem);
    option = new int[problem.operations];
    memberCount = new int[problem.machines];
    Arrays.stream(problem.machineOf).forEach(machine -> memberCount[machine]++);
    members = Arrays.stream(memberCount).mapToObj(int[]::new).toArray(int[][]::new);
    slot = new int[problem.operations];
    load = new long[problem.machines];
    jobLength = new long[problem.jobs];
    fee = new long[problem.machines];
    cost = problem.energyOf;
  }

  private static long[] reserves(Problem problem) {
    long[] shortest = new long[problem.operations];
    long[] jobTotal = new long[problem.jobs];
    for (int operation = 0; operation < shortest.length; operation++) {
      shortest[operation] =
          Arrays.stream(
                  problem.timeOf,
                  problem.firstOption[operation],
                  problem.firstOption[operation + 1])
              .min()
              .orElseThrow();
      jobTotal[problem.jobOf[operation]] += shortest[operation];
    }
    long[] lead = new long[problem.machines];
    Arrays.fill(lead, Long.MAX_VALUE / 4);
    long[] trail = lead.clone();
    long ahead = 0;
    for (int operation = 0; operation < shortest.length; operation++) {
      ahead = problem.jobBefore[operation] < 0 ? 0 : ahead + shortest[operation - 1];
      for (int option = problem.firstOption[operation];
          option < problem.firstOption[operation + 1];
          option++) {
        int machine = problem.machineOf[option];
        lead[machine] = Math.min(lead[machine], ahead);
        trail[machine] =
            Math.min(
                trail[machine], jobTotal[problem.jobOf[operation]] - ahead - shortest[operation]);
      }
    }
    Arrays.setAll(lead, machine -> lead[machine] + trail[machine]);
    return lead;
  }

  /**
   * Improves {@code options} in place.
   *
   * @param spare the time that every machine and job is to keep free, for waiting
   * @param forEnergy whether to save energy, or else processing time
   */
  void assign(int[] options, long makespanCap, long spare, boolean forEnergy, long steps) {
    if (flexible.length == 0) {
      return;
    }
    begin(options, makespanCap, spare, forEnergy);
    double unit = forEnergy ? scales.energy() : scales.time();
    Cooling cooling = new Cooling(random, unit * HOT, unit * 0.01, unit / scales.time() * 2);
    long bestExcess = Long.MAX_VALUE;
    long bestTotal = Long.MAX_VALUE;
    long stageSteps = 1 + steps / Cooling.STAGES;
    for (int stage = 0; stage < Cooling.STAGES; stage++) {
      long over = 0;
      for (long step = 0; step < stageSteps && budget.spend(6); step++) {
        tryMove(cooling);
        over += excess > 0 ? 1 : -1;
        // Early on nearly every step is a new best, so a large shop saves only once a stage.
        if ((option.length < 512 || step == 0)
            && (excess < bestExcess || (excess == bestExcess && total < bestTotal))) {
          bestExcess = excess;
          bestTotal = total;
          System.arraycopy(option, 0, options, 0, option.length);
        }
      }
      cooling.nextStage(over > stageSteps * OV);
    }
  }

  private static final double HOT = T.k("ahot", 0.4), OV = T.k("aov", 0.2);

  private void begin(int[] options, long makespanCap, long spare, boolean forEnergy) {
    boolean horizon = problem.idle == IdlePolicy.HORIZON;
    cost = !forEnergy ? problem.timeOf : horizon ? problem.netEnergyOf : problem.energyOf;
    tripCost = forEnergy ? problem.transportPower : 1;
    cap = makespanCap - spare;
    Arrays.setAll(
        fee,
        machine ->
            forEnergy
                ? problem.startupEnergy[machine]
                    + (horizon ? problem.idlePower[machine] * makespanCap : 0)
                : 0);
    Arrays.fill(memberCount, 0);
    Arrays.fill(load, 0);
    Arrays.fill(jobLength, 0);
    System.arraycopy(options, 0, option, 0, option.length);
    total = 0;
    excess = 0;
    for (int operation = 0; operation < option.length; operation++) {
      enter(operation);
      // Each trip is entered from both of its ends.
      long trip = problem.jobBefore[operation] < 0 ? 0 : trip(operation - 1, operation);
      total -= trip * tripCost;
      lengthen(problem.jobOf[operation], -trip);
    }
  }

  /** Moves an operation, and half of the time moves another out of its way. */
  private void tryMove(Cooling cooling) {
    int operation = flexible[random.below(flexible.length)];
    int old = option[operation];
    int chosen = problem.otherOption(old, random);
    int machine = problem.machineOf[chosen];
    int other =
        memberCount[machine] > 0 && random.next() < 0
            ? members[machine][random.below(memberCount[machine])]
            : -1;
    int otherOld = other < 0 ? 0 : option[other];
    int otherChosen = other < 0 ? 0 : problem.otherOption(otherOld, random);
    double allowance = cooling.drawAllowance();
    long totalBefore = total;
    long excessBefore = excess;
    long change = cost[chosen] - cost[old] + cost[otherChosen] - cost[otherOld];
    long mostFee = memberCount[problem.machineOf[old]] == 1 ? fee[problem.machineOf[old]] : 0;
    if (!problem.hasTransport
        && (double) (change - mostFee) - cooling.price() * (double) excess > allowance) {
      return;
    }
    change(operation, chosen);
    change(other, otherChosen);
    if ((double) (total - totalBefore) + cooling.price() * (double) (excess - excessBefore)
        > allowance) {
      change(other, otherOld);
      change(operation, old);
    }
  }

  private void change(int operation, int chosen) {
    if (operation < 0) {
      return;
    }
    int machine = problem.machineOf[option[operation]];
    int moved = members[machine][--memberCount[machine]];
    members[machine][slot[operation]] = moved;
    slot[moved] = slot[operation];
    count(operation, -1);
    option[operation] = chosen;
    enter(operation);
  }

  private void enter(int operation) {
    int machine = problem.machineOf[option[operation]];
    count(operation, 1);
    slot[operation] = memberCount[machine];
    members[machine][memberCount[machine]++] = operation;
  }

  /** Adds or takes away an operation that is not among its machine's members. */
  private void count(int operation, int sign) {
    int machine = problem.machineOf[option[operation]];
    long time = problem.timeOf[option[operation]];
    long travel = 0;
    if (problem.hasTransport) {
      travel += problem.jobBefore[operation] < 0 ? 0 : trip(operation - 1, operation);
      travel += problem.jobAfter[operation] < 0 ? 0 : trip(operation, operation + 1);
    }
    total +=
        sign
            * (cost[option[operation]]
                + travel * tripCost
                + (memberCount[machine] == 0 ? fee[machine] : 0));
    long room = Math.max(0, cap - reserve[machine]);
    excess += Math.max(0, load[machine] + sign * time - room) - Math.max(0, load[machine] - room);
    load[machine] += sign * time;
    lengthen(problem.jobOf[operation], sign * (time + travel));
  }

  private void lengthen(int job, long time) {
    excess += Math.max(0, jobLength[job] + time - cap) - Math.max(0, jobLength[job] - cap);
    jobLength[job] += time;
  }

  private long trip(int from, int to) {
    return problem.trip(problem.machineOf[option[from]], problem.machineOf[option[to]]);
  }
}
