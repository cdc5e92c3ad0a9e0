package dev.wattspan.search.construction;

import dev.wattspan.search.bounds.Sharing;
import dev.wattspan.search.numbers.Heap;
import dev.wattspan.search.numbers.Sorting;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Scales;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rounds the {@link Sharing} of operations to one option each. It takes the cheapest at the
 * machines' prices. Then it relieves each machine that has too much, by the cheapest chain of moves
 * in which each makes room for the last.
 */
public final class LpRounding {
  /** Chains are made of so many of the moves of least regret, onto each machine and off it. */
  private static final int CALLS = 24;

  /**
   * Whole operations never fill a machine, so prices are for a cap that is lower by up to this
   * share of one.
   */
  private static final double MOST_SPARE = 0.15;

  private static final int MOST_CHAINS_A_MACHINE = 12;
  private static final int NONE = -1;

  private final Run run;
  private final Problem problem;
  private final Sharing sharing;
  private final double typicalTime;

  /** By machine: its work beyond what fits. */
  private final long[] over;

  // By option: its cost with the price of its time, and in the search at hand, the chain that ends
  // by taking it.
  private final double[] priced;
  private final double[] distance;
  private final int[] via;
  private final long[] reachedIn;
  private final Heap heap = new Heap();
  private long search;

  /** By machine: the options that chains may take in place of one there. */
  private List<List<Integer>> exits = List.of();

  private int[] option = {};
  private double[] prices = {};

  public LpRounding(Run run, Scales scales) {
    this.run = run;
    problem = run.problem;
    sharing = new Sharing(problem);
    typicalTime = scales.time();
    over = new long[problem.machines];
    int options = problem.isFlexible() ? problem.timeOf.length : 0;
    priced = new double[options];
    distance = new double[options];
    via = new int[options];
    reachedIn = new long[options];
  }

  /** Each operation's option, for costs by option. */
  public int[] pack(long[] costs, long cap, long bound) {

    // A little noise parts the options that tie, which would else all go to one machine.
    double[] cost =
        Arrays.stream(costs).mapToDouble(each -> (double) each + run.random.unit() / 2).toArray();
    long spare = (long) (MOST_SPARE * typicalTime * run.random.unit() + 0.5);
    prices = sharing.prices(cost, Math.max(bound, cap - spare), run.budget::spend);
    option = Arrays.copyOf(problem.firstOption, problem.operations);
    for (int each = 0; each < cost.length; each++) {
      int operation = problem.operationOf[each];
      priced[each] = cost[each] + sharing.charge(prices, each);
      option[operation] = priced[each] < priced[option[operation]] ? each : option[operation];
    }
    Arrays.setAll(over, machine -> -sharing.capacity(machine, cap));
    Arrays.stream(option)
        .forEach(chosen -> over[problem.machineOf[chosen]] += sharing.work[chosen]);
    findExits();
    for (int chain = 0;
        chain < MOST_CHAINS_A_MACHINE * problem.machines && !run.budget.isSpent();
        chain++) {
      int fullest = 0;
      for (int machine = 1; machine < over.length; machine++) {
        fullest = over[machine] > over[fullest] ? machine : fullest;
      }
      if (over[fullest] <= 0) {
        break;
      }
      if (!relieve(fullest)) {
        // The fullest machine sets the makespan, so the others may use that time too.
        long more = Math.max(1, over[fullest] / 4);
        Arrays.setAll(over, machine -> over[machine] - more);
      }
    }
    return option;
  }

  private int taken(int other) {
    return option[problem.operationOf[other]];
  }

  private void findExits() {
    double[] regret = new double[priced.length];
    Arrays.setAll(regret, each -> priced[each] - priced[taken(each)]);
    int[] others = IntStream.range(0, regret.length).filter(each -> taken(each) != each).toArray();
    Sorting.sort(others, 0, others.length, regret, new int[others.length]);
    exits = Stream.<List<Integer>>generate(ArrayList::new).limit(problem.machines).toList();
    int[] onto = new int[problem.machines];
    for (int each : others) {
      List<Integer> off = exits.get(problem.machineOf[taken(each)]);
      if (onto[problem.machineOf[each]]++ < CALLS || off.size() < CALLS) {
        off.add(each);
        exits.get(problem.machineOf[each]).add(taken(each));
      }
    }
  }

  /** A chain ends on a machine that has room, or on the first, with less work than left it. */
  private boolean relieve(int source) {
    search++;
    heap.clear();
    extend(source, NONE, 1);
    int best = NONE;
    double least = Double.POSITIVE_INFINITY;
    while (heap.size() > 0 && !run.budget.isSpent()) {
      double key = Double.longBitsToDouble(heap.key(0));
      int last = heap.pop();
      if (key >= least) {
        break;
      }
      int machine = problem.machineOf[last];
      if (key > distance[last] || passes(via[last], machine)) {
        continue;
      }
      long freed =
          sharing.work[taken(firstOf(last))] - (machine == source ? sharing.work[last] : 0);
      long needed = over[machine] + sharing.work[last];
      if (machine == source ? freed > 0 : needed <= Math.max(0, over[machine])) {
        double total = key + prices[source] * (double) Math.max(0, freed - over[source]);
        best = total < least ? last : best;
        least = Math.min(least, total);
      } else if (machine != source) {
        extend(machine, last, needed - Math.max(0, over[machine]));
      }
    }
    for (int move = best; move != NONE; move = via[move]) {
      over[problem.machineOf[taken(move)]] -= sharing.work[taken(move)];
      over[problem.machineOf[move]] += sharing.work[move];
      option[problem.operationOf[move]] = move;
    }
    return best != NONE;
  }

  /**
   * By each move that frees enough of a machine. Time that it frees beyond what came is wasted, at
   * its price.
   */
  private void extend(int machine, int last, long needed) {
    run.budget.spend(2L * exits.get(machine).size());
    for (int move : exits.get(machine)) {
      long freed = sharing.work[taken(move)];
      if (problem.machineOf[taken(move)] == machine && freed >= needed) {
        double far =
            Math.max(0, priced[move] - priced[taken(move)])
                + (last == NONE
                    ? 0
                    : distance[last]
                        + prices[machine]
                            * (double)
                                Math.max(
                                    0, freed - sharing.work[last] - Math.max(0, over[machine])));
        if (reachedIn[move] != search || far < distance[move]) {
          reachedIn[move] = search;
          distance[move] = far;
          via[move] = last;
          heap.push(move, Double.doubleToLongBits(far));
        }
      }
    }
  }

  private int firstOf(int last) {
    return via[last] == NONE ? last : firstOf(via[last]);
  }

  private boolean passes(int last, int machine) {
    return last != NONE && (problem.machineOf[last] == machine || passes(via[last], machine));
  }
}
