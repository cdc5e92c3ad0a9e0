package dev.wattspan.search.memetic;

import dev.wattspan.search.Archive;
import dev.wattspan.search.Graph;
import dev.wattspan.search.Point;
import dev.wattspan.search.Problem;
import dev.wattspan.search.Rng;
import dev.wattspan.search.Run;
import dev.wattspan.search.Trace;
import dev.wattspan.search.paper.Operators;
import dev.wattspan.search.timing.Timing;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Breeds one child at a time and improves it: by tabu search for speed, or by annealing for energy
 * under a cap. Each generation searches longer than the last, so that a run is good whenever it is
 * stopped, whatever the size of the shop.
 */
public final class MemeticAlgorithm implements Run.Evolution {
  private static final double TS = T.k("ts", 4),
      ES = T.k("es", 200),
      AS = T.k("as", 200),
      FRESH = T.k("fresh", 0.3),
      H0 = T.k("h0", 0.03),
      H1 = T.k("h1", 0.6),
      FA = T.k("fa", 0.1),
      SP = T.k("sp", 0.1);

  private final Run run;
  private final Problem problem;
  private final Rng random;
  private final Archive archive;
  private final Graph graph;
  private final Timing timing;
  private final Operators operators;
  private final Breeder breeder;
  private final Assigner assigner;
  private final TabuSearch tabu;
  private final EnergySearch annealing;
  private final Population population;
  private final Targets targets;
  private int generation;
  private long children;

  public MemeticAlgorithm(Run run) {
    this.run = run;
    problem = run.problem;
    random = run.random;
    archive = run.archive;
    Scales scales = Scales.of(problem);
    graph = new Graph(problem);
    timing = new Timing(graph, archive, run.budget);
    operators = new Operators(problem, random);
    breeder = new Breeder(problem, random);
    assigner = new Assigner(problem, random, run.budget, scales);
    tabu = new TabuSearch(graph, random, run.budget);
    annealing = new EnergySearch(run, graph, timing, scales);
    population = new Population(run);
    targets = new Targets(run);
  }

  @Override
  public void begin() {
    // Both ends come first, since they give the caps their range.
    graph.load(
        breeder.dispatch(
            breeder.least(problem.shop.hasPower() ? problem.energyOf : problem.timeOf)));
    population.admit(finish());
    if (pay()) {
      population.admit(fastChild(true));
    }
    while (!population.isFull() && pay()) {
      breed(true);
    }
  }

  @Override
  public boolean advance() {
    generation++;
    for (int child = 0; child < run.parameters.population() && pay(); child++) {
      breed(false);
    }
    return !run.budget.isSpent() && !isProven();
  }

  /** Whether a schedule meets both lower bounds, so that it is the whole front. */
  private boolean isProven() {
    return archive.makespan(0) <= problem.bounds.lowMakespan()
        && archive.energy(0) <= problem.bounds.lowEnergy();
  }

  private boolean pay() {
    return run.budget.spend(100L * problem.operations);
  }

  private void breed(boolean fresh) {
    Point child = targets.drawSpeed() ? fastChild(fresh) : thriftyChild(fresh, targets.drawCap());
    if (child != null) {
      population.admit(child);
    }
  }

  private Point fastChild(boolean fresh) {
    long bound = problem.bounds.lowMakespan();
    if (fresh || random.chance(FA)) {
      int[] option = breeder.least(problem.timeOf);
      long best = archive.makespan(0);
      long cap =
          fresh
              ? bound + (long) (random.unit() * random.unit() * (double) (best - bound))
              : best - 1 - (long) (random.unit() * random.unit() * (double) (best - bound));
      assigner.assign(option, cap, 0, false, assignerSteps());
      graph.load(breeder.dispatch(option));
      tabu.search(steps(TS / 4), bound, false);
    } else {
      List<Point> parents = population.draw();
      graph.load(offspring(parents.get(0), parents.get(1)));
    }
    tabu.search(steps(TS), bound, true);
    return finish();
  }

  private @Nullable Point thriftyChild(boolean fresh, long cap) {
    double heat = H0 * StrictMath.pow(H1 / H0, random.unit());
    long[] starts = null;
    if (fresh || random.chance(FRESH)) {
      int[] option = archive.get(Math.max(0, archive.within(cap))).option().clone();
      long spare =
          random.next() < 0 ? 0 : (long) (SP * random.unit() * random.unit() * (double) cap);
      assigner.assign(option, cap, spare, true, assignerSteps());
      graph.load(breeder.dispatch(option));
      tabu.search(steps(TS / 4), cap, false);
      heat = H0 * (1 + 3 * random.unit());
    } else {
      int index = Math.max(0, archive.within(cap));
      Point mother = archive.get(Math.min(archive.size() - 1, index + random.below(2)));
      if (random.chance(T.k("ex", 0.25))) {
        Point father =
            random.next() < 0
                ? population.draw().get(0)
                : archive.get(
                    Math.max(0, Math.min(archive.size() - 1, index - 3 + random.below(7))));
        graph.load(offspring(mother, father));
      } else {
        graph.load(breeder.genes(mother));
        starts = mother.start();
      }
    }
    Point best = annealing.search(cap, starts, heat, steps(ES));
    if (best != null) {
      graph.load(breeder.genes(best));
      timing.offerBest(best.start(), best.makespan());
    }
    return best;
  }

  private int[] offspring(Point mother, Point father) {
    int[] genes =
        random.chance(run.parameters.crossoverRate().doubleValue())
            ? breeder.cross(mother, father)
            : breeder.genes(mother);
    if (random.chance(run.parameters.mutationRate().doubleValue())) {
      operators.mutate(genes, 0);
    }
    return genes;
  }

  /** Offers the graph's schedule, and returns it at its earliest starts. */
  private Point finish() {
    children++;
    long[] start = new long[problem.operations];
    Arrays.setAll(start, operation -> graph.end[operation] - graph.time[operation]);
    timing.offerEarliest();
    timing.offerBest(start, graph.makespan());
    return new Point(
        graph.makespan(), graph.energy(start, graph.makespan()), graph.option.clone(), start);
  }

  private long steps(double forEachOperation) {
    return (long) (forEachOperation * Math.min(problem.operations, 200) * (generation + 1));
  }

  private long assignerSteps() {
    return (long) (AS * problem.operations * (generation + 1));
  }

  @Override
  public void record(Trace trace, int number) {
    population.record(trace, number);
  }

  @Override
  public long evaluations() {
    return children + tabu.steps() + annealing.evaluations();
  }
}
