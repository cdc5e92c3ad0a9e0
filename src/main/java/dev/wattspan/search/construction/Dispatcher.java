package dev.wattspan.search.construction;

import dev.wattspan.search.engine.Timetable;
import dev.wattspan.search.numbers.Heap;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.numbers.Ticks;
import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Scales;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Orders given options by a {@link PriorityRule}, on whichever machine can start soonest. It looks
 * ahead to jobs that are still on their way.
 */
final class Dispatcher {
  /** For each operation. */
  static final long WORK = 120;

  // Of a machine's queues, so that a choice costs the same in any shop.
  private static final int MOST_WAITING = 31;
  private static final int MOST_COMING = 7;

  /** In typical operations. A longer queue is as good as endless. */
  private static final double LONGEST_QUEUE = 10;

  private final Problem problem;
  private final Clock clock;
  private final double typicalTime;
  private final double[] urgency;

  // By machine: the jobs that are there, most urgent first, and those to come, by their arrival.
  private final Heap[] waiting;
  private final Heap[] coming;

  // By machine, on the wall: its last end, and when it can next start.
  private final long[] free;
  private final long[] due;
  private final long[] queued;
  private final Heap machines = new Heap();

  private final Timetable timetable;
  private PriorityRule rule = PriorityRule.USUAL.get(0);
  private int[] option = {};

  Dispatcher(Timetable timetable, Scales scales) {
    this.timetable = timetable;
    problem = timetable.problem;
    clock = problem.clock;
    typicalTime = scales.time();
    urgency = new double[problem.operations];
    waiting = Stream.generate(Heap::new).limit(problem.machines).toArray(Heap[]::new);
    coming = Stream.generate(Heap::new).limit(problem.machines).toArray(Heap[]::new);
    free = new long[problem.machines];
    due = new long[problem.machines];
    queued = new long[problem.machines];
  }

  /** Fills the timetable. */
  void dispatch(int[] options, PriorityRule by, Rng random) {
    option = options;
    rule = by;
    timetable.clear();
    machines.clear();
    Arrays.fill(free, 0);
    Arrays.fill(due, Ticks.NEVER);
    double left = 0;
    for (int operation = problem.operations - 1; operation >= 0; operation--) {
      double time = (double) problem.timeOf[option[operation]];
      left =
          problem.jobAfter[operation] < 0
              ? rule.punctuality() * (double) clock.tail(problem.jobOf[operation])
              : left;
      left += (double) timetable.lag(option[operation], Timetable.NONE);
      urgency[operation] = left + (1 - rule.brevity()) * time + random.unit() * typicalTime / 2;
      left += time + rule.steps() * typicalTime;
    }
    for (int job = 0; job < problem.jobs; job++) {
      send(problem.firstOperation[job], clock.release(job));
    }

    for (int placed = 0; placed < problem.operations; ) {
      long time = machines.key(0);
      int machine = machines.pop();
      if (due[machine] == time) {
        place(choose(machine, time), machine);
        placed++;
      }
    }
  }

  private void send(int operation, long arrival) {
    int machine = problem.machineOf[option[operation]];
    coming[machine].push(operation, arrival);
    queued[machine] += problem.timeOf[option[operation]];
    wake(machine, arrival);
  }

  private void wake(int machine, long arrival) {
    long time = clock.wallStart(machine, clock.worked(machine, Math.max(free[machine], arrival)));
    if (time < due[machine]) {
      due[machine] = time;
      machines.push(machine, time);
    }
  }

  private int choose(int machine, long time) {
    while (coming[machine].size() > 0 && coming[machine].key(0) <= time) {
      int operation = coming[machine].pop();
      waiting[machine].push(operation, (long) -urgency[operation]);
    }
    int here = Math.min(MOST_WAITING, waiting[machine].size());
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < here + Math.min(MOST_COMING, coming[machine].size()); i++) {
      double score =
          score(
              i < here ? waiting[machine].node(i) : coming[machine].node(i - here), machine, time);
      if (score > most) {
        most = score;
        best = i;
      }
    }
    return best < here ? waiting[machine].remove(best) : coming[machine].remove(best - here);
  }

  private double score(int operation, int machine, long time) {
    long start = clock.wallStart(machine, timetable.earliestAtEnd(option[operation], 0));
    double score = urgency[operation] - rule.haste() * (double) (start - time);
    if (problem.jobAfter[operation] < 0) {
      return score - rule.queue() * LONGEST_QUEUE * typicalTime;
    }
    int next = problem.machineOf[option[operation + 1]];
    long wait =
        Math.max(free[next], time) + queued[next] - start - problem.timeOf[option[operation]];
    return score - rule.queue() * Math.min(LONGEST_QUEUE * typicalTime, (double) Math.max(0, wait));
  }

  private void place(int operation, int machine) {
    int chosen = option[operation];
    timetable.append(chosen, 0);
    free[machine] = timetable.wallEnd(operation);
    queued[machine] -= problem.timeOf[chosen];
    due[machine] = Ticks.NEVER;
    if (waiting[machine].size() + coming[machine].size() > 0) {
      wake(machine, waiting[machine].size() > 0 ? 0 : coming[machine].key(0));
    }
    if (problem.jobAfter[operation] >= 0) {
      send(
          operation + 1,
          free[machine] + timetable.lag(chosen, problem.machineOf[option[operation + 1]]));
    }
  }
}
