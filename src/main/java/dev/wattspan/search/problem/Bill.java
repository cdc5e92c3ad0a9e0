package dev.wattspan.search.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Owns what a schedule costs under prices: each of the {@link Meter}'s draws, at the time that it
 * happens. It remembers each operation's last place, since few move from one schedule to the next.
 */
public final class Bill {
  private final Problem problem;
  private final Clock clock;
  private final Meter meter;
  private final @Nullable Prices prices;
  private final boolean travels;

  /** By machine. */
  private final int[] last;

  // By operation: its last place, what it cost there, and the running total at either end.
  private final int[] knownOption;
  private final long[] knownStart;
  private final long[] knownSetup;
  private final long[] own;
  private final long[] begun;
  private final long[] ended;

  /** With no prices, it counts plain energy. */
  public Bill(Problem problem, @Nullable Prices prices) {
    this.problem = problem;
    this.prices = prices;
    clock = problem.clock;
    meter = problem.meter;
    travels = clock.hasTransport && meter.travel(1) > 0;
    last = new int[problem.machines];
    knownOption = new int[problem.operations];
    Arrays.fill(knownOption, -1);
    knownStart = new long[problem.operations];
    knownSetup = new long[problem.operations];
    own = new long[problem.operations];
    begun = new long[problem.operations];
    ended = new long[problem.operations];
  }

  /** Of a feasible schedule. In {@code order}, each machine's operations follow one another. */
  public long total(int[] order, int[] option, long[] start, long lastEnd) {
    Arrays.fill(last, -1);
    long total = meter.standing(0) * (prices == null ? 1 : prices.at(0));
    for (int operation : order) {
      int machine = problem.machineOf[option[operation]];
      total += behind(last[machine], operation, option, start, true);
      last[machine] = operation;
    }
    for (int machine = 0; meter.idlesThroughout && machine < last.length; machine++) {
      total +=
          last[machine] < 0
              ? 0
              : closing(
                  machine, start[last[machine]] + problem.timeOf[option[last[machine]]], lastEnd);
    }
    return total + facilityUpTo(lastEnd);
  }

  /**
   * An operation's own part of the total: with the gap behind the machine's previous one or -1, and
   * with its trip onward.
   */
  public long behind(int previous, int operation, int[] option, long[] start) {
    return behind(previous, operation, option, start, false);
  }

  private long behind(int previous, int operation, int[] option, long[] start, boolean inOrder) {
    int chosen = option[operation];
    int machine = problem.machineOf[chosen];
    long setup = clock.setup(previous < 0 ? -1 : option[previous], chosen);
    place(operation, chosen, start[operation], setup);
    long part =
        own[operation]
            + (travels && problem.jobAfter[operation] >= 0
                ? trip(chosen, start[operation], problem.machineOf[option[operation + 1]])
                : 0);
    if (previous < 0) {
      return part
          + meter.startup(machine) * priceAt(machine, start[operation])
          + (meter.idlesThroughout ? meter.idling(machine, begun[operation]) : 0);
    }
    long free = start[previous] + problem.timeOf[option[previous]];
    long gap = start[operation] - setup - free;
    long idling =
        gap == 0
            ? 0
            : meter.idling(
                machine, begun[operation] - (inOrder ? ended[previous] : upTo(machine, free)));
    return part
        + (gap >= meter.offGap(machine)
            ? Math.min(idling, meter.restart(machine) * priceAt(machine, start[operation]))
            : idling);
  }

  /** What a machine adds behind its last operation, which ends so. */
  public long closing(int machine, long end, long lastEnd) {
    return meter.idlesThroughout
        ? idlingUpTo(machine, lastEnd) - meter.idling(machine, upTo(machine, end))
        : 0;
  }

  private void place(int operation, int option, long start, long setup) {
    if (knownStart[operation] != start
        || knownOption[operation] != option
        || knownSetup[operation] != setup) {
      int machine = problem.machineOf[option];
      long atStart = upTo(machine, start);
      knownStart[operation] = start;
      knownOption[operation] = option;
      knownSetup[operation] = setup;
      begun[operation] = setup == 0 ? atStart : upTo(machine, start - setup);
      ended[operation] = upTo(machine, start + problem.timeOf[option]);
      own[operation] =
          meter.power[option] * (ended[operation] - atStart)
              + meter.setup(machine, atStart - begun[operation]);
    }
  }

  /**
   * The part of the total that depends on one operation's start, but for its trip.
   *
   * @param warmUp the energy that is drawn at its start
   * @param waitsBefore whether its machine idles before it
   */
  public long part(
      int option, long start, long setup, long warmUp, boolean waitsBefore, boolean waitsAfter) {
    int operation = problem.operationOf[option];
    int machine = problem.machineOf[option];
    place(operation, option, start, setup);
    return own[operation]
        + (warmUp == 0 ? 0 : warmUp * priceAt(machine, start))
        + meter.idling(
            machine, (waitsBefore ? begun[operation] : 0) - (waitsAfter ? ended[operation] : 0));
  }

  /** From an option that starts so, to a machine. */
  public long trip(int option, long start, int machine) {
    if (!travels) {
      return 0;
    }
    long leaves = clock.wallEnd(option, start + problem.timeOf[option]);
    return meter.travel(
        upTo(leaves + clock.trip(problem.machineOf[option], machine)) - upTo(leaves));
  }

  /** Of a machine, were it idle from 0 to a time on the wall. */
  public long idlingUpTo(int machine, long wall) {
    return meter.idling(machine, upTo(machine, clock.worked(machine, wall)));
  }

  public long facilityUpTo(long wall) {
    return meter.facility(upTo(wall));
  }

  private long priceAt(int machine, long time) {
    return prices == null ? 1 : prices.at(clock.wallStart(machine, time));
  }

  private long upTo(int machine, long time) {
    return prices == null ? time : prices.upTo(machine, time);
  }

  private long upTo(long wall) {
    return prices == null ? wall : prices.upTo(wall);
  }
}
