package dev.wattspan.search.memetic;

import dev.wattspan.search.bounds.Bounds;
import dev.wattspan.search.local.EjectionChainSearch;
import dev.wattspan.search.local.EnergyAnnealing;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.run.Archive;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.SearchMethod;
import dev.wattspan.search.run.Steering;
import dev.wattspan.search.schedule.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ways of saving energy that search the machines' orders, where prices do not change with the
 * time.
 */
final class OrderWays {
  // For each operation, at an effort of 1.
  private static final double ANNEALING_STEPS = 150;
  private static final double CHAIN_STEPS = 200;

  private static final double ORDERING_TABU_STEPS = 1;
  private static final double ORDERING_STEPS = 19;

  /** For each operation, at an effort of 1. */
  private static final double SMOOTHING_WORK = 4000;

  // First temperatures, as shares of Scales.energy. A new assignment is first only put in order,
  // and stays cool, so that its machines are not lost.
  private static final double LEAST_HEAT = 0.04;
  private static final double MOST_HEAT = 0.5;
  private static final double ORDERING_HEAT = 0.1;
  private static final double MOST_ASSIGNED_HEAT = 0.16;
  private static final double LEAST_SMOOTHING_HEAT = 0.01;

  /** The share of the cap that an assignment may leave free, since orders make machines wait. */
  private static final double MOST_SPARE = 0.1;

  /** A father from the front lies within so many points, whose schedules are alike. */
  private static final int NEIGHBOURS = 3;

  private static final double SWEEP_EFFORT = 0.2;

  private final SharedMethods tools;
  private final Accelerators fast;
  private final Archive archive;
  private final Rng random;
  private final EnergyAnnealing annealing;

  /** Adds the ways to a portfolio. */
  OrderWays(SharedMethods tools, Accelerators fast, Portfolio portfolio) {
    this.tools = tools;
    this.fast = fast;
    Run run = tools.run;
    archive = run.archive;
    random = run.random;
    annealing = new EnergyAnnealing(run, fast.graph, fast.timing, tools.scales);
    Steering steering = run.parameters.steering();
    double anneals = tools.on(SearchMethod.ENERGY_ANNEALING);
    boolean flexible = run.problem.isFlexible();
    portfolio.add(flexible ? tools.on(SearchMethod.SMOOTHING) : 0, this::smoothed);
    portfolio.add(anneals * steering.repackWeight(), this::reassigned);
    portfolio.add(anneals * steering.polishWeight(), this::polished);
    portfolio.add(anneals * steering.breedingWeight(), this::bred);
    if (run.uses(SearchMethod.EJECTION_CHAINS)) {
      EjectionChainSearch chains =
          new EjectionChainSearch(run, fast.graph, fast.tabu, fast.timing, tools.scales);
      portfolio.add(
          tools.on(SearchMethod.TABU_SEARCH), (cap, effort) -> ejected(chains, cap, effort));
    }
  }

  /**
   * The point within a cap or the next one, since tightening that is as promising as loosening
   * this.
   */
  private Point drawBeside(long cap) {
    return archive.nearest(archive.within(cap) + random.below(2));
  }

  private double drawHeat(double least, double most) {
    return least * StrictMath.pow(most / least, random.unit());
  }

  private @Nullable Point polished(long cap, Effort effort) {
    return anneal(drawBeside(cap), cap, drawHeat(LEAST_HEAT, MOST_HEAT), effort);
  }

  private @Nullable Point bred(long cap, Effort effort) {
    Point father =
        random.next() < 0
            ? tools.population.draw().get(0)
            : archive.nearest(archive.within(cap) - NEIGHBOURS + random.below(2 * NEIGHBOURS + 1));
    fast.graph.load(tools.crossover.offspring(drawBeside(cap), father));
    return anneal(null, cap, drawHeat(LEAST_HEAT, MOST_HEAT), effort);
  }

  /** Assigns the machines anew, orders them, and only then lets operations change machines. */
  private @Nullable Point reassigned(long cap, Effort effort) {
    long spare =
        random.next() < 0 ? 0 : (long) (MOST_SPARE * random.unit() * random.unit() * (double) cap);
    Point assigned =
        tools.assign(
            archive.nearest(archive.within(cap)).option().clone(), cap, spare, true, effort);
    fast.load(assigned);
    if (fast.graph.fixed(0) >= archive.costToBeat(cap)) {
      return assigned;
    }
    fast.reorder(effort.steps(ORDERING_TABU_STEPS), cap);
    Point ordered = annealing.search(cap, null, ORDERING_HEAT, effort.steps(ORDERING_STEPS), false);
    return anneal(ordered, cap, drawHeat(LEAST_HEAT, MOST_ASSIGNED_HEAT), effort);
  }

  private @Nullable Point ejected(EjectionChainSearch chains, long cap, Effort effort) {
    List<Point> parents = tools.population.draw();
    fast.graph.load(
        tools.crossover.offspring(
            random.next() < 0 ? archive.nearest(archive.within(cap)) : parents.get(1),
            parents.get(0)));
    Point ejected = chains.search(cap, effort.steps(CHAIN_STEPS));
    if (ejected == null) {
      return null;
    }
    if (!tools.run.uses(SearchMethod.ENERGY_ANNEALING)) {
      return tools.retimed(ejected);
    }

    fast.load(ejected);
    return anneal(
        annealing.search(
            cap, ejected.start(), ORDERING_HEAT, effort.steps(2 * ORDERING_STEPS), false),
        cap,
        LEAST_HEAT,
        effort);
  }

  private Point smoothed(long cap, Effort effort) {
    int index = Math.max(0, archive.within(cap));
    fast.load(archive.get(index));
    fast.smoothing.anneal(
        fast.graph, drawHeat(LEAST_SMOOTHING_HEAT, 1), worth(index), effort.work(SMOOTHING_WORK));
    fast.sweep(tools.bound, SWEEP_EFFORT, false);
    return fast.finish();
  }

  /**
   * About the makespan that a unit of energy costs near a point: by the front, or by the scenario's
   * box.
   */
  private double worth(int index) {
    int other = random.below(archive.size());
    Bounds box = tools.run.bounds;
    return other == index
        ? (double) (box.highTime() - box.lowTime()) / (double) (box.highCost() - box.lowCost())
        : (double) (archive.time(other) - archive.time(index))
            / (double) (archive.cost(index) - archive.cost(other));
  }

  /** Anneals from a schedule, or else from the graph as it stands, and times the best optimally. */
  private @Nullable Point anneal(@Nullable Point from, long cap, double heat, Effort effort) {

    if (from != null) {
      fast.load(from);
    }
    Point best =
        annealing.search(
            cap, from == null ? null : from.start(), heat, effort.steps(ANNEALING_STEPS), true);
    return best == null ? null : tools.retimed(best);
  }

  long evaluations() {
    return annealing.evaluations();
  }
}
