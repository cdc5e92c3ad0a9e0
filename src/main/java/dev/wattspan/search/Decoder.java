package dev.wattspan.search;

import dev.wattspan.shop.IdlePolicy;

/**
 * The fast evaluator. A chromosome lists options, each job's in its own order, and every operation
 * starts, in gene order, as early as its job and its machine's last operation allow.
 */
public final class Decoder {
  private static final long UNUSED = Long.MAX_VALUE;

  private final Problem problem;
  private final long[] jobReady;
  private final long[] machineReady;
  private final long[] machineStart;
  private final int[] option;
  private final long[] start;
  private long makespan;
  private long energy;

  public Decoder(Problem problem) {
    this.problem = problem;
    jobReady = new long[problem.jobs];
    machineReady = new long[problem.machines];
    machineStart = new long[problem.machines];
    option = new int[problem.operations];
    start = new long[problem.operations];
    clear();
  }

  /** Decodes the chromosome at {@code offset}. */
  public void decode(int[] genes, int offset) {
    long total = 0;
    for (int i = offset, end = offset + start.length; i < end; i++) {
      int gene = genes[i];
      int operation = problem.operationOf[gene];
      int job = problem.jobOfOption[gene];
      int machine = problem.machineOf[gene];
      long trip =
          problem.jobBefore[operation] < 0
              ? 0
              : problem.trip(problem.machineOf[option[operation - 1]], machine);
      long begin = max(jobReady[job] + trip, machineReady[machine]);
      long gap = begin - machineReady[machine];
      if (machineStart[machine] == UNUSED) {
        machineStart[machine] = begin;
      } else if (gap >= problem.offGap[machine]) {
        total += problem.restartEnergy[machine] - gap * problem.idlePower[machine];
      }
      option[operation] = gene;
      start[operation] = begin;
      jobReady[job] = machineReady[machine] = begin + problem.timeOf[gene];
      total += problem.netEnergyOf[gene] + trip * problem.transportPower;
    }
    close(total);
  }

  /** Adds what the machines and the facility draw. */
  private void close(long operationsEnergy) {
    long latest = 0;
    for (long ready : machineReady) {
      latest = max(latest, ready);
    }
    long total = operationsEnergy;
    boolean horizon = problem.idle == IdlePolicy.HORIZON;
    for (int machine = 0; machine < machineReady.length; machine++) {
      if (machineStart[machine] != UNUSED) {
        long span = horizon ? latest : machineReady[machine] - machineStart[machine];
        total += problem.startupEnergy[machine] + problem.idlePower[machine] * span;
      }
    }
    makespan = latest;
    energy = total + problem.auxiliaryEnergy + problem.facilityPower * latest;
    clear();
  }

  private void clear() {
    for (int job = 0; job < jobReady.length; job++) {
      jobReady[job] = 0;
    }
    for (int machine = 0; machine < machineReady.length; machine++) {
      machineReady[machine] = 0;
      machineStart[machine] = UNUSED;
    }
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

  /** Each operation's option, until the next call. */
  public int[] option() {
    return option;
  }

  /** Each operation's start, until the next call. */
  public long[] start() {
    return start;
  }
}
