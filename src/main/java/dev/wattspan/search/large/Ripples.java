package dev.wattspan.search.large;

import static dev.wattspan.search.large.OldTable.NONE;

import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.problem.Meter;
import dev.wattspan.search.problem.Prices;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Cooling;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Scales;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.schedule.Point;

/**
 * Anneals a {@link OldTable}'s energy under a cap. Its moves follow a window that travels through
 * the schedule, so they stay in the cache.
 */
final class Ripples {
  // Of a hundred moves. The rest only change a start.
  private static final int ALL_MOVES = 100;
  private static final int REORDERINGS = 25;
  private static final int REASSIGNMENTS = 25;
  private static final int EXCHANGES = 30;

  private static final int WINDOW = 64;

  /** In typical operations. Cubing a draw makes most shifts far shorter. */
  private static final double LONGEST_SHIFT = 6;

  /** In typical operations. The way to a place is walked, and a short job allows any. */
  private static final double REACH = 100;

  /** A start ends so many times colder. */
  private static final double COOLING = 15;

  private static final int STEP_WORK = 12;
  private static final int VISIT_WORK = 3;

  private final Run run;
  private final Problem problem;
  private final Clock clock;
  private final Rng random;
  private final Scales scales;
  private final OldTable table;
  private final long[] cost;
  private long evaluations;

  Ripples(Run run, Scales scales) {
    this.run = run;
    this.scales = scales;
    problem = run.problem;
    clock = problem.clock;
    random = run.random;
    table = new OldTable(problem);
    cost = problem.meter.netProcessing;
  }

  /**
   * Takes a graph that is loaded in the order of its starts, and leaves it at the orders that it
   * ends with. Returns their starts.
   *
   * @param heat the first temperature, as a share of {@link Scales#energy}
   */
  long[] search(Graph graph, long[] starts, long cap, double heat, long steps) {
    table.load(graph, starts, cap);
    double unit = heat * scales.energy() * run.parameters.steering().temperature().doubleValue();
    Cooling cooling = new Cooling(random, unit, unit / COOLING);
    int[] order = graph.order.clone();
    int position = 0;
    for (int stage = 0; stage < Cooling.STAGES; stage++) {
      for (long step = 0;
          step <= steps / Cooling.STAGES
              && run.budget.spend(STEP_WORK + VISIT_WORK * table.visited());
          step++) {
        position = position + 1 == order.length ? 0 : position + 1;
        step(order[(position + random.below(WINDOW)) % order.length], cooling.drawAllowance(0));
      }
      cooling.nextStage();
    }
    graph.load(Point.genes(problem, table.option, table.start));
    return table.start;
  }

  long evaluations() {
    return evaluations;
  }

  private void step(int operation, double allowance) {
    int kind = random.below(ALL_MOVES);
    int own = table.option[operation];
    int other = problem.otherOption(own, random);
    boolean moved;
    if (kind < REORDERINGS) {
      moved = relocate(operation, own, target(operation, own));
    } else if (kind >= REORDERINGS + REASSIGNMENTS + EXCHANGES) {
      moved = retime(operation);
    } else if (kind >= REORDERINGS + REASSIGNMENTS) {
      moved = exchange(operation, other, allowance);
    } else {
      moved =
          other != own
              && leastChange(own, other) <= allowance
              && relocate(operation, other, target(operation, other));
    }
    evaluations += moved ? 1 : 0;
    if (moved && table.closeUp() && (double) table.price() <= allowance * scales.price()) {
      table.keep();
    } else {
      table.undo();
    }
  }

  /**
   * A guess at the least that another option adds. Most could not be accepted, and are dropped by
   * it.
   */
  private double leastChange(int own, int other) {
    Meter meter = problem.meter;
    if (clock.hasSetups || clock.hasTransport) {
      return (double) (cost[other] - meter.processing[own]) - 2 * scales.energy();
    }
    return (double) (cost[other] - meter.processing[own])
        - scales.swing() * (double) (meter.processing[own] + meter.processing[other]);
  }

  /**
   * A time on an option's machine: near the operation's own, or anywhere in reach that its job
   * allows.
   */
  private long target(int operation, int option) {
    long now = sameTime(operation, option);
    if (random.next() < 0) {
      long reach = (long) (REACH * scales.time());
      long ready = Math.max(table.ready(option), now - reach);
      return ready
          + (long) (random.unit() * (double) (Math.min(table.due(option), now + reach) - ready));
    }
    return now + drawShift();
  }

  private long sameTime(int operation, int option) {
    return clock.worked(
        problem.machineOf[option],
        clock.wallStart(table.machine(operation), table.start[operation]));
  }

  private long drawShift() {
    double draw = 2 * random.unit() - 1;
    return (long) (LONGEST_SHIFT * scales.time() * draw * draw * draw + Math.signum(draw));
  }

  private boolean relocate(int operation, int option, long time) {
    table.lift(operation);
    return put(option, time);
  }

  /** Into the place at a time, and there at a start that pushes little. */
  private boolean put(int option, long time) {
    int machine = problem.machineOf[option];
    int previous = table.last(machine, time + problem.timeOf[option] / 2);
    long earliest = Math.max(table.ready(option), table.free(option, previous));
    long latest = Math.min(table.due(option), table.clear(option, table.next(machine, previous)));
    long start =
        switch (random.below(3)) {
          case 0 -> earliest;
          case 1 -> latest;
          default ->
              Math.max(Math.min(earliest, latest), Math.min(Math.max(earliest, latest), time));
        };
    return table.put(option, previous, clock.startFrom(option, Math.max(0, start)));
  }

  /**
   * Takes the place of another operation, which goes to this one's machine and time if it can, or
   * else to any other machine.
   */
  private boolean exchange(int operation, int option, double allowance) {
    int own = table.option[operation];
    int partner =
        table.last(
            problem.machineOf[option], target(operation, option) + problem.timeOf[option] / 2);
    if (partner == NONE || partner == operation) {
      return false;
    }
    int theirs = table.option[partner];
    int away = problem.otherOption(theirs, random);
    for (int each = problem.firstOption[partner]; each < problem.firstOption[partner + 1]; each++) {
      away = problem.machineOf[each] == problem.machineOf[own] ? each : away;
    }
    if (leastChange(own, option) + leastChange(theirs, away) > allowance) {
      return false;
    }
    long there = table.start[partner];
    long back =
        problem.machineOf[away] == problem.machineOf[own]
            ? table.start[operation]
            : sameTime(partner, away);
    table.lift(operation);
    table.lift(partner);
    return put(option, there) && put(away, back);
  }

  private boolean retime(int operation) {
    int option = table.option[operation];
    long start =
        switch (random.below(4)) {
          case 0 -> table.free(option, table.before[operation]);
          case 1 ->
              table.after[operation] == NONE
                  ? table.due(option)
                  : table.clear(option, table.after[operation]);
          case 2 -> atChange(option, table.start[operation] + drawShift());
          default -> table.start[operation] + drawShift();
        };
    return start != table.start[operation]
        && table.shift(operation, clock.startFrom(option, Math.max(0, start)));
  }

  private long atChange(int option, long near) {
    Prices prices = problem.meter.prices;
    return prices == null
        ? near
        : prices.startAtChange(
            problem.machineOf[option],
            Math.max(0, near),
            random.next() < 0 ? 0 : problem.timeOf[option],
            random.next() < 0);
  }
}
