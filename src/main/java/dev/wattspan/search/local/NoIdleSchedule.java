package dev.wattspan.search.local;

import dev.wattspan.search.numbers.Ticks;
import dev.wattspan.search.problem.Meter;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Point;
import java.util.Arrays;

/**
 * Each machine's operations in a row, with their starts. No two of a row overlap, but those of a
 * job may, and may lie outside the cap. A change costs only the length of the rows that it touches.
 */
final class NoIdleSchedule {
  // A broken link's price rises by a share of the first. The others' drift down, and fall where
  // none is broken. Haste speeds up both the rise and the drift.
  private static final double LEAST_RISE = 0.2;
  private static final double MORE_RISE = 0.7;
  private static final double LEAST_DRIFT = 0.0007;
  private static final double MORE_DRIFT = 0.01;
  private static final double FALL = 0.95;
  private static final double LEAST_PRICE = 0.1;

  private final Problem problem;
  private final Meter meter;

  // By operation.
  final int[] option;
  final long[] start;
  private final long[] end;

  // By machine.
  final int[][] row;
  final int[] size;

  private long cap;

  /** But for the facility and the constant. */
  long energy;

  /** The ticks by which operations start before their job's last ends, or lie outside the cap. */
  private long clash;

  /** Those ticks at their prices. */
  double penalty;

  /** By link. A job has one ahead of each operation, and one behind its last. */
  private final double[] price;

  private double firstPrice;
  private double rise;
  private double drift;

  // The change at hand: the rows that it touched, as they were.
  private final int[] touched;
  private final boolean[] isTouched;
  private int touches;
  private final int[][] oldRow;
  private final int[] oldSize;
  private final int[] oldOption;
  private final long[] oldStart;
  private long oldEnergy;
  private long oldClash;
  private double oldPenalty;

  NoIdleSchedule(Problem problem) {
    this.problem = problem;
    meter = problem.meter;
    option = new int[problem.operations];
    start = new long[problem.operations];
    end = new long[problem.operations];
    price = new double[problem.operations + problem.jobs];
    size = new int[problem.machines];
    Arrays.stream(problem.machineOf).forEach(machine -> size[machine]++);
    row = Arrays.stream(size).mapToObj(int[]::new).toArray(int[][]::new);
    oldRow = Arrays.stream(size).mapToObj(int[]::new).toArray(int[][]::new);
    oldSize = new int[problem.machines];
    oldOption = new int[problem.operations];
    oldStart = new long[problem.operations];
    touched = new int[problem.machines];
    isTouched = new boolean[problem.machines];
  }

  /** Begins a search, whose prices change with a {@code haste} from 0 to 1. */
  void load(Point point, long makespanCap, double tickPrice, double haste) {
    rise = (LEAST_RISE + MORE_RISE * haste) * tickPrice;
    drift = 1 - LEAST_DRIFT - MORE_DRIFT * haste * haste;
    firstPrice = tickPrice;
    Arrays.fill(price, tickPrice);
    cap = makespanCap;
    Arrays.fill(size, 0);
    energy = 0;
    clash = 0;
    for (int gene : point.genes(problem)) {
      int operation = problem.operationOf[gene];
      option[operation] = gene;
      start[operation] = point.start()[operation];
      end[operation] = start[operation] + problem.timeOf[gene];
      row[machine(operation)][size[machine(operation)]++] = operation;
      clash +=
          Math.max(0, ready(operation) - start[operation])
              + (problem.jobAfter[operation] < 0 ? Math.max(0, end[operation] - cap) : 0);
      energy += meter.netProcessing[gene];
    }
    for (int machine = 0; machine < size.length; machine++) {
      energy += upkeep(machine);
    }
    reprice();
  }

  boolean isFeasible() {
    return clash == 0;
  }

  private long first() {
    long first = Ticks.NEVER;
    for (int machine = 0; machine < size.length; machine++) {
      first = size[machine] == 0 ? first : Math.min(first, start[row[machine][0]]);
    }
    return first;
  }

  private long makespan() {
    long last = 0;
    for (int machine = 0; machine < size.length; machine++) {
      last = size[machine] == 0 ? last : Math.max(last, end[row[machine][size[machine] - 1]]);
    }
    return last - first();
  }

  /** The whole energy of feasible rows. */
  long total() {
    return energy + meter.standing(meter.facility(1) == 0 ? 0 : makespan());
  }

  /** Of feasible rows. */
  Point point() {
    long first = first();
    return new Point(
        makespan(),
        total(),
        option.clone(),
        Arrays.stream(start).map(time -> time - first).toArray());
  }

  int machine(int operation) {
    return problem.machineOf[option[operation]];
  }

  int place(int operation) {
    int[] own = row[machine(operation)];
    int place = 0;
    while (own[place] != operation) {
      place++;
    }
    return place;
  }

  /** The place in a row behind all whose middle is before a time. */
  int placeAt(int machine, long time) {
    int place = 0;
    while (place < size[machine]
        && start[row[machine][place]] + end[row[machine][place]] < 2 * time) {
      place++;
    }
    return place;
  }

  long ready(int operation) {
    return problem.jobBefore[operation] < 0 ? 0 : end[operation - 1];
  }

  long due(int operation) {
    return problem.jobAfter[operation] < 0 ? cap : start[operation + 1];
  }

  /** Ahead of a place; without end at either side of the row. */
  long gap(int machine, int place) {
    return place == 0 || place == size[machine]
        ? Ticks.NEVER
        : start[row[machine][place]] - end[row[machine][place - 1]];
  }

  private long upkeep(int machine) {
    return size[machine] == 0
        ? 0
        : meter.startup(machine)
            + meter.idling(machine, end[row[machine][size[machine] - 1]] - start[row[machine][0]]);
  }

  private void set(int operation, long from, long to) {
    long ready = ready(operation);
    long due = due(operation);
    long early =
        Ticks.max(ready, from) - from - Ticks.max(ready, start[operation]) + start[operation];
    long late = Ticks.max(due, to) - Ticks.max(due, end[operation]);
    int link = operation + problem.jobOf[operation];
    clash += early + late;
    penalty += price[link] * (double) early + price[link + 1] * (double) late;
    start[operation] = from;
    end[operation] = to;
  }

  private void touch(int machine) {
    if (!isTouched[machine]) {
      isTouched[machine] = true;
      touched[touches++] = machine;
      oldSize[machine] = size[machine];
      for (int place = 0; place < size[machine]; place++) {
        int operation = row[machine][place];
        oldRow[machine][place] = operation;
        oldOption[operation] = option[operation];
        oldStart[operation] = start[operation];
      }
      energy -= upkeep(machine);
    }
  }

  /** Moves the operations of some places, which must have room. */
  void shift(int machine, int from, int to, long ticks) {
    touch(machine);
    for (int place = from; place < to && ticks != 0; place++) {
      int operation = row[machine][place];
      set(operation, start[operation] + ticks, end[operation] + ticks);
    }
  }

  /** Takes an operation out of its row, and leaves the gap. */
  void lift(int machine, int place) {
    touch(machine);
    energy -= meter.netProcessing[option[row[machine][place]]];
    System.arraycopy(row[machine], place + 1, row[machine], place, --size[machine] - place);
  }

  /** Puts a lifted operation where there is room. */
  void put(int chosen, int place, long time) {
    int machine = problem.machineOf[chosen];
    int operation = problem.operationOf[chosen];
    touch(machine);
    System.arraycopy(row[machine], place, row[machine], place + 1, size[machine]++ - place);
    row[machine][place] = operation;
    option[operation] = chosen;
    energy += meter.netProcessing[chosen];
    set(operation, time, time + problem.timeOf[chosen]);
  }

  long end(int operation) {
    return end[operation];
  }

  /** Brings the energy up to date, once, before the change is kept or undone. */
  void settle() {
    for (int i = 0; i < touches; i++) {
      energy += upkeep(touched[i]);
    }
  }

  void keep() {
    while (touches > 0) {
      isTouched[touched[--touches]] = false;
    }
    oldEnergy = energy;
    oldClash = clash;
    oldPenalty = penalty;
  }

  void undo() {
    for (int i = 0; i < touches; i++) {
      int machine = touched[i];
      size[machine] = oldSize[machine];
      for (int place = 0; place < size[machine]; place++) {
        int operation = oldRow[machine][place];
        row[machine][place] = operation;
        option[operation] = oldOption[operation];
        start[operation] = oldStart[operation];
        end[operation] = start[operation] + problem.timeOf[option[operation]];
      }
    }
    energy = oldEnergy;
    clash = oldClash;
    penalty = oldPenalty;
    keep();
  }

  /** Makes each broken link dearer, and the others cheaper, so that no overlap lasts. */
  void reprice() {
    penalty = 0;
    for (int operation = 0; operation < option.length; operation++) {
      int link = operation + problem.jobOf[operation];
      charge(link, ready(operation) - start[operation]);
      if (problem.jobAfter[operation] < 0) {
        charge(link + 1, end[operation] - cap);
      }
    }
    keep();
  }

  private void charge(int link, long over) {
    price[link] =
        over > 0
            ? price[link] + rise
            : Math.max(LEAST_PRICE * firstPrice, price[link] * (clash == 0 ? FALL : drift));
    penalty += price[link] * (double) Math.max(0, over);
  }
}
