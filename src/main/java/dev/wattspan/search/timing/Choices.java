package dev.wattspan.search.timing;

import dev.wattspan.search.engine.Pricing;
import dev.wattspan.search.engine.Pricing.Draw;
import dev.wattspan.search.numbers.Closure;
import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.problem.Meter;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.schedule.Graph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Picks the cheapest timing from a few starts for each operation, exactly, by a minimum cut
 * (Möhring, Schulz, Stork and Uetz 2003). A node says that an operation starts no earlier than one
 * of its choices. The first choices must make a feasible timing, and so must the last.
 */
final class Choices {
  private final Graph graph;
  private final Clock clock;
  private final Meter meter;
  private final Pricing pricing;
  private final boolean[] cut;
  private final Closure closure = new Closure();

  /** Operation by operation, rising. An operation's first has no node, as it is always true. */
  private long[] choice = new long[1];

  private final int[] firstChoice;
  private int count;

  Choices(Graph graph, boolean[] cut) {
    this.graph = graph;
    this.cut = cut;
    clock = graph.problem.clock;
    meter = graph.problem.meter;
    pricing = new Pricing(clock, meter.prices, null);
    firstChoice = new int[graph.none + 1];
  }

  /** Call for each operation in turn, from 0. */
  void open(int operation, long least) {
    count = operation == 0 ? 0 : count;
    firstChoice[operation] = count;
    append(operation, least);
  }

  /** Passes over a start that is no later than the last. */
  void add(int operation, long start) {
    if (start > choice[count - 1]) {
      append(operation, start);
    }
  }

  private void append(int operation, long start) {
    choice = count < choice.length ? choice : Arrays.copyOf(choice, 2 * count);
    choice[count++] = start;
    firstChoice[operation + 1] = count;
  }

  /** The least time between an operation and the one before it on its machine, cuts included. */
  long lag(int operation) {
    long lag = graph.lag[operation];
    return cut[graph.before[operation]]
        ? Math.max(lag, graph.setup[operation] + meter.offGap(graph.machine[operation]))
        : lag;
  }

  private int node(int operation, int index) {
    return index - operation - 1;
  }

  /** Writes the earliest of the cheapest timings, unless the budget runs out. */
  boolean pick(long[] start, Budget budget) {
    closure.clear();
    for (int operation = 0; operation < graph.none; operation++) {
      long cost = cost(operation, choice[firstChoice[operation]]);
      for (int i = firstChoice[operation] + 1; i < firstChoice[operation + 1]; i++) {
        long before = cost;
        cost = cost(operation, choice[i]);
        int node = closure.add(cost - before);
        if (i > firstChoice[operation] + 1) {
          closure.require(node, node - 1);
        }
      }
    }
    for (int operation = 0; operation < graph.none; operation++) {
      precede(operation, graph.after[operation], false);
      precede(operation, graph.jobAfter[operation], true);
    }
    if (meter.facility(1) > 0 || meter.idlesThroughout) {
      addLastEnd();
    }
    if (!budget.spend(count) || !closure.solve(budget::spend)) {
      return false;
    }
    for (int operation = 0; operation < graph.none; operation++) {
      int i = firstChoice[operation];
      while (i + 1 < firstChoice[operation + 1] && closure.isChosen(node(operation, i + 1))) {
        i++;
      }
      start[operation] = choice[i];
    }
    return true;
  }

  /** The part of the whole that depends on an operation's start. */
  private long cost(int operation, long start) {
    int machine = graph.machine[operation];
    int option = graph.option[operation];
    boolean first = graph.before[operation] == graph.none;
    boolean opens = first || cut[graph.before[operation]];
    boolean closes = graph.after[operation] == graph.none || cut[operation];
    long begins = start - graph.setup[operation];
    long end = start + graph.time[operation];
    long idle = meter.idling(machine, 1);
    // Each gap is the idling up to its end, less that up to its beginning.
    long cost =
        pricing.onMachine(
            Draw.IDLE,
            operation,
            machine,
            idle,
            closes && !meter.idlesThroughout ? 0 : end,
            opens && !meter.idlesThroughout ? 0 : begins);
    if (meter.prices == null) {
      return cost;
    }
    int next = graph.jobAfter[operation];
    long leaves = clock.wallEnd(option, end);
    return cost
        + pricing.onMachine(Draw.PROCESSING, operation, machine, meter.power[option], start, end)
        + pricing.onMachine(Draw.SETUP, operation, machine, meter.setup(machine, 1), begins, start)
        + (opens
            ? pricing.atOnce(
                Draw.STARTUP,
                operation,
                first ? meter.startup(machine) : meter.restart(machine),
                clock.wallStart(machine, start))
            : 0)
        + (next == graph.none || graph.trip[next] == 0
            ? 0
            : pricing.onWall(
                Draw.TRANSPORT, next, meter.travel(1), leaves, leaves + graph.trip[next]));
  }

  /** The part that depends on the last end. */
  private long standing(long lastEnd) {
    long cost = pricing.onWall(Draw.FACILITY, graph.none, meter.facility(1), 0, lastEnd);
    for (int machine = 0; meter.idlesThroughout && machine < graph.first.length; machine++) {
      cost +=
          graph.first[machine] == graph.none
              ? 0
              : pricing.onMachine(
                  Draw.IDLE,
                  graph.none,
                  machine,
                  meter.idling(machine, 1),
                  0,
                  clock.worked(machine, lastEnd));
    }
    return cost;
  }

  private void precede(int operation, int next, boolean inJob) {
    if (next == graph.none) {
      return;
    }
    int needed = firstChoice[next];
    for (int i = firstChoice[operation] + 1; i < firstChoice[operation + 1]; i++) {
      long end = choice[i] + graph.time[operation];
      long least =
          inJob
              ? clock.arrival(graph.option[operation], end, graph.machine[next])
              : end + lag(next);
      if (choice[needed] < least) {
        while (choice[needed] < least) {
          needed++;
        }
        closure.require(node(operation, i), node(next, needed));
      }
    }
  }

  /**
   * The facility draws until the last end, which is a choice too. A cut cannot make an end late for
   * its own sake, so what it would earn below a price of 0 is left out.
   */
  private void addLastEnd() {
    int[] lasts = Arrays.stream(graph.last).filter(last -> last != graph.none).toArray();
    long least =
        Arrays.stream(lasts)
            .mapToLong(last -> wallEnd(last, firstChoice[last]))
            .max()
            .orElseThrow();
    long[] ends =
        Arrays.stream(lasts)
            .mapToObj(
                last ->
                    IntStream.range(firstChoice[last], firstChoice[last + 1])
                        .mapToLong(i -> wallEnd(last, i)))
            .flatMapToLong(each -> each)
            .filter(end -> end > least)
            .sorted()
            .distinct()
            .toArray();
    int first = closure.size();
    for (int i = 0; i < ends.length; i++) {
      closure.add(Math.max(0, standing(ends[i]) - standing(i == 0 ? least : ends[i - 1])));
      if (i > 0) {
        closure.require(first + i, first + i - 1);
      }
    }
    for (int last : lasts) {
      for (int i = firstChoice[last] + 1; i < firstChoice[last + 1]; i++) {
        if (wallEnd(last, i) > least) {
          closure.require(node(last, i), first + Arrays.binarySearch(ends, wallEnd(last, i)));
        }
      }
    }
  }

  private long wallEnd(int operation, int index) {
    return clock.wallEnd(graph.option[operation], choice[index] + graph.time[operation]);
  }
}
