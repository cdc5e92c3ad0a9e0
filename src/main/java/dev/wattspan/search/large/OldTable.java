package dev.wattspan.search.large;

import dev.wattspan.search.numbers.Ticks;
import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Graph;
import java.util.Arrays;

/**
 * A feasible schedule with its starts, which takes small changes. An operation that is put
 * somewhere pushes those behind it later and those ahead earlier. A change fails where that ripple
 * goes far, so its cost does not grow with the shop.
 */
final class OldTable {
  static final int NONE = -1;

  private static final int MOST_PUSHES = 16;

  /** Two operations out of their places, and into others. */
  private static final int MOST_LINKS = 4;

  private final Problem problem;
  private final Clock clock;
  private final Charges charges;

  // By operation. Only this class writes to them.
  final int[] option;
  final int[] before;
  final int[] after;
  final long[] start;
  private final boolean[] lifted;

  /** By machine: an operation where it was last changed, from which the next place is near. */
  private final int[] cursor;

  private long cap;

  // The change at hand, for undoing and for pricing.
  private final int[] pushed = new int[MOST_PUSHES];
  private final long[] oldStart = new long[pushed.length];
  private int pushes;
  private final int[] linked = new int[MOST_LINKS];
  private final int[] oldOption = new int[MOST_LINKS];
  private final int[] oldBefore = new int[MOST_LINKS];
  private final int[] oldAfter = new int[MOST_LINKS];
  private int links;
  private long visited;

  OldTable(Problem problem) {
    this.problem = problem;
    clock = problem.clock;
    charges = new Charges(problem, this, 2 * MOST_PUSHES + 4 * MOST_LINKS);
    option = new int[problem.operations];
    before = new int[problem.operations];
    after = new int[problem.operations];
    start = new long[problem.operations];
    lifted = new boolean[problem.operations];
    cursor = new int[problem.machines];
  }

  /** Takes a graph's orders at these starts, which keep to the cap. */
  void load(Graph graph, long[] starts, long makespanCap) {
    cap = makespanCap;
    System.arraycopy(graph.option, 0, option, 0, option.length);
    System.arraycopy(starts, 0, start, 0, start.length);
    Arrays.setAll(
        before,
        operation -> graph.before[operation] == graph.none ? NONE : graph.before[operation]);
    Arrays.setAll(
        after, operation -> graph.after[operation] == graph.none ? NONE : graph.after[operation]);
    Arrays.setAll(
        cursor, machine -> graph.first[machine] == graph.none ? NONE : graph.first[machine]);
    charges.load(graph.lastEnd());
  }

  int machine(int operation) {
    return problem.machineOf[option[operation]];
  }

  long end(int operation) {
    return start[operation] + problem.timeOf[option[operation]];
  }

  /** A machine's last operation whose middle is by a time of its own. */
  int last(int machine, long time) {
    int found = cursor[machine];
    while (found != NONE
        && after[found] != NONE
        && start[after[found]] + end(after[found]) <= 2 * time) {
      found = after[found];
      visited++;
    }
    while (found != NONE && start[found] + end(found) > 2 * time) {
      cursor[machine] = found;
      found = before[found];
      visited++;
    }
    cursor[machine] = found == NONE ? cursor[machine] : found;
    return found;
  }

  /** The operation behind one on a machine, or behind none. */
  int next(int machine, int previous) {
    if (previous != NONE) {
      return after[previous];
    }
    while (cursor[machine] != NONE && before[cursor[machine]] != NONE) {
      cursor[machine] = before[cursor[machine]];
      visited++;
    }
    return cursor[machine];
  }

  /** The first start of an option that its job allows, as the others stand. */
  long ready(int chosen) {
    int previous = problem.jobBefore[problem.operationOf[chosen]];
    int machine = problem.machineOf[chosen];
    return previous == NONE
        ? clock.worked(machine, clock.release(problem.jobOfOption[chosen]))
        : clock.arrival(option[previous], end(previous), machine);
  }

  /** The last such start. */
  long due(int chosen) {
    int next = problem.jobAfter[problem.operationOf[chosen]];
    return (next == NONE
            ? clock.endWithin(chosen, cap)
            : clock.departure(chosen, machine(next), start[next]))
        - problem.timeOf[chosen];
  }

  /** The first start of an option behind an operation of its machine. */
  long free(int chosen, int previous) {
    return previous == NONE
        ? clock.lag(NONE, chosen)
        : end(previous) + clock.lag(option[previous], chosen);
  }

  /** The last start of an option ahead of one. */
  long clear(int chosen, int next) {
    return next == NONE
        ? Ticks.NEVER
        : start[next] - clock.lag(chosen, option[next]) - problem.timeOf[chosen];
  }

  /** Takes an operation off its machine, until it is {@link #put} back. */
  void lift(int operation) {
    log(operation);
    unlink(operation);
  }

  /**
   * Puts a lifted operation behind another, and says whether all could give way. If not, call
   * {@link #undo}.
   */
  boolean put(int chosen, int previous, long time) {
    int operation = problem.operationOf[chosen];
    log(operation);
    link(operation, chosen, previous, next(problem.machineOf[chosen], previous));
    return shift(operation, time);
  }

  /** As {@link #put}, for an operation that keeps its place in the order. */
  boolean shift(int operation, long time) {
    int first = pushes;
    return push(operation, time) && pushLater(first, operation) && pushEarlier(first, operation);
  }

  /** Set-ups may be longer around a gap than they were across it. Call last. */
  boolean closeUp() {
    for (int i = 0; i < links && clock.hasSetups; i++) {
      int next = oldAfter[i];
      if (next != NONE
          && start[next] < free(option[next], before[next])
          && !shift(next, clock.startFrom(option[next], free(option[next], before[next])))) {
        return false;
      }
    }
    return true;
  }

  private boolean push(int operation, long time) {
    if (pushes >= MOST_PUSHES) {
      return false;
    }
    pushed[pushes] = operation;
    oldStart[pushes++] = start[operation];
    start[operation] = time;
    visited++;
    return true;
  }

  private boolean pushLater(int first, int held) {
    for (int i = first; i < pushes; i++) {
      int operation = pushed[i];
      int inJob = problem.jobAfter[operation];
      int next = after[operation];
      boolean fits =
          (inJob == NONE
                  ? start[operation] <= due(option[operation])
                  : delay(inJob, ready(option[inJob]), held))
              && (next == NONE || delay(next, free(option[next], operation), held));
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  private boolean delay(int operation, long least, int held) {
    return start[operation] >= least
        || (operation != held && push(operation, clock.startFrom(option[operation], least)));
  }

  private boolean pushEarlier(int first, int held) {
    for (int i = first, later = pushes; i < pushes; i = Math.max(i + 1, later)) {
      int operation = pushed[i];
      int inJob = problem.jobBefore[operation];
      int previous = before[operation];
      boolean fits =
          start[operation] >= 0
              && (inJob == NONE
                  ? start[operation] >= ready(option[operation])
                  : advance(inJob, due(option[inJob]), held))
              && (previous == NONE
                  ? lifted[operation] || start[operation] >= free(option[operation], NONE)
                  : advance(previous, clear(option[previous], operation), held));
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  private boolean advance(int operation, long most, int held) {
    return start[operation] <= most
        || (operation != held
            && most >= 0
            && push(operation, clock.startBy(option[operation], most)));
  }

  private void log(int operation) {
    linked[links] = operation;
    oldOption[links] = option[operation];
    oldBefore[links] = before[operation];
    oldAfter[links++] = after[operation];
  }

  private void unlink(int operation) {
    int previous = before[operation];
    int next = after[operation];
    join(previous, next);
    cursor[machine(operation)] = previous == NONE ? next : previous;
    before[operation] = after[operation] = NONE;
    lifted[operation] = true;
  }

  private void link(int operation, int chosen, int previous, int next) {
    option[operation] = chosen;
    join(previous, operation);
    join(operation, next);
    cursor[machine(operation)] = operation;
    lifted[operation] = false;
  }

  private void join(int earlier, int later) {
    if (earlier != NONE) {
      after[earlier] = later;
    }
    if (later != NONE) {
      before[later] = earlier;
    }
  }

  /** What the change adds to the energy objective, were the last end the same. */
  long price() {
    charges.open();
    long sum = 0;
    for (int i = 0; i < pushes; i++) {
      sum += charges.rise(pushed[i]) + charges.rise(after[pushed[i]]);
    }
    for (int i = 0; i < links; i++) {
      sum += charges.rise(oldAfter[i]);
      if (problem.meter.idlesThroughout) {
        sum += charges.rise(oldBefore[i]) + charges.rise(before[linked[i]]);
      }
      sum += clock.hasTransport ? charges.rise(problem.jobBefore[linked[i]]) : 0;
    }
    visited += charges.count();
    return sum;
  }

  /** Call after {@link #price}. */
  void keep() {
    charges.keep();
    pushes = links = 0;
  }

  void undo() {
    while (pushes > 0) {
      start[pushed[--pushes]] = oldStart[pushes];
    }
    while (links > 0) {
      int operation = linked[--links];
      if (lifted[operation]) {
        link(operation, oldOption[links], oldBefore[links], oldAfter[links]);
      } else {
        unlink(operation);
        option[operation] = oldOption[links];
      }
    }
  }

  /** How many operations were looked at since the last call. */
  long visited() {
    long count = visited;
    visited = 0;
    return count;
  }
}
