package dev.wattspan.search.engine;

import static dev.wattspan.search.engine.Timetable.NONE;

import dev.wattspan.search.numbers.Ticks;
import dev.wattspan.search.problem.Problem;
import java.util.Arrays;

/**
 * A stretch of starts that all rules allow an option, within one gap of its machine. It is a
 * cursor: {@link #open} and {@link #next} take it through all such stretches, from the earliest on.
 */
public final class Slot {
  private static final int FIRST_CAPACITY = 16;

  private final Timetable timetable;
  private final Problem problem;

  int option;
  int operation;
  int machine;
  long time;

  // The operations on either side of the gap, or NONE.
  int previous;
  int next;

  // The set-ups before and after the option, were it in the gap.
  long setupBefore;
  long setupAfter;

  long earliest;
  long latest;

  // The starts to choose from, which rise, and what each costs.
  long[] starts = new long[FIRST_CAPACITY];
  long[] costs = new long[FIRST_CAPACITY];
  int count;

  /** A rule that has many starts to suggest gives only one in so many. */
  int stride;

  // What the cursor has yet to visit: the gaps from a position on, and the starts between two.
  private int position;
  private long from;
  private long until;

  /**
   * The last start before a rule interrupts the stretch, to allow starts again later in the gap.
   */
  private long unbroken;

  public Slot(Timetable timetable) {
    this.timetable = timetable;
    problem = timetable.problem;
  }

  /** Stands before the first stretch of an unplaced operation's option, among these starts. */
  public void open(int chosen, long firstStart, long lastStart) {
    describe(chosen);
    earliest = Math.max(0, firstStart);
    latest = lastStart;
    restrictOption();
    from = earliest;
    until = latest;
    position = timetable.sequences.countBefore(machine, from + time);
  }

  /** Moves to the next stretch, if there is one. */
  public boolean next() {
    while (position <= timetable.sequences.length(machine)) {
      previous = timetable.sequences.at(machine, position - 1);
      next = timetable.sequences.at(machine, position);
      earliest = previous == NONE ? from : Math.max(from, timetable.end[previous]);
      if (earliest > until) {
        return false;
      }
      latest = next == NONE ? until : Math.min(until, timetable.start[next] - time);
      if (earliest > latest) {
        position++;
        continue;
      }
      enter(previous, next);
      unbroken = Ticks.NEVER;
      for (int i = 0; earliest <= latest && i < timetable.gapLimits.length; i++) {
        timetable.gapLimits[i].restrictGap(this);
      }
      if (earliest <= latest && unbroken < latest) {
        latest = unbroken;
        from = latest + 1;
        return true;
      }
      position++;
      if (earliest <= latest) {
        return true;
      }
    }
    return false;
  }

  void describe(int chosen) {
    option = chosen;
    operation = problem.operationOf[chosen];
    machine = problem.machineOf[chosen];
    time = problem.timeOf[chosen];
  }

  /** Takes the gap between two neighbours. */
  void enter(int earlier, int later) {
    previous = earlier;
    next = later;
    if (problem.clock.hasSetups) {
      setupBefore = problem.clock.setup(timetable.optionOf(previous), option);
      setupAfter = next == NONE ? 0 : problem.clock.setup(option, timetable.option[next]);
    }
  }

  /** Takes the gap before a position. */
  void enter(int gap) {
    enter(timetable.sequences.at(machine, gap - 1), timetable.sequences.at(machine, gap));
  }

  void notBefore(long start) {
    earliest = Math.max(earliest, start);
  }

  void notAfter(long start) {
    latest = Math.min(latest, start);
  }

  /** The rule allows every start from the earliest up to this one, but maybe not the next. */
  void interruptAfter(long start) {
    unbroken = Math.min(unbroken, start);
  }

  /**
   * Takes the first start that the predecessors allow and the last that the successors allow, among
   * these and between two neighbours. The first may be the later of the two.
   */
  public void limit(int chosen, int earlier, int later, long firstStart, long lastStart) {
    describe(chosen);
    enter(earlier, later);
    earliest = Math.max(firstStart, previous == NONE ? 0 : timetable.end[previous]);
    latest = next == NONE ? lastStart : Math.min(lastStart, timetable.start[next] - time);
    restrictOption();
    for (Rule.GapLimit rule : timetable.gapLimits) {
      rule.restrictGap(this);
    }
  }

  private void restrictOption() {
    for (Rule.OptionLimit rule : timetable.optionLimits) {
      rule.restrictOption(this);
    }
  }

  public long earliest() {
    return earliest;
  }

  /** How many of its two ends would not touch a neighbour on the machine. */
  public int looseEnds(long start) {
    return (start - setupBefore > (previous == NONE ? 0 : timetable.end[previous]) ? 1 : 0)
        + (next == NONE || start + time + setupAfter < timetable.start[next] ? 1 : 0);
  }

  /** Whether every start of the stretch is among the choice. */
  public boolean isDense() {
    return count > latest - earliest;
  }

  public long latest() {
    return latest;
  }

  /** Begins the choice of starts anew, with the stretch's ends and those that the rules suggest. */
  public void suggestStarts(int oneIn) {
    stride = oneIn;
    count = 0;
    suggest(earliest);
    for (Rule.Draw rule : timetable.draws) {
      rule.suggestStarts(this);
    }
    suggest(latest);
  }

  /** Adds a start to the choice, if it lies in the stretch. It is quickest where they rise. */
  public void suggest(long start) {
    if (start < earliest || start > latest) {
      return;
    }
    int index =
        count == 0 || start > starts[count - 1]
            ? count
            : -1 - Arrays.binarySearch(starts, 0, count, start);
    if (index < 0) {
      return;
    }
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      costs = new long[2 * count];
    }
    if (index < count) {
      System.arraycopy(starts, index, starts, index + 1, count - index);
    }
    starts[index] = start;
    count++;
  }

  /** Finds what each start of the choice would add to the timetable's cost, and counts them. */
  public int price() {
    Arrays.fill(costs, 0, count, 0);
    for (Rule.Draw rule : timetable.draws) {
      rule.addCosts(this);
    }
    return count;
  }

  long priceOf(long start) {
    starts[0] = start;
    count = 1;
    price();
    return costs[0];
  }

  /** How much more the second start would add than the first. */
  long priceOfShift(long old, long start) {
    starts[0] = old;
    starts[1] = start;
    count = 2;
    price();
    return costs[1] - costs[0];
  }

  public long start(int index) {
    return starts[index];
  }

  public long cost(int index) {
    return costs[index];
  }

  /** Whether this is its job's last operation. */
  boolean endsJob() {
    return problem.jobAfter[operation] < 0;
  }
}
