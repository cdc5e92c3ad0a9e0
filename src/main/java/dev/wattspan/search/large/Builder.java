package dev.wattspan.search.large;

import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Scales;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.timing.Timing;
import java.util.Arrays;

/**
 * Builds whole schedules for a choice of options, and learns which dispatching rule suits the shop.
 */
final class Builder {
  private static final int PROJECTION_STEPS = 150;

  // Where a rule comes within this factor of the bound, a few steps of projections mostly reach it.
  private static final double NEARLY_FULL = 1.05;
  private static final int FEW_STEPS = 20;

  /** Projections have converged once their two kinds of times agree to this share of a tick. */
  private static final double AGREED = 0.05;

  private final Run run;
  private final Problem problem;
  private final Graph graph;
  private final Timing timing;
  private final Dispatcher dispatcher;
  private final int[] best;
  private PriorityRule rule = PriorityRule.USUAL.get(0);
  private int dispatched;
  private double least;

  Builder(Run run, Graph graph, Timing timing, Scales scales) {
    this.timing = timing;
    this.run = run;
    this.graph = graph;
    problem = run.problem;
    dispatcher = new Dispatcher(problem, scales);
    best = new int[problem.operations];
  }

  /**
   * Leaves the graph at the fastest of a few rules' schedules. The first is made even on a spent
   * budget.
   */
  void dispatch(int[] option, int tries) {
    least = Double.POSITIVE_INFINITY;
    Outline outline = new Outline(problem, option);
    double enough = outline.bound();
    for (int i = 0;
        (i < tries && least > enough && run.budget.spend(Dispatcher.WORK * problem.operations))
            || i == 0;
        i++) {
      PriorityRule tried =
          i == 0
              ? rule
              : ++dispatched < PriorityRule.USUAL.size()
                  ? PriorityRule.USUAL.get(dispatched)
                  : rule.varied(run.random);
      rule = offer(dispatcher.dispatch(option, tried, run.random)) ? tried : rule;
    }
    graph.load(best);
    double[] start = new double[problem.operations];
    Arrays.setAll(
        start,
        operation ->
            (double)
                problem.clock.wallStart(
                    graph.machine[operation], graph.end[operation] - graph.time[operation]));
    if (least > enough) {
      justify(outline, start);
    }
    if (least > enough && least < NEARLY_FULL * enough) {
      project(outline, outline.horizon(), FEW_STEPS);
    }
    graph.load(best);
  }

  /**
   * As above, by {@link Projections} onto a horizon that lies a share of the way from the options'
   * bound to a makespan.
   */
  void project(int[] option, long makespan, double share, double effort) {
    least = Double.POSITIVE_INFINITY;
    Outline outline = new Outline(problem, option);
    double bound = outline.horizon();
    project(
        outline, bound + share * Math.max(0, (double) makespan - bound), PROJECTION_STEPS * effort);
    graph.load(best);
  }

  private void project(Outline outline, double horizon, double steps) {
    Projections projections = new Projections(outline, horizon);
    double apart = projections.step();
    for (int step = 0;
        step < steps && apart > AGREED && run.budget.spend(Projections.WORK * problem.operations);
        step++) {
      apart = projections.step();
    }
    double[] start = projections.middles();
    offer(outline.genes(start));
    Arrays.setAll(start, operation -> start[operation] - outline.length[operation] / 2);
    justify(outline, start);
  }

  private void justify(Outline outline, double[] start) {
    boolean gained = true;
    while (gained && run.budget.spend(3 * Justifier.WORK * problem.operations)) {
      Justifier.justify(outline, start);
      gained = offer(outline.genes(start));
    }
  }

  private boolean offer(int[] genes) {
    graph.load(genes);
    timing.offerEarliest();
    boolean better = (double) graph.makespan() < least;
    if (better) {
      least = (double) graph.makespan();
      System.arraycopy(genes, 0, best, 0, best.length);
    }
    return better;
  }
}
