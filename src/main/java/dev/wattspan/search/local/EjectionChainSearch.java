package dev.wattspan.search.local;

import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Cooling;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Scales;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.search.timing.OptimalTiming;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Saves energy under a cap so tight that annealing can hardly move. It forces a chain of operations
 * onto other machines, whatever that does to the makespan, and lets tabu search win the time back.
 */
public final class EjectionChainSearch {

  /** The most steps of tabu search after each chain. */
  private static final int REPAIR_STEPS = 100;

  // The last temperature, and how much hotter the first may be, as shares of Scales.energy.
  private static final double COLD = 0.2;
  private static final double MORE_HEAT = 1.5;

  /** To tabu search, one poor decision weighs up to this share of an operation's time. */
  private static final double MOST_THRIFT = 0.5;

  /** Being an operation's time past the cap costs so many poor decisions. */
  private static final double LATE_OPERATION = 15;

  /** So many chains are drawn in the time of one step of tabu search. */
  private static final int DRAWS_A_STEP = 20;

  private static final int TIMINGS_TRIED = 6;

  /** A schedule within so many poor decisions of the archive's is timed optimally. */
  private static final double NEAR = 1;

  private final Run run;
  private final Graph graph;
  private final Problem problem;
  private final TabuSearch tabu;
  private final OptimalTiming timing;
  private final Scales scales;
  private final RightShift delays;
  private final EjectionChains chains;
  private final int[] current;

  private long cap;
  private double thrift;

  /** The current schedule's energy, with the price of its lateness. */
  private double value;

  private @Nullable Point best;

  public EjectionChainSearch(
      Run run, Graph graph, TabuSearch tabu, OptimalTiming timing, Scales scales) {
    this.timing = timing;
    this.run = run;
    this.graph = graph;
    this.tabu = tabu;
    this.scales = scales;
    problem = run.problem;
    delays = new RightShift(graph, run, scales);
    chains = new EjectionChains(graph, run.random);
    current = new int[problem.operations];
  }

  /** Searches from the graph's schedule, and returns the cheapest that keeps to the cap, if any. */
  public @Nullable Point search(long makespanCap, long steps) {
    cap = makespanCap;
    thrift = MOST_THRIFT * run.random.unit() * scales.time() / scales.energy();
    best = null;
    Cooling cooling =
        new Cooling(
            run.random,
            (COLD + MORE_HEAT * run.random.unit()) * scales.energy(),
            COLD * scales.energy());
    value = Double.POSITIVE_INFINITY;
    graph.save(current);
    delays.clear();
    chains.read(cap);
    long done = 0;
    for (int stage = 1; stage <= Cooling.STAGES; stage++) {
      while (done < steps * stage / Cooling.STAGES && run.budget.spend(problem.operations)) {
        long before = tabu.steps();
        step(cooling.drawAllowance(0));
        done += 1 + tabu.steps() - before;
      }
      cooling.nextStage();
    }
    return best;
  }

  private void step(double allowance) {
    for (int draws = 1; !chains.draw(allowance); draws++) {
      if (draws == DRAWS_A_STEP) {
        return;
      }
    }
    tabu.force(chains.links, chains.length, REPAIR_STEPS, cap, thrift);
    double late = LATE_OPERATION * scales.energy() / scales.time() * (double) graph.overshoot(cap);
    if ((double) delays.floor() + late > value + allowance
        || (double) time() + late > value + allowance) {
      graph.load(current);
      return;
    }
    value = (double) delays.energy() + late;
    graph.save(current);
    chains.read(cap);
    if (late == 0
        && (double) (delays.energy() - run.archive.costToBeat(cap)) < NEAR * scales.energy()) {
      timing.offerBest(delays.start(), delays.makespan());
    }
    if (late == 0 && (best == null || delays.energy() < best.cost())) {
      best =
          new Point(
              delays.makespan(),
              delays.energy(),
              graph.option.clone(),
              Arrays.copyOf(delays.start(), problem.operations));
    }
  }

  /** The graph's energy under the best of a few quick timings. */
  private long time() {
    run.budget.spend((long) TIMINGS_TRIED * problem.operations);
    long limit = Math.max(cap, graph.makespan());
    delays.apply(limit);
    long least = delays.energy();
    for (int i = 0; i < TIMINGS_TRIED; i++) {
      delays.perturb(limit);
      delays.apply(limit);
      if (delays.energy() > least) {
        delays.undo();
      }
      least = Math.min(least, delays.energy());
    }
    delays.apply(limit);
    return least;
  }
}
