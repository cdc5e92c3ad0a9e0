package dev.wattspan.search.paper;

import dev.wattspan.search.Decoder;
import dev.wattspan.search.Problem;
import dev.wattspan.shop.IdlePolicy;
import java.util.Arrays;

/**
 * Finds a chromosome's objectives without its schedule. Where times fit an int, with no transport
 * and no switching off, it takes half of {@link Decoder}'s instructions; elsewhere it asks that.
 */
public final class QuickDecoder {
  private static final int UNUSED = Integer.MAX_VALUE;
  private static final int PLACES = 1 << 16;

  private final Problem problem;
  private final Decoder general;
  private final int length;

  /**
   * By option: its time in the high half, then its job's place and its machine's in 16 bits each.
   */
  private final long[] packed;

  /**
   * When each job and each machine is ready, then when each machine began. The length is a power of
   * two, so that masking an index spares the bounds check.
   */
  private final int[] clock;

  private final int[] blankClock;
  private long makespan;
  private long energy;

  public QuickDecoder(Problem problem) {
    this.problem = problem;
    general = new Decoder(problem);
    length = problem.operations;
    int places = problem.jobs + 2 * problem.machines;
    long longest = 0;
    for (long time : problem.timeOf) {
      longest = Math.max(longest, time);
    }
    boolean fits =
        places <= PLACES
            && longest < UNUSED / length
            && !problem.hasTransport
            && problem.idle != IdlePolicy.SWITCH_OFF;
    packed = new long[fits ? problem.timeOf.length : 0];
    for (int option = 0; option < packed.length; option++) {
      long jobPlace = problem.jobOfOption[option];
      packed[option] =
          (problem.timeOf[option] << 32)
              | (jobPlace << 16)
              | (problem.jobs + problem.machineOf[option]);
    }
    clock = new int[Integer.highestOneBit(places) * 2];
    blankClock = new int[places];
    Arrays.fill(blankClock, problem.jobs + problem.machines, places, UNUSED);
  }

  public void evaluate(int[] genes, int offset) {
    if (packed.length == 0) {
      general.decode(genes, offset);
      makespan = general.makespan();
      energy = general.energy();
      return;
    }
    System.arraycopy(blankClock, 0, clock, 0, blankClock.length);
    long total = place(genes, offset) + problem.auxiliaryEnergy;
    int machines = problem.machines;
    int latest = 0;
    for (int machine = 0; machine < machines; machine++) {
      latest = Math.max(latest, clock[problem.jobs + machine]);
    }
    boolean horizon = problem.idle == IdlePolicy.HORIZON;
    for (int machine = 0, place = problem.jobs; machine < machines; machine++, place++) {
      int span = clock[place] - clock[place + machines];
      if (span >= 0) {
        total +=
            problem.startupEnergy[machine] + problem.idlePower[machine] * (horizon ? latest : span);
      }
    }
    makespan = latest;
    energy = total + problem.facilityPower * latest;
  }

  private long place(int[] genes, int offset) {
    int[] times = clock;
    int mask = times.length - 1;
    int machines = problem.machines;
    long[] netEnergy = problem.netEnergyOf;
    long total = 0;
    for (int i = offset, end = offset + length; i < end; i++) {
      long option = packed[genes[i]];
      int machine = (char) option;
      int job = (int) option >>> 16;
      int begin = Math.max(times[job & mask], times[machine & mask]);
      times[job & mask] = times[machine & mask] = begin + (int) (option >> 32);
      times[(machine + machines) & mask] = Math.min(times[(machine + machines) & mask], begin);
      total += netEnergy[genes[i]];
    }
    return total;
  }

  public long makespan() {
    return makespan;
  }

  public long energy() {
    return energy;
  }
}
