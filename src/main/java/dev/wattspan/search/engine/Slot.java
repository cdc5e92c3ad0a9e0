package dev.wattspan.search.engine;

import static dev.wattspan.search.engine.Timetable.NONE;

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

  long earliest;
  long latest;
  public int stride = 1;

  // The starts to choose from, which rise, and what each costs.
  long[] starts = new long[FIRST_CAPACITY];
  long[] costs = new long[FIRST_CAPACITY];
  int count;

  // What the cursor has yet to visit: the gaps from a position on, and the starts between two.
  private int position;
  private long from;
  private long until;

  /** Where a rule allows starts again later in this gap; else below 0. */
  private long resumes;

  public Slot(Timetable timetable) {
    this.timetable = timetable;
    problem = timetable.problem;
  }

  /** Stands before the first stretch of an unplaced operation's option, among these starts. */
  public void open(int chosen, long firstStart, long lastStart) {
    describe(chosen);
    earliest = Math.max(0, firstStart);
    latest = lastStart;
    for (Rule rule : timetable.rules) {
      rule.restrictOption(this);
    }
    from = earliest;
    until = latest;
    position = timetable.sequences.countBefore(machine, from + time);
  }

  /** Passes over the gaps before a position. */
  void skipTo(int gap) {
    position = gap;
  }

  /** Moves to the next stretch, if there is one. */
  public boolean next() {
    while (position <= timetable.sequences.length(machine)) {
      enter(position);
      earliest = previous == NONE ? from : Math.max(from, timetable.end[previous]);
      if (earliest > until) {
        return false;
      }
      latest = next == NONE ? until : Math.min(until, timetable.start[next] - time);
      resumes = -1;
      for (int i = 0; earliest <= latest && i < timetable.rules.length; i++) {
        timetable.rules[i].restrictGap(this);
      }
      position += resumes < 0 ? 1 : 0;
      from = Math.max(from, resumes);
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

  /** Takes the neighbours of the gap before a position. */
  void enter(int gap) {
    previous = timetable.sequences.at(machine, gap - 1);
    next = timetable.sequences.at(machine, gap);
  }

  void notBefore(long start) {
    earliest = Math.max(earliest, start);
  }

  void notAfter(long start) {
    latest = Math.min(latest, start);
  }

  /** As {@link #notAfter}, for a rule that may allow later starts in the same gap. */
  void interruptAfter(long start) {
    if (start < latest) {
      latest = start;
      resumes = start + 1;
    }
  }

  /** Whether every start of the stretch is among the choice. */
  public boolean isDense() {
    return count > latest - earliest;
  }

  public long latest() {
    return latest;
  }

  /** Begins the choice of starts anew, with the stretch's ends and those that the rules suggest. */
  public void suggestStarts() {
    count = 0;
    suggest(earliest);
    for (Rule rule : timetable.rules) {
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

  /** Finds what each start of the choice would add to the timetable's energy, and counts them. */
  public int price() {
    Arrays.fill(costs, 0, count, 0);
    for (Rule rule : timetable.rules) {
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
