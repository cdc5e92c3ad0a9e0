package dev.wattspan.search.reinsertion;

import dev.wattspan.search.engine.Timetable;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.schedule.Point;

/**
 * Shifts all that lies in a stretch of time by the same amount, in its old order. Moving one job to
 * cheaper hours would leave its machines idling until then, so no small move leads there.
 */
public final class BlockShift {
  /** For each operation of a shift. */
  private static final long WORK = 30;

  // The shares of the blocks that begin with the schedule, and that end with it.
  private static final double FROM_FIRST = 0.3;
  private static final double TO_LAST = 0.6;

  private final Run run;
  private final Problem problem;
  private final Rng random;
  private final Timetable timetable;

  public BlockShift(Run run) {
    this.run = run;
    problem = run.problem;
    random = run.random;
    timetable = new Timetable(problem);
  }

  /**
   * Offers the archive some shifts, each of the cheapest schedule so far within a cap, and returns
   * that one.
   */
  public Point descend(Point from, long cap, int shifts) {
    Point best = from.copy();
    int[] genes = best.genes(problem);
    for (int done = 0; done < shifts && run.budget.spend(WORK * problem.operations); done++) {
      int first = random.chance(FROM_FIRST) ? 0 : random.below(genes.length);
      int past =
          random.chance(TO_LAST) ? genes.length : first + 1 + random.below(genes.length - first);
      long shift = drawShift(problem.machineOf[genes[first]], best.makespan(), cap);
      shift(best, genes, first, past, shift);
      if (timetable.makespan() <= run.archive.cap) {
        run.archive.offer(timetable);
        best =
            timetable.makespan() <= cap && timetable.energy() < best.energy()
                ? Point.of(timetable)
                : best;
      }
    }
    return best;
  }

  /**
   * A schedule with all of its work or a last part shifted, so that it ends at about a later cap,
   * whatever that costs.
   */
  public Point toCap(Point from, long cap) {
    int[] genes = from.genes(problem);
    int machine = problem.machineOf[genes[genes.length - 1]];
    run.budget.spend(WORK * problem.operations);
    shift(
        from,
        genes,
        random.next() < 0 ? 0 : random.below(genes.length),
        genes.length,
        problem.clock.worked(machine, cap) - problem.clock.worked(machine, from.makespan()));
    return timetable.makespan() <= run.archive.cap ? Point.of(timetable) : from;
  }

  private void shift(Point from, int[] genes, int first, int past, long ticks) {
    timetable.clear();
    for (int i = 0; i < genes.length; i++) {
      timetable.append(
          genes[i],
          from.start()[problem.operationOf[genes[i]]] + (i >= first && i < past ? ticks : 0));
    }
  }

  /**
   * Half of them use the room that is left under the cap. The others go either way, and are mostly
   * short.
   */
  private long drawShift(int machine, long makespan, long cap) {
    double span = (double) problem.clock.worked(machine, cap);
    double room = span - (double) problem.clock.worked(machine, makespan);
    double draw = 2 * random.unit() - 1;
    return (long)
        (random.next() < 0 && room > 0 ? room * Math.abs(draw) : span * draw * draw * draw);
  }
}
