package dev.wattspan.search;

import dev.wattspan.shop.IdlePolicy;

/**
 * The fast evaluator. It starts each operation, in gene order, as early as its job and its
 * machine's last operation allow.
 */
public final class Decoder {
  private static final long UNUSED = Long.MAX_VALUE;

  private final Problem problem;
  private final boolean plain;
  private final long[] netEnergy;
  private final int[] nextOperation;
  private final long[] jobReady;
  private final long[] machineReady;
  private final long[] machineStart;
  private final long[] start;
  private long makespan;
  private long energy;

  public Decoder(Problem problem) {
    this.problem = problem;
    plain = !problem.hasTransport && problem.idle != IdlePolicy.SWITCH_OFF;
    // A machine is charged idle power over its whole span, so each operation gives its share back.
    netEnergy = new long[problem.energyOf.length];
    for (int option = 0; option < netEnergy.length; option++) {
      netEnergy[option] =
          problem.energyOf[option]
              - problem.idlePower[problem.machineOf[option]] * problem.timeOf[option];
    }
    nextOperation = new int[problem.jobs];
    jobReady = new long[problem.jobs];
    machineReady = new long[problem.machines];
    machineStart = new long[problem.machines];
    start = new long[problem.operations];
  }

  /**
   * Decodes the chromosome at {@code offset} in both arrays.
   *
   * @param order job numbers; a job's k-th appearance is its k-th operation
   * @param option each operation's option
   */
  public void decode(int[] order, int[] option, int offset) {
    for (int job = 0; job < jobReady.length; job++) {
      nextOperation[job] = problem.firstOperation[job];
      jobReady[job] = 0;
    }
    for (int machine = 0; machine < machineReady.length; machine++) {
      machineReady[machine] = 0;
      machineStart[machine] = UNUSED;
    }
    long total = plain ? placePlain(order, option, offset) : placeFully(order, option, offset);
    long latest = 0;
    for (long ready : machineReady) {
      latest = max(latest, ready);
    }
    boolean horizon = problem.idle == IdlePolicy.HORIZON;
    for (int machine = 0; machine < machineReady.length; machine++) {
      if (machineStart[machine] != UNUSED) {
        long span = horizon ? latest : machineReady[machine] - machineStart[machine];
        total += problem.startupEnergy[machine] + problem.idlePower[machine] * span;
      }
    }
    makespan = latest;
    energy = total + problem.auxiliaryEnergy + problem.facilityPower * latest;
  }

  private long placePlain(int[] order, int[] option, int offset) {
    int[] machineOf = problem.machineOf;
    long[] timeOf = problem.timeOf;
    long total = 0;
    for (int gene = offset, end = offset + start.length; gene < end; gene++) {
      int job = order[gene];
      int operation = nextOperation[job]++;
      int chosen = option[offset + operation];
      int machine = machineOf[chosen];
      long begin = max(jobReady[job], machineReady[machine]);
      start[operation] = begin;
      machineStart[machine] = min(machineStart[machine], begin);
      jobReady[job] = machineReady[machine] = begin + timeOf[chosen];
      total += netEnergy[chosen];
    }
    return total;
  }

  /** As {@link #placePlain}, with transport and switching off. */
  private long placeFully(int[] order, int[] option, int offset) {
    long total = 0;
    for (int gene = offset, end = offset + start.length; gene < end; gene++) {
      int job = order[gene];
      int operation = nextOperation[job]++;
      int chosen = option[offset + operation];
      int machine = problem.machineOf[chosen];
      long trip =
          problem.jobBefore[operation] < 0
              ? 0
              : problem.trip(problem.machineOf[option[offset + operation - 1]], machine);
      long begin = max(jobReady[job] + trip, machineReady[machine]);
      long gap = begin - machineReady[machine];
      if (machineStart[machine] == UNUSED) {
        machineStart[machine] = begin;
      } else if (gap >= problem.offGap[machine]) {
        total += problem.restartEnergy[machine] - gap * problem.idlePower[machine];
      }
      start[operation] = begin;
      jobReady[job] = machineReady[machine] = begin + problem.timeOf[chosen];
      total += netEnergy[chosen] + trip * problem.transportPower;
    }
    return total;
  }

  /** Of two times. It has no branch, which a random schedule would mispredict half of the time. */
  public static long max(long a, long b) {
    long difference = a - b;
    return a - (difference & (difference >> 63));
  }

  /** Of two times, without a branch. */
  public static long min(long a, long b) {
    long difference = a - b;
    return b + (difference & (difference >> 63));
  }

  public long makespan() {
    return makespan;
  }

  public long energy() {
    return energy;
  }

  /** Each operation's start, until the next decode. */
  public long[] start() {
    return start;
  }
}
