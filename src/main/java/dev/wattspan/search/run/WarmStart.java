package dev.wattspan.search.run;

import dev.wattspan.search.engine.Timetable;
import dev.wattspan.search.numbers.Sorting;
import dev.wattspan.search.numbers.Ticks;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Sketch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes feasible schedules of those that a run starts from. It keeps their machines, orders and
 * times where they fit.
 */
public final class WarmStart {
  private WarmStart() {}

  /** It costs no budget, so a run always holds what it was given. */
  public static void offerAll(Run run) {
    List<Sketch> given = run.parameters.start().schedules();
    if (given.isEmpty()) {
      return;
    }
    Problem problem = run.problem;
    Timetable timetable = new Timetable(problem);
    long latest = latestEnd(run);
    for (Sketch sketch : given) {
      long earliestEnd = place(timetable, sketch, false).lastEnd();
      run.archive.offer(timetable);
      if (place(timetable, sketch, true).lastEnd() <= Math.max(earliestEnd, latest)) {
        run.archive.offer(timetable);
      }
    }
  }

  /**
   * Figures are exact only up to the horizon, and up to the default cap under prices, which may be
   * a tick later. The stored runs of paper went by the horizon alone.
   */
  public static long latestEnd(Run run) {
    boolean toCap =
        run.problem.meter.prices != null
            && run.parameters.algorithm() != Parameters.Algorithm.PAPER;
    return Math.max(run.problem.clock.horizon, toCap ? run.archive.cap : 0);
  }

  /** With no start earlier than it says. A schedule that is feasible stays as it is. */
  public static Point asStated(Problem problem, Sketch sketch) {
    return Point.of(place(new Timetable(problem), sketch, true));
  }

  /** In the stated orders, and either at the earliest or no earlier than stated. */
  private static Timetable place(Timetable timetable, Sketch sketch, boolean waits) {
    Problem problem = timetable.problem;
    int[] option = options(problem, sketch);
    long[] time = times(problem, sketch, option);
    double[] key = new double[time.length];
    for (int operation = 0; operation < key.length; operation++) {
      // An operation of no length goes ahead of one that starts with it.
      double own = (double) (2 * time[operation] + Long.signum(problem.timeOf[option[operation]]));
      key[operation] = problem.jobBefore[operation] < 0 ? own : Math.max(own, key[operation - 1]);
    }
    timetable.clear();
    for (int chosen : Sorting.sorted(option, key)) {
      long stated =
          problem.clock.worked(problem.machineOf[chosen], time[problem.operationOf[chosen]]);
      timetable.append(chosen, waits ? stated : 0);
    }
    return timetable;
  }

  /** An operation that lost its machine goes where the work would end soonest. */
  private static int[] options(Problem problem, Sketch sketch) {
    int[] option = new int[problem.operations];
    Arrays.fill(option, -1);
    long[] load = new long[problem.machines];
    for (int each = 0; each < problem.machineOf.length; each++) {
      if (sketch.machine()[problem.operationOf[each]] == problem.machineOf[each]) {
        option[problem.operationOf[each]] = each;
        load[problem.machineOf[each]] += problem.timeOf[each];
      }
    }
    for (int operation = 0; operation < option.length; operation++) {
      if (option[operation] < 0) {
        int best =
            IntStream.range(problem.firstOption[operation], problem.firstOption[operation + 1])
                .boxed()
                .min(
                    Comparator.comparingLong(
                        each -> load[problem.machineOf[each]] + problem.timeOf[each]))
                .orElseThrow();
        option[operation] = best;
        load[problem.machineOf[best]] += problem.timeOf[best];
      }
    }
    return option;
  }

  /** On the wall. A new operation comes as soon as its job lets it. */
  private static long[] times(Problem problem, Sketch sketch, int[] option) {
    long[] wall = new long[option.length];
    for (int operation = 0; operation < wall.length; operation++) {
      double stated = sketch.start()[operation];
      wall[operation] =
          !Double.isNaN(stated)
              ? Math.max(0, Math.min(Ticks.NEVER / 4, problem.units.ticksBy(Decimals.of(stated))))
              : problem.jobBefore[operation] < 0
                  ? problem.clock.release(problem.jobOf[operation])
                  : wall[operation - 1] + problem.timeOf[option[operation - 1]];
    }
    return wall;
  }
}
