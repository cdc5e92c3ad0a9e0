package dev.wattspan.search.local;

import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Cooling;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Scales;
import dev.wattspan.search.schedule.Point;
import org.jspecify.annotations.Nullable;

/**
 * Anneals the energy from the other side: machines stay closed up, and the order within jobs may be
 * broken at a price. It finds schedules without gaps that a search among feasible ones does not.
 */
public final class NoIdleSearch {

  // The first temperature is drawn between these, as shares of Scales.energy, and halves.
  private static final double LEAST_HEAT = 0.02;
  private static final double MORE_HEAT = 0.04;

  /** An overlap of an operation's time costs this share of a poor decision at first. */
  private static final double FIRST_PRICE = 0.3;

  /** Prices change after so many steps for each operation. */
  private static final int STEPS_A_PRICING = 5;

  // Of a hundred moves. The others change machines.
  private static final int ALL_MOVES = 100;
  private static final int SHIFTS = 22;
  private static final int TURNS = 35;

  // Energy that is no gain counts so much more, and from this share of a poor decision on. That
  // keeps the search from resting on schedules that are easy to close up.
  private static final double SURCHARGE = 3;
  private static final double THRESHOLD = 0.1;

  private static final int STEP_WORK = 40;

  private final Run run;
  private final Problem problem;
  private final Rng random;
  private final Scales scales;
  private final NoIdleSchedule rows;
  private final long[] cost;
  private final long gridStep;

  /** What the rows' energy must fall below to be a gain. */
  private long toBeat;

  private int untilPricing;
  private long evaluations;

  public NoIdleSearch(Run run, Scales scales) {
    this.run = run;
    this.scales = scales;
    problem = run.problem;
    random = run.random;
    rows = new NoIdleSchedule(problem);
    cost = problem.meter.processing;
    gridStep = run.grid.length();
  }

  /** Returns the cheapest schedule that it meets which keeps to the cap, if any. */
  public @Nullable Point search(Point from, long cap, long steps) {
    rows.load(from, cap, FIRST_PRICE * scales.energy() / scales.time(), random.unit());
    toBeat = Math.max(0, run.archive.energyToBeat(cap)) - problem.meter.standing(cap);
    double heat = (LEAST_HEAT + MORE_HEAT * random.unit()) * scales.energy();
    Cooling cooling = new Cooling(random, heat, heat / 2);
    Point best = null;
    long least = Long.MAX_VALUE;
    long stageSteps = 1 + steps / Cooling.STAGES;
    for (long step = 1;
        step <= stageSteps * Cooling.STAGES && run.budget.spend(STEP_WORK);
        step++) {
      if (step(cooling.drawAllowance(0)) && rows.isFeasible() && rows.total() < least) {
        least = rows.total();
        best = rows.point();
        toBeat = Math.min(toBeat, rows.energy);
      }
      if (--untilPricing <= 0) {
        untilPricing = STEPS_A_PRICING * problem.operations;
        rows.reprice();
      }
      if (step % stageSteps == 0) {
        cooling.nextStage();
      }
    }
    return best;
  }

  public long evaluations() {
    return evaluations;
  }

  private boolean step(double allowance) {
    double limit = allowance + rows.penalty + surcharge();
    long before = rows.energy;
    if (!propose(limit)) {
      return false;
    }
    evaluations++;
    rows.settle();
    if ((double) (rows.energy - before) + rows.penalty + surcharge() > limit) {
      rows.undo();
      return false;
    }
    rows.keep();
    return true;
  }

  private double surcharge() {
    return rows.energy < toBeat
        ? 0
        : SURCHARGE * ((double) (rows.energy - toBeat) + THRESHOLD * scales.energy());
  }

  private boolean propose(double limit) {
    int operation = random.below(problem.operations);
    int kind = random.below(ALL_MOVES);
    if (kind < SHIFTS) {
      return shift(operation);
    }
    return kind < SHIFTS + TURNS ? turn(operation) : reassign(operation, limit);
  }

  /** Moves a row, or its part on one side of an operation. */
  private boolean shift(int operation) {
    int machine = rows.machine(operation);
    int kind = random.below(3);
    int from = kind == 1 ? rows.place(operation) : 0;
    int to = kind == 2 ? rows.place(operation) + 1 : rows.size[machine];
    double draw = random.unit();
    long ticks = gridStep * (1 + (long) (scales.time() / (double) gridStep * draw * draw));
    ticks =
        random.next() < 0
            ? Math.min(ticks, rows.gap(machine, to))
            : -Math.min(ticks, rows.gap(machine, from));
    if (ticks != 0) {
      rows.shift(machine, from, to, ticks);
    }
    return ticks != 0;
  }

  /** Takes an operation some places along its row. Those that it passes close up. */
  private boolean turn(int operation) {
    int machine = rows.machine(operation);
    int place = rows.place(operation);
    int places = 1 + Long.numberOfTrailingZeros(random.next());
    int target = random.next() < 0 ? place + places : place - places;
    if (target < 0 || target >= rows.size[machine]) {
      return false;
    }
    long time = problem.timeOf[rows.option[operation]];
    int passed = rows.row[machine][target];
    long begin = target > place ? rows.end(passed) - time : rows.start[passed];
    rows.lift(machine, place);
    rows.shift(
        machine, Math.min(place, target), Math.max(place, target), target > place ? -time : time);
    rows.put(rows.option[operation], target, begin);
    return true;
  }

  /** Moves an operation to another machine, and half of the time another out of its way. */
  private boolean reassign(int operation, double limit) {
    int old = rows.option[operation];
    int chosen = problem.otherOption(old, random);
    int machine = problem.machineOf[chosen];
    long fee =
        rows.size[problem.machineOf[old]] == 1 ? problem.meter.startup(problem.machineOf[old]) : 0;
    long change = cost[chosen] - cost[old] - fee;
    boolean exchange = random.next() < 0 && rows.size[machine] > 0;
    if (chosen == old || (!exchange && (double) change > limit)) {
      return false;
    }
    long time = drawTime(operation);
    int otherChosen = -1;
    if (exchange) {
      int other =
          rows.row[machine][
              random.next() < 0
                  ? random.below(rows.size[machine])
                  : Math.max(
                      0,
                      Math.min(
                          rows.size[machine] - 1, rows.placeAt(machine, time) - random.below(2)))];
      otherChosen = problem.otherOption(rows.option[other], random);
      if (otherChosen == rows.option[other]
          || (double) (change + cost[otherChosen] - cost[rows.option[other]]) > limit) {
        return false;
      }
    }
    boolean fromRight = random.next() < 0;
    move(chosen, time, fromRight, exchange ? fromRight : random.next() < 0);
    if (exchange) {
      move(otherChosen, drawTime(problem.operationOf[otherChosen]), fromRight, fromRight);
    }
    return true;
  }

  private long drawTime(int operation) {
    long ready = rows.ready(operation);
    return ready + (long) (random.unit() * (double) (rows.due(operation) - ready + 1));
  }

  /** One side of the old row closes the gap, and one side of the new row gives way. */
  private void move(int chosen, long time, boolean rightCloses, boolean rightYields) {
    int operation = problem.operationOf[chosen];
    int home = rows.machine(operation);
    int place = rows.place(operation);
    long freed = problem.timeOf[rows.option[operation]];
    rows.lift(home, place);
    if (place > 0 && place < rows.size[home]) {
      rows.shift(
          home,
          rightCloses ? place : 0,
          rightCloses ? rows.size[home] : place,
          rightCloses ? -freed : freed);
    }
    int machine = problem.machineOf[chosen];
    int size = rows.size[machine];
    int target = rows.placeAt(machine, time);
    long length = problem.timeOf[chosen];
    long lack = Math.max(0, length - rows.gap(machine, target));
    rows.shift(
        machine, rightYields ? target : 0, rightYields ? size : target, rightYields ? lack : -lack);
    long begin =
        size == 0
            ? rows.ready(operation)
            : target == 0
                ? rows.start[rows.row[machine][0]] - length
                : rows.end(rows.row[machine][target - 1]);
    rows.put(chosen, target, begin);
  }
}
