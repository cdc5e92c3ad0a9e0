package dev.wattspan.search.problem;

import dev.wattspan.search.numbers.Ticks;
import java.util.Collections;

/**
 * Answers as {@link Clock} does on a job's way, for a caller that asks about much the same times
 * again and again. Between two breaks, one machine's time is another's plus a constant. So each
 * operation remembers the stretch that it was last asked about, and seldom needs the calendars. One
 * object serves one of the two questions.
 */
public final class Handovers {
  // Places in an operation's entry. From FROM up to TO, the answer is the time plus SHIFT, or MOST
  // if that is less.
  private static final int KEY = 0;
  private static final int FROM = 1;
  private static final int TO = 2;
  private static final int SHIFT = 3;
  private static final int MOST = 4;
  private static final int ENTRY = 5;

  private final Problem problem;
  private final Clock clock;
  private final Calendar wall;
  private final boolean remembers;
  private final long[] known;

  public Handovers(Problem problem) {
    this.problem = problem;
    clock = problem.clock;
    wall = new Calendar(Collections.emptyNavigableMap(), problem.units);
    remembers = !clock.isOneTime;
    known = new long[remembers ? ENTRY * problem.operations : 0];
  }

  /**
   * When an operation's job is at a machine.
   *
   * @param previous the job's last option, or -1 with an end of 0 for none
   */
  public long arrival(int operation, int previous, long end, int machine) {
    if (!remembers) {
      return previous < 0
          ? clock.worked(machine, clock.release(problem.jobOf[operation]))
          : clock.arrival(previous, end, machine);
    }
    int entry = ENTRY * operation;
    if (!holds(entry, previous, machine, end)) {
      learnArrival(operation, previous, end, machine);
    }
    return Ticks.min(end + known[entry + SHIFT], known[entry + MOST]);
  }

  /**
   * The last end of an option that lets its job go on in time.
   *
   * @param machine the job's next, or -1 with the makespan as the start for none
   */
  public long departure(int operation, int option, int machine, long start) {
    if (!remembers) {
      return machine < 0 ? clock.endWithin(option, start) : clock.departure(option, machine, start);
    }
    int entry = ENTRY * operation;
    if (!holds(entry, option, machine, start)) {
      learnDeparture(operation, option, machine, start);
    }
    return Ticks.min(start + known[entry + SHIFT], known[entry + MOST]);
  }

  private void learnArrival(int operation, int previous, long end, int machine) {
    int from = previous < 0 ? -1 : problem.machineOf[previous];
    long last = previous < 0 ? 0 : Long.signum(problem.timeOf[previous]);
    long way =
        previous < 0 ? clock.release(problem.jobOf[operation]) : clock.way(previous, machine);
    learn(ENTRY * operation, from, machine, end, -last, last + way, 0);
  }

  private void learnDeparture(int operation, int option, int machine, long start) {
    int from = problem.machineOf[option];
    long instant = 1L - Long.signum(problem.timeOf[option]);
    long way = machine < 0 ? clock.rest(option) : clock.way(option, machine);
    learn(ENTRY * operation, machine, from, start, 0, instant - way, -instant);
  }

  private boolean holds(int entry, int option, int machine, long time) {
    long key = (long) option << Integer.SIZE | (machine + 1);
    boolean holds =
        known[entry + KEY] == key && time >= known[entry + FROM] && time < known[entry + TO];
    known[entry + KEY] = key;
    return holds;
  }

  /**
   * A time goes from one machine's to the wall and on to another's, and something is added at each
   * of the three.
   */
  private void learn(
      int entry, int source, int target, long time, long onSource, long onWall, long onTarget) {
    Calendar leaving = source < 0 ? wall : clock.calendar(source);
    Calendar entering = clock.calendar(target);
    long toWall = leaving.wall(time + onSource) - time + onWall;
    int left = leaving.windowOfWork(time + onSource);
    int entered = entering.windowOfWall(time + toWall);
    known[entry + FROM] =
        Math.max(leaving.workedBefore(left) - onSource, entering.opens(entered) - toWall);
    known[entry + TO] =
        Math.min(leaving.workedBefore(left + 1) - onSource, entering.opens(entered + 1) - toWall);
    known[entry + SHIFT] =
        toWall + entering.workedBefore(entered) - entering.opens(entered) + onTarget;
    known[entry + MOST] = entering.workedBefore(entered + 1) + onTarget;
  }
}
