package dev.wattspan.search.local;

import dev.wattspan.search.engine.Pricing;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.numbers.Ticks;
import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Scales;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.schedule.Point;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Fits a schedule under a cap by letting operations clash. Each goes where its clashes weigh least,
 * and a clash that lasts grows heavier (Morris 1993). Where operations must fit between breaks, the
 * makespan falls in leaps that take many moves, none of which shortens a critical path, so searches
 * among feasible schedules stall.
 */
public final class Breakout {
  /**
   * Pairs are hashed into so many weights at most. A collision only makes one more clash heavier.
   */
  private static final int MOST_WEIGHTS = 1 << 14;

  // Of a clash's weight in each round: while it lasts, and after.
  private static final float GROWTH = 1.05f;
  private static final float DECAY = 0.998f;

  /** A clash that cannot be mended stops growing here. */
  private static final float HEAVIEST = 1e12f;

  /** Any clash counts as so many typical operations of overlap, on top of its own. */
  private static final double CLASH = 2;

  /** So many operations without a clash move too in each round, which shifts the gaps about. */
  private static final int BYSTANDERS = 3;

  private static final int DECAYS_EVERY = 16;
  private static final int PRICED_STARTS = 48;

  private final Run run;
  private final Problem problem;
  private final Clock clock;
  private final Rng random;
  private final Scales scales;
  private final Pricing pricing;
  private final int count;
  private final double clash;

  /** About the work of moving every operation once. */
  private final double passWork;

  // By operation.
  private final int[] option;
  private final long[] start;
  private final boolean[] clashes;

  /** By pair. An operation's own entry is for the way from its job's previous one. */
  private final float[] weight;

  private final int[][] members;
  private final int[] memberCount;

  // By option: the starts that leave room for the rest of its job.
  private final long[] earliest;
  private final long[] latest;

  /**
   * By option: the least cost among some of those starts. Most places are dropped by it before they
   * are priced.
   */
  private final double[] cheapest;

  private final int[] movers;
  private double costWeight;
  private long evaluations;

  // Of the operation at hand: what its job allows, and its best place so far.
  private long ready;
  private long due;
  private double least;
  private int bestOption;
  private long bestStart;

  public Breakout(Run run, Scales scales) {
    this.run = run;
    this.scales = scales;
    problem = run.problem;
    clock = problem.clock;
    random = run.random;
    pricing = new Pricing(clock, problem.meter.prices, null);
    count = problem.operations;
    clash = CLASH * scales.time();
    option = new int[count];
    start = new long[count];
    clashes = new boolean[count];
    weight =
        new float
            [2 * Integer.highestOneBit((int) Math.min(MOST_WEIGHTS / 2, (long) count * count))];
    memberCount = new int[problem.machines];
    Arrays.stream(problem.machineOf).forEach(machine -> memberCount[machine]++);
    members = Arrays.stream(memberCount).mapToObj(int[]::new).toArray(int[][]::new);
    double row = 4 + (double) count / problem.machines;
    passWork = problem.timeOf.length * row * row;
    earliest = new long[problem.timeOf.length];
    latest = new long[problem.timeOf.length];
    cheapest = new double[problem.timeOf.length];
    movers = new int[count];
  }

  /**
   * Goes on from the graph's schedule, and says whether it met one without a clash. If so, the
   * graph is left at the cheapest of those.
   *
   * @param thrift what a poor choice of machine or hour weighs beside a new clash. At 0 it stops at
   *     the first
   */
  public boolean search(Graph graph, long cap, double thrift, long work) {
    long until = run.budget.work() + work;
    if (passWork > (double) work || !findRoom(cap)) {
      return false;
    }
    costWeight = thrift * clash / (scales.energy() * scales.price());
    Arrays.fill(weight, 1);
    Arrays.fill(memberCount, 0);
    for (int operation = 0; operation < count; operation++) {
      take(operation, graph.option[operation], graph.end[operation] - graph.time[operation]);
    }
    for (int operation = 0; operation < count; operation++) {
      move(operation);
    }
    int[] best = null;
    double leastCost = Double.POSITIVE_INFINITY;
    for (long round = 0; run.budget.work() < until && run.budget.spend(count); round++) {
      int clashing = weigh(round % DECAYS_EVERY == 0);
      if (clashing == 0) {
        double cost =
            IntStream.range(0, count)
                .mapToDouble(operation -> cost(option[operation], start[operation]))
                .sum();
        best = cost < leastCost ? Point.genes(problem, option, start) : best;
        leastCost = Math.min(leastCost, cost);
        if (thrift == 0) {
          break;
        }
      }
      random.shuffle(movers, 0, clashing);
      for (int i = 0; i < clashing + BYSTANDERS; i++) {
        move(i < clashing ? movers[i] : random.below(count));
      }
    }
    if (best != null) {
      graph.load(best);
    }
    return best != null;
  }

  public long evaluations() {
    return evaluations;
  }

  /** False where some operation has no place at all. */
  private boolean findRoom(long cap) {
    for (int each = 0; each < earliest.length; each++) {
      int previous = problem.jobBefore[problem.operationOf[each]];
      int machine = problem.machineOf[each];
      long from =
          previous < 0
              ? clock.worked(machine, clock.release(problem.jobOfOption[each]))
              : Ticks.NEVER;
      for (int other = previous < 0 ? 0 : problem.firstOption[previous];
          other < problem.firstOption[previous + 1];
          other++) {
        from =
            Math.min(from, clock.arrival(other, earliest[other] + problem.timeOf[other], machine));
      }
      earliest[each] = clock.startFrom(each, from);
    }
    BitSet placeable = new BitSet();
    for (int each = latest.length - 1; each >= 0; each--) {
      int next = problem.jobAfter[problem.operationOf[each]];
      long by = next < 0 ? clock.endWithin(each, cap) : -1;
      for (int other = next < 0 ? 0 : problem.firstOption[next];
          other < problem.firstOption[next + 1];
          other++) {
        by =
            latest[other] < earliest[other]
                ? by
                : Math.max(by, clock.departure(each, problem.machineOf[other], latest[other]));
      }
      latest[each] = clock.startBy(each, by - problem.timeOf[each]);
      if (latest[each] >= earliest[each]) {
        placeable.set(problem.operationOf[each]);
        cheapest[each] = Double.POSITIVE_INFINITY;
        for (int part = 0; part <= PRICED_STARTS; part++) {
          cheapest[each] =
              Math.min(
                  cheapest[each],
                  cost(
                      each,
                      earliest[each] + (latest[each] - earliest[each]) * part / PRICED_STARTS));
        }
      }
    }
    return placeable.cardinality() == count;
  }

  /** Lists the operations that clash, and returns how many they are. */
  private int weigh(boolean decays) {
    Arrays.fill(clashes, false);
    for (int i = 0; decays && i < weight.length; i++) {
      weight[i] = Math.max(1, weight[i] * (1 - DECAYS_EVERY * (1 - DECAY)));
    }
    for (int operation = 0; operation < count; operation++) {
      if (problem.jobBefore[operation] >= 0 && start[operation] < arrival(option[operation])) {
        clashes[operation - 1] = true;
        burden(operation, operation);
      }
      int machine = problem.machineOf[option[operation]];
      for (int i = 0; i < memberCount[machine]; i++) {
        int other = members[machine][i];
        if (other != operation && overlap(option[operation], start[operation], other) > 0) {
          burden(operation, other);
        }
      }
    }
    int clashing = 0;
    for (int operation = 0; operation < count; operation++) {
      if (clashes[operation]) {
        movers[clashing++] = operation;
      }
    }
    return clashing;
  }

  private void burden(int operation, int other) {
    clashes[operation] = true;
    weight[pair(operation, other)] = Math.min(HEAVIEST, weight[pair(operation, other)] * GROWTH);
  }

  private int pair(int operation, int other) {
    return (operation * count + other) & (weight.length - 1);
  }

  private long arrival(int chosen) {
    int previous = problem.operationOf[chosen] - 1;
    return clock.arrival(
        option[previous],
        start[previous] + problem.timeOf[option[previous]],
        problem.machineOf[chosen]);
  }

  private long behind(int chosen, int other) {
    return start[other] + problem.timeOf[option[other]] + clock.lag(option[other], chosen);
  }

  private long ahead(int chosen, int other) {
    return start[other] - problem.timeOf[chosen] - clock.lag(chosen, option[other]);
  }

  /** How far it would have to go to be clear of another on its machine. */
  private long overlap(int chosen, long time, int other) {
    return Ticks.min(behind(chosen, other) - time, time - ahead(chosen, other));
  }

  private double cost(int chosen, long time) {
    return (double)
        pricing.onMachine(
            Pricing.Purpose.PROCESSING,
            problem.operationOf[chosen],
            problem.machineOf[chosen],
            problem.meter.power[chosen],
            time,
            time + problem.timeOf[chosen]);
  }

  /** To the best of the places where it touches a neighbour in its job or on a machine. */
  private void move(int operation) {
    evaluations++;
    int home = problem.machineOf[option[operation]];
    for (int i = 0; i < memberCount[home]; i++) {
      if (members[home][i] == operation) {
        members[home][i] = members[home][--memberCount[home]];
      }
    }
    least = Double.POSITIVE_INFINITY;
    int next = problem.jobAfter[operation];
    for (int each = problem.firstOption[operation];
        each < problem.firstOption[operation + 1];
        each++) {
      int machine = problem.machineOf[each];
      if (latest[each] >= earliest[each]) {
        run.budget.spend((4L + memberCount[machine]) * (4 + memberCount[machine]));
        ready = problem.jobBefore[operation] < 0 ? earliest[each] : arrival(each);
        due =
            next < 0
                ? latest[each]
                : clock.departure(each, problem.machineOf[option[next]], start[next])
                    - problem.timeOf[each];
        tryPlace(each, ready, true);
        tryPlace(each, due, false);
        for (int i = 0; i < memberCount[machine]; i++) {
          tryPlace(each, behind(each, members[machine][i]), true);
          tryPlace(each, ahead(each, members[machine][i]), false);
        }
      }
    }
    take(operation, bestOption, bestStart);
  }

  private void tryPlace(int chosen, long wish, boolean onward) {
    long within = Math.max(earliest[chosen], Math.min(latest[chosen], wish));
    // A place that is out of its job's reach mostly loses by that alone, wherever a break then puts
    // it.
    if (costWeight * cheapest[chosen] + inJob(chosen, within) >= least) {
      return;
    }
    long time = onward ? clock.startFrom(chosen, within) : clock.startBy(chosen, within);
    int machine = problem.machineOf[chosen];

    double value = costWeight * cheapest[chosen] + inJob(chosen, time);
    for (int i = 0; i < memberCount[machine] && value < least; i++) {
      long overlap = overlap(chosen, time, members[machine][i]);
      value +=
          overlap > 0
              ? weight[pair(problem.operationOf[chosen], members[machine][i])]
                  * (clash + (double) overlap)
              : 0;
    }
    if (value < least) {
      // Half a tick of noise breaks ties.
      value +=
          random.unit() / 2
              + (costWeight > 0 ? costWeight * (cost(chosen, time) - cheapest[chosen]) : 0);
    }
    if (value < least) {
      least = value;
      bestOption = chosen;
      bestStart = time;
    }
  }

  /** The weight of its clashes with its own job. */
  private double inJob(int chosen, long time) {
    int operation = problem.operationOf[chosen];
    return (time < ready
            ? weight[pair(operation, operation)] * (clash + (double) (ready - time))
            : 0)
        + (time > due
            ? weight[pair(operation + 1, operation + 1)] * (clash + (double) (time - due))
            : 0);
  }

  private void take(int operation, int chosen, long time) {
    option[operation] = chosen;
    start[operation] = time;
    members[problem.machineOf[chosen]][memberCount[problem.machineOf[chosen]]++] = operation;
  }
}
