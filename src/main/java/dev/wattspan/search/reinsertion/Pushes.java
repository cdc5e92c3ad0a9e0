package dev.wattspan.search.reinsertion;

import static dev.wattspan.search.engine.Timetable.NONE;

import dev.wattspan.search.engine.Timetable;
import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.problem.Problem;

/**
 * Shifts what an operation overlaps: those behind it later, and those ahead of it earlier. It plans
 * the shifts before it makes any, and gives up where they are many, so that its cost does not grow
 * with the shop.
 */
final class Pushes {
  private static final int MOST_PUSHES = 16;

  // The work of planning from an operation, and of shifting one.
  private static final int PLAN_WORK = 6;
  private static final int SHIFT_WORK = 24;

  private final Criteria criteria;
  private final Timetable timetable;
  private final Problem problem;
  private final Clock clock;

  // By operation: its start in a plan, and the last plan that moved it.
  private final long[] planned;
  private final long[] plannedIn;
  private long plan;

  private final int[] pushed = new int[MOST_PUSHES];
  private int pushes;
  private int held;

  Pushes(Criteria criteria) {
    this.criteria = criteria;
    timetable = criteria.timetable;
    problem = timetable.problem;
    clock = problem.clock;
    planned = new long[problem.operations];
    plannedIn = new long[problem.operations];
  }

  /** Says whether all could give way to an operation, which stays where it is. */
  boolean makeRoom(int operation) {
    plan++;
    pushes = 0;
    held = operation;
    if (!spread(true) || !spread(false)) {
      return false;
    }
    for (int i = 0; i < pushes; i++) {
      if (timetable.start[pushed[i]] != planned[pushed[i]]) {
        timetable.shift(pushed[i], planned[pushed[i]]);
        criteria.work += SHIFT_WORK;
      }
    }
    return true;
  }

  private boolean spread(boolean later) {
    for (int next = pushes, operation = held; ; operation = pushed[next++]) {
      criteria.work += PLAN_WORK;
      if (!(later ? delaySuccessors(operation) : advancePredecessors(operation))) {
        return false;
      }
      if (next == pushes) {
        return true;
      }
    }
  }

  private boolean delaySuccessors(int operation) {
    int option = timetable.option[operation];
    long end = start(operation) + problem.timeOf[option];
    int behind = timetable.sequences.after[operation];
    int inJob = problem.jobAfter[operation];
    if (behind != NONE
        && !delay(
            behind, end + clock.lag(option, timetable.option[behind], timetable.setup[behind]))) {
      return false;
    }
    return inJob == NONE
        ? start(operation) <= criteria.lastStart(option, criteria.limit)
        : timetable.option[inJob] == NONE
            || delay(inJob, timetable.arrival(option, end, timetable.machine(inJob)));
  }

  private boolean advancePredecessors(int operation) {
    int option = timetable.option[operation];
    int machine = problem.machineOf[option];
    long start = start(operation);
    long setup = timetable.setup[operation];
    int ahead = timetable.sequences.before[operation];
    int inJob = problem.jobBefore[operation];
    if (ahead == NONE
        ? start < setup
        : !advance(ahead, start - clock.lag(timetable.option[ahead], option, setup))) {
      return false;
    }
    return inJob == NONE
        ? start >= clock.worked(machine, clock.release(problem.jobOf[operation]))
        : timetable.option[inJob] == NONE
            || advance(inJob, timetable.departure(timetable.option[inJob], machine, start));
  }

  private boolean delay(int operation, long least) {
    return start(operation) >= least
        || push(operation, clock.startFrom(timetable.option[operation], least));
  }

  private boolean advance(int operation, long lastEnd) {
    long most = lastEnd - problem.timeOf[timetable.option[operation]];
    return start(operation) <= most
        || (most >= 0 && push(operation, clock.startBy(timetable.option[operation], most)));
  }

  private boolean push(int operation, long start) {
    if (operation == held || pushes == MOST_PUSHES || start < 0) {
      return false;
    }
    pushed[pushes++] = operation;
    planned[operation] = start;
    plannedIn[operation] = plan;
    return true;
  }

  private long start(int operation) {
    return plannedIn[operation] == plan ? planned[operation] : timetable.start[operation];
  }
}
