package dev.wattspan.search.reinsertion;

import static dev.wattspan.search.engine.Timetable.NONE;

import dev.wattspan.search.engine.Sequences;
import dev.wattspan.search.engine.Slot;
import dev.wattspan.search.engine.Timetable;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.problem.Prices;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Scales;

/**
 * The moves that put one or two operations elsewhere, and push their neighbours out of the way.
 * They reach what {@link RuinAndRecreate} cannot, where no gap is quite long enough.
 */
final class Relocation {
  // Of a hundred moves. The rest only change a start.
  private static final int ALL_MOVES = 100;
  private static final int REORDERINGS = 25;
  private static final int REASSIGNMENTS = 25;
  private static final int EXCHANGES = 30;

  // In typical operations. Cubing a draw makes most shifts far shorter.
  private static final double LONGEST_SHIFT = 6;
  private static final double LONGEST_JUMP = 100;

  // A move is dropped where it is over its allowance by so many of Scales.energy: by the processing
  // alone, and by all that it costs before anything is pushed.
  private static final double PROCESSING_MARGIN = 2;
  private static final double UNPUSHED_MARGIN = 0.5;

  // The work of drawing a move, and of removing and placing an operation.
  private static final int DRAW_WORK = 12;
  private static final int OPERATION_WORK = 75;

  private final Criteria criteria;
  private final Timetable timetable;
  private final Sequences sequences;
  private final Problem problem;
  private final Clock clock;
  private final Rng random;
  private final Slot slot;
  private final Pushes pushes;
  private final double poorDecision;

  Relocation(Criteria criteria, Rng random, Scales scales) {
    this.criteria = criteria;
    this.random = random;
    timetable = criteria.timetable;
    problem = timetable.problem;
    sequences = timetable.sequences;
    clock = problem.clock;
    slot = new Slot(timetable);
    pushes = new Pushes(criteria);
    poorDecision = scales.energy() * scales.price();
  }

  /**
   * Says whether it made a move that may be within the allowance. If not, the timetable is to be
   * rolled back.
   */
  boolean move(int operation, double allowance) {
    criteria.work += DRAW_WORK;
    int kind = random.below(ALL_MOVES);
    if (kind >= REORDERINGS + REASSIGNMENTS + EXCHANGES) {
      return retime(operation);
    }
    int own = timetable.option[operation];
    int option = kind < REORDERINGS ? own : problem.otherOption(own, random);
    long time = drawTarget(operation, option);
    double room =
        allowance
            + PROCESSING_MARGIN * poorDecision
            + criteria.tolledCost(own, timetable.start[operation]);
    double most = (double) timetable.energy() + allowance + UNPUSHED_MARGIN * poorDecision;
    if (kind >= REORDERINGS + REASSIGNMENTS) {
      return exchange(option, time, room, most);
    }
    if (criteria.tolledCost(option, time) > room) {
      return false;
    }
    int follower = sequences.after[operation];
    timetable.remove(operation);
    return put(option, time, most) && closeUp(follower);
  }

  /**
   * Takes the place of another operation, which goes to this one's machine and time if it can, or
   * else to any other machine.
   */
  private boolean exchange(int option, long time, double room, double most) {
    int operation = problem.operationOf[option];
    int home = timetable.machine(operation);
    int partner = sequences.at(problem.machineOf[option], positionAt(option, time) - 1);
    if (partner == NONE || problem.jobOf[partner] == problem.jobOf[operation]) {
      return false;
    }
    int theirs = timetable.option[partner];
    int away = problem.otherOption(theirs, random);
    for (int each = problem.firstOption[partner]; each < problem.firstOption[partner + 1]; each++) {
      away = problem.machineOf[each] == home ? each : away;
    }
    long there = timetable.start[partner];
    long back =
        problem.machineOf[away] == home ? timetable.start[operation] : sameTime(partner, away);
    if (criteria.tolledCost(option, there)
            + criteria.tolledCost(away, back)
            - criteria.tolledCost(theirs, there)
        > room) {
      return false;
    }
    int follower = sequences.after[operation];
    int theirFollower = sequences.after[partner];
    timetable.remove(operation);
    timetable.remove(partner);
    return put(option, there, Double.POSITIVE_INFINITY)
        && put(away, back, most)
        && closeUp(follower)
        && closeUp(theirFollower);
  }

  /**
   * A time on an option's machine: near the operation's own, or anywhere in reach that its job
   * allows.
   */
  private long drawTarget(int operation, int option) {
    long now = sameTime(operation, option);
    if (random.next() < 0) {
      return Math.max(0, now + drawShift());
    }
    long reach = (long) (LONGEST_JUMP * criteria.typicalTime);
    slot.limit(
        option,
        NONE,
        NONE,
        now - reach,
        Math.min(now + reach, criteria.lastStart(option, criteria.limit)));
    return Math.max(
        0, slot.earliest() + (long) (random.unit() * (double) (slot.latest() - slot.earliest())));
  }

  private long sameTime(int operation, int option) {
    return clock.worked(problem.machineOf[option], timetable.wallStart(operation));
  }

  private long drawShift() {
    double draw = 2 * random.unit() - 1;
    return (long) (LONGEST_SHIFT * criteria.typicalTime * draw * draw * draw + Math.signum(draw));
  }

  /** Behind every operation whose middle is no later than that of an option which starts so. */
  private int positionAt(int option, long start) {
    int machine = problem.machineOf[option];
    long middle = start + problem.timeOf[option] / 2;
    int position = sequences.countBefore(machine, middle);
    int previous = sequences.at(machine, position - 1);
    return previous != NONE && timetable.start[previous] + timetable.end[previous] > 2 * middle
        ? position - 1
        : position;
  }

  /** Into the position at a time, and there at a start that pushes little. */
  private boolean put(int option, long time, double mostEnergy) {
    int machine = problem.machineOf[option];
    int position = positionAt(option, time);
    limit(option, sequences.at(machine, position - 1), sequences.at(machine, position));
    long earliest = slot.earliest();
    long latest = slot.latest();
    long wish =
        switch (random.below(3)) {
          case 0 -> earliest;
          case 1 -> latest;
          default ->
              Math.max(Math.min(earliest, latest), Math.min(Math.max(earliest, latest), time));
        };
    long start = clock.startFrom(option, Math.max(0, wish));
    timetable.place(option, start, position);
    criteria.work += OPERATION_WORK;
    return (double) timetable.energy() <= mostEnergy
        && ((start >= earliest && start <= latest) || pushes.makeRoom(problem.operationOf[option]));
  }

  private void limit(int option, int previous, int next) {
    slot.limit(option, previous, next, 0, criteria.lastStart(option, criteria.limit));
  }

  /** Up to a neighbour on its machine, to a step of the tariff, or by a little. */
  private boolean retime(int operation) {
    int option = timetable.option[operation];
    long near = Math.max(0, timetable.start[operation] + drawShift());
    Prices prices = problem.meter.prices;
    long wish =
        switch (random.below(4)) {
          case 0 -> behindPrevious(operation);
          case 1 -> aheadOfNext(operation);
          case 2 ->
              prices == null
                  ? near
                  : prices.startAtChange(
                      problem.machineOf[option],
                      near,
                      random.next() < 0 ? 0 : problem.timeOf[option],
                      random.next() < 0);
          default -> near;
        };
    long start = clock.startFrom(option, Math.max(0, wish));
    if (start == timetable.start[operation]) {
      return false;
    }
    timetable.shift(operation, start);
    criteria.work += OPERATION_WORK / 2;
    return pushes.makeRoom(operation);
  }

  private long behindPrevious(int operation) {
    int previous = sequences.before[operation];
    if (previous != NONE) {
      return timetable.end[previous] + timetable.setup[operation];
    }
    limit(timetable.option[operation], NONE, NONE);
    return slot.earliest();
  }

  private long aheadOfNext(int operation) {
    int next = sequences.after[operation];
    if (next != NONE) {
      return timetable.start[next]
          - timetable.setup[next]
          - problem.timeOf[timetable.option[operation]];
    }
    limit(timetable.option[operation], NONE, NONE);
    return slot.latest();
  }

  /** Set-ups may be longer across a gap than they were around the operation that left it. */
  private boolean closeUp(int follower) {
    if (follower == NONE || !timetable.isBroken()) {
      return true;
    }
    limit(timetable.option[follower], sequences.before[follower], NONE);
    if (slot.earliest() <= timetable.start[follower]) {
      return true;
    }
    timetable.shift(follower, slot.earliest());
    return pushes.makeRoom(follower);
  }
}
