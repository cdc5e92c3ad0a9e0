package dev.wattspan.search.engine;

import dev.wattspan.search.numbers.Ticks;
import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A whole or partial schedule with explicit starts. It knows only that a machine does one thing at
 * a time. All else it asks of the {@link Rule}s, whose costs it keeps summed as operations are
 * placed and removed. Hot loops read its arrays directly, and only this class writes to them.
 */
public final class Timetable {
  public static final int NONE = -1;

  /** An operation that was placed or removed. */
  private record Change(int option, long start, boolean placed) {}

  public final Problem problem;

  // By operation. The option is NONE while it is not placed. Times are on its machine's time.
  public final int[] option;
  public final long[] start;
  public final long[] end;

  public final Sequences sequences;

  /** By the energy objective. */
  final Pricing pricing;

  final Rule[] rules;

  private final Clock clock;
  private final Slot slot;

  // By job, on the wall: when it is complete, and that with its tail.
  private final Maximum completions;
  private final Maximum finishes;

  private long energy;
  private boolean summed;

  // Since the last commit.
  private final List<Change> changes = new ArrayList<>();
  private long committedEnergy;

  /** An empty one. */
  public Timetable(Problem problem) {
    this.problem = problem;
    clock = problem.clock;
    option = new int[problem.operations];
    start = new long[problem.operations];
    end = new long[problem.operations];
    Arrays.fill(option, NONE);
    sequences = new Sequences(problem, start, end);
    completions = new Maximum(problem.jobs);
    finishes = new Maximum(problem.jobs);
    pricing = new Pricing(clock, problem.meter.prices, null);
    slot = new Slot(this);
    rules = Rule.allOf(this);
  }

  /** Removes everything. */
  public void clear() {
    Arrays.fill(option, NONE);
    sequences.clear();
    completions.clear();
    finishes.clear();
    changes.clear();
    summed = false;
    // New rules have no state left from the operations that were here.
    System.arraycopy(Rule.allOf(this), 0, rules, 0, rules.length);
  }

  /** Becomes a feasible schedule. */
  public Timetable load(int[] options, long[] starts) {
    clear();
    for (int operation = 0; operation < option.length; operation++) {
      link(options[operation], starts[operation]);
    }
    return this;
  }

  /** An option's first start from a time on, behind all that is on its machine. */
  public long earliestAtEnd(int chosen, long from) {
    slot.open(chosen, from, Ticks.NEVER);
    slot.skipTo(sequences.length(slot.machine));
    return slot.next() ? slot.earliest : Ticks.NEVER;
  }

  /** Places an option there. It is for building a schedule, and cannot be rolled back. */
  public void append(int chosen, long from) {
    link(chosen, earliestAtEnd(chosen, from));
    summed = false;
  }

  /**
   * Becomes the schedule of the chromosome at an offset. A chromosome lists options, each job's in
   * its own order, and each starts as early as it can behind those before it.
   */
  public Timetable decode(int[] genes, int offset) {
    clear();
    for (int i = 0; i < option.length; i++) {
      append(genes[offset + i], 0);
    }
    return this;
  }

  /** Whether all rules let an unplaced operation take an option and start so. */
  public boolean allows(int chosen, long time) {
    slot.open(chosen, time, time);
    int position = positionOf(time);
    slot.skipTo(position);
    return slot.next() && slot.next == sequences.at(slot.machine, position);
  }

  /** Places an operation where it is allowed. */
  public void place(int chosen, long time) {
    note(new Change(chosen, time, true));
    slot.describe(chosen);
    slot.enter(positionOf(time));
    energy += slot.priceOf(time);
    link(chosen, time);
  }

  public void remove(int operation) {
    note(new Change(option[operation], start[operation], false));
    unlink(operation);
    energy -= slot.priceOf(start[operation]);
  }

  private void note(Change change) {
    if (changes.isEmpty()) {
      committedEnergy = energy();
    }
    changes.add(change);
  }

  /** Keeps what has been placed and removed. */
  public void commit() {
    changes.clear();
  }

  /** Undoes what has been placed and removed since the last commit. */
  public void rollBack() {
    while (!changes.isEmpty()) {
      Change change = changes.remove(changes.size() - 1);
      if (change.placed) {
        unlink(problem.operationOf[change.option]);
      } else {
        link(change.option, change.start);
      }
      energy = committedEnergy;
    }
  }

  private int positionOf(long time) {
    return sequences.positionOf(slot.machine, slot.operation, time, time + slot.time);
  }

  private void link(int chosen, long time) {
    slot.describe(chosen);
    int position = positionOf(time);
    slot.enter(position);
    for (Rule rule : rules) {
      rule.apply(slot, time);
    }
    option[slot.operation] = chosen;
    start[slot.operation] = time;
    end[slot.operation] = time + slot.time;
    sequences.insert(slot.machine, position, slot.operation);
    if (slot.endsJob()) {
      int job = problem.jobOfOption[chosen];
      completions.set(job, completion(chosen, time));
      finishes.set(job, completions.get(job) + clock.tail(job));
    }
  }

  /** Leaves the slot at the gap that it opens. */
  private void unlink(int operation) {
    slot.describe(option[operation]);
    int position = positionOf(start[operation]);
    sequences.delete(slot.machine, position);
    option[operation] = NONE;
    if (slot.endsJob()) {
      completions.set(problem.jobOf[operation], 0);
      finishes.set(problem.jobOf[operation], 0);
    }
    slot.enter(position);
    for (Rule rule : rules) {
      rule.undo(slot, start[operation]);
    }
  }

  /** Whether the operations that are placed keep every rule. */
  public boolean isFeasible() {
    for (Rule rule : rules) {
      if (rule.isBroken()) {
        return false;
      }
    }
    return true;
  }

  /** The energy objective. */
  public long energy() {
    if (!summed) {
      energy = total(pricing);
      summed = true;
    }
    return energy;
  }

  /** Every draw, priced. */
  public long total(Pricing by) {
    long total = 0;
    for (Rule rule : rules) {
      total += rule.total(by);
    }
    return total;
  }

  /** The sum of the rules' {@link Rule#lag}s. */
  public long lag(int chosen, int machine) {
    long lag = 0;
    for (Rule rule : rules) {
      lag += rule.lag(chosen, machine);
    }
    return lag;
  }

  /** The least of those over the machines that the job may go on to. */
  public long leastLag(int chosen) {
    int after = problem.jobAfter[problem.operationOf[chosen]];
    if (after < 0) {
      return lag(chosen, NONE);
    }
    long least = Long.MAX_VALUE;
    for (int next = problem.firstOption[after]; next < problem.firstOption[after + 1]; next++) {
      least = Math.min(least, lag(chosen, problem.machineOf[next]));
    }
    return least;
  }

  /** The sum of the rules' {@link Rule#handoverCost}s. */
  public long handoverCost(int chosen, long wallEnd, int machine) {
    long cost = 0;
    for (Rule rule : rules) {
      cost += rule.handoverCost(chosen, wallEnd, machine);
    }
    return cost;
  }

  /** On the wall: when a job would be complete, were its last option to start so. */
  public long completion(int chosen, long time) {
    return clock.wallEnd(chosen, time + problem.timeOf[chosen]) + lag(chosen, NONE);
  }

  /** On the wall, or 0 while its last operation is not placed. */
  public long completion(int job) {
    return completions.get(job);
  }

  /** When the last job is complete. */
  public long lastEnd() {
    return completions.greatest();
  }

  /** The search's time objective, which includes the jobs' tails. */
  public long makespan() {
    return finishes.greatest();
  }

  public int machine(int operation) {
    return problem.machineOf[option[operation]];
  }

  public long wallStart(int operation) {
    return clock.wallStart(machine(operation), start[operation]);
  }

  public long wallEnd(int operation) {
    return clock.wallEnd(option[operation], end[operation]);
  }

  /** An operation's option; NONE for one that is not placed, and for NONE. */
  int optionOf(int operation) {
    return operation == NONE ? NONE : option[operation];
  }
}
