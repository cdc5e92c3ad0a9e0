package dev.wattspan.search.memetic;

import dev.wattspan.search.local.Assigner;
import dev.wattspan.search.local.Breakout;
import dev.wattspan.search.local.EnergySearch;
import dev.wattspan.search.local.RowSearch;
import dev.wattspan.search.local.Squeezer;
import dev.wattspan.search.local.TabuSearch;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.paper.Operators;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Archive;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Scales;
import dev.wattspan.search.run.Steering;
import dev.wattspan.search.run.Targets;
import dev.wattspan.search.run.Trace;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.search.timing.Timing;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Breeds one child at a time and improves it: by tabu search for speed, or by annealing for energy
 * under a cap. Each generation searches longer than the last, so that a run is good whenever it is
 * stopped, whatever the size of the shop.
 */
public final class MemeticAlgorithm implements Run.Evolution {
  // Steps for each operation in the first generation.
  private static final double TABU_STEPS = 4;
  private static final double PLAIN_TABU_STEPS = 20;
  private static final double ENERGY_STEPS = 150;
  private static final double ASSIGNER_STEPS = 300;
  private static final double BREAKOUT_ROUNDS = 150;
  private static final double SQUEEZER_STEPS = 200;
  private static final double ROW_STEPS = 700;

  /** In a plain shop, this share of the children at the fastest point are squeezed. */
  private static final double SQUEEZED = 0.7;

  /** This share of those elsewhere are closed up, which takes about a third of the work. */
  private static final double CLOSED = 0.2;

  /** In a smaller shop, annealing alone finds more points in the same time. */
  private static final int FEWEST_CLOSED = 48;

  /** A move shifts whole rows, so it costs more and fits less often as they grow. */
  private static final int MOST_CLOSED = 300;

  // Where breaks are avoided, these shares of the children that seek speed, and energy at the fast
  // end, are fitted under their cap first.
  private static final double FITTED = 0.9;
  private static final double FITTED_THRIFTY = 0.7;
  private static final double MOST_THRIFT = 0.35;

  /** Beyond so many, one break matters less and less, and those shares fall. */
  private static final int MOST_OPERATIONS_FITTED = 60;

  /** A larger shop gets no more steps, so that it has several children within seconds. */
  private static final int MOST_OPERATIONS_COUNTED = 200;

  /** Children that seek speed alone are repacked this much less often than the others. */
  private static final double REPACKED_FOR_SPEED = 0.25;

  // First temperatures are drawn between these, as shares of Scales.energy.
  private static final double LEAST_HEAT = 0.04;
  private static final double MOST_HEAT = 0.5;

  // A new packing is only put in order first, briefly and coolly, so that its machines are not
  // lost.
  private static final double ORDERING_TABU_STEPS = TABU_STEPS / 4;
  private static final double ORDERING_STEPS = ENERGY_STEPS / 8;
  private static final double ORDERING_HEAT = 2.5 * LEAST_HEAT;
  private static final double MORE_REPACKED_HEAT = 3;

  /** The share of the cap that a packing may leave free, since orders make machines wait. */
  private static final double MOST_SPARE = 0.1;

  /** A father from the front lies within so many points, whose schedules are alike. */
  private static final int NEIGHBOURS = 3;

  /** For each operation of a child: sorting, dispatching and copying. */
  private static final long BREEDING_WORK = 100;

  // For estimates alone: the passes that an average step takes, and a packing step over all
  // children.
  private static final double PASSES_A_STEP = 0.4;
  private static final double PACKING_WORK = 3;

  private final Run run;
  private final Problem problem;
  private final Steering steering;
  private final Rng random;
  private final Archive archive;
  private final Graph graph;
  private final Timing timing;
  private final Operators operators;
  private final Breeder breeder;
  private final Assigner assigner;
  private final TabuSearch tabu;
  private final @Nullable Breakout breakout;
  private final @Nullable Squeezer squeezer;
  private final @Nullable RowSearch closer;
  private final double fitting;
  private final EnergySearch annealing;
  private final Population population;
  private final Targets targets;
  private int generation;
  private long children;

  public MemeticAlgorithm(Run run) {
    this.run = run;
    problem = run.problem;
    steering = run.parameters.steering();
    random = run.random;
    archive = run.archive;
    Scales scales = Scales.of(problem, run.parameters.version());
    graph = new Graph(problem);
    timing = Timing.of(graph, run);
    operators = new Operators(problem, random);
    breeder = new Breeder(problem, random);
    assigner = new Assigner(problem, random, run.budget, scales);
    tabu = new TabuSearch(graph, run);
    breakout =
        problem.clock.avoids && problem.operations <= Breakout.MOST_OPERATIONS
            ? new Breakout(run, scales)
            : null;
    double small = Math.min(1, (double) MOST_OPERATIONS_FITTED / problem.operations);
    fitting = small * small;
    squeezer = Squeezer.takes(run) ? new Squeezer(run, graph, tabu, timing, scales) : null;
    closer =
        RowSearch.takes(run)
                && problem.operations >= FEWEST_CLOSED
                && problem.operations <= MOST_CLOSED
            ? new RowSearch(run, scales)
            : null;
    annealing = new EnergySearch(run, graph, timing, scales);
    population = new Population(run);
    targets = new Targets(run, run.bounds.lowMakespan());
  }

  /** About the work that a run does for each member of its population. */
  public static double work(int operations, int generations) {
    double annealing =
        ENERGY_STEPS
            * Math.min(operations, MOST_OPERATIONS_COUNTED)
            * (EnergySearch.STEP_WORK + PASSES_A_STEP * operations);
    return (annealing + PACKING_WORK * ASSIGNER_STEPS * operations)
        * (generations + 1.0)
        * (generations + 2.0)
        / 2;
  }

  @Override
  public void begin() {
    // What a run was given to start from takes up to half of the places.
    int given = Math.min(archive.size(), run.parameters.population() / 2);
    for (int i = 0; i < given; i++) {
      Point point = archived(archive.best() - given / 2 + i);
      population.admit(
          new Point(
              point.makespan(), point.energy(), point.option().clone(), point.start().clone()));
    }
    // Both ends come first, since they give the caps their range.
    graph.load(
        breeder.dispatch(
            problem.least(problem.shop.hasPower() ? problem.meter.processing : problem.timeOf)));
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
    if (isProven()) {
      return false;
    }
    generation++;
    for (int child = 0; child < run.parameters.population() && pay(); child++) {
      breed(false);
    }
    return !run.budget.isSpent();
  }

  /** Whether a schedule meets both lower bounds, so that it is the whole front. */
  private boolean isProven() {
    return archive.makespan(0) == run.bounds.lowMakespan()
        && archive.energy(0) == run.bounds.lowEnergy();
  }

  private boolean pay() {
    return run.budget.spend(BREEDING_WORK * problem.operations);
  }

  private void breed(boolean fresh) {
    long before = run.budget.work();
    boolean speed = targets.wantsSpeed();
    Point child = speed ? fastChild(fresh) : thriftyChild(fresh, targets.drawCap());
    targets.chargeSpeed(speed ? run.budget.work() - before : 0);
    if (child != null) {
      population.admit(child);
    }
  }

  private Point fastChild(boolean fresh) {
    long bound = run.bounds.lowMakespan();
    if (fresh || random.chance(REPACKED_FOR_SPEED * steering.repackRate().doubleValue())) {
      int[] option = problem.least(problem.timeOf);
      long best = archive.makespan(0);
      long offset = (long) (random.unit() * random.unit() * (double) (best - bound));
      assigner.assign(
          option, fresh ? bound + offset : best - 1 - offset, 0, false, assignerSteps());
      graph.load(breeder.dispatch(option));
      tabu.search(steps(ORDERING_TABU_STEPS), bound, false);
    } else {
      List<Point> parents = population.draw();
      graph.load(offspring(parents.get(0), parents.get(1)));
    }
    if (breakout != null && random.chance(FITTED * fitting)) {
      breakout.search(graph, archive.makespan(0) - 1, 0, steps(BREAKOUT_ROUNDS * fitting));
    }
    tabu.search(
        steps(
            run.parameters.version() > 1 && problem.clock.isPlain && !TabuSearch.roams(problem)
                ? PLAIN_TABU_STEPS
                : TABU_STEPS),
        bound,
        true);
    return finish();
  }

  private @Nullable Point thriftyChild(boolean fresh, long cap) {
    int index = Math.max(0, archive.within(cap));
    if (breakout != null && !fresh && index == 0 && random.chance(FITTED_THRIFTY * fitting)) {
      graph.load(offspring(archived(0), population.draw().get(0)));
      return breakout.search(
              graph, cap, MOST_THRIFT * random.unit(), steps(BREAKOUT_ROUNDS * fitting))
          ? anneal(finish(), cap, LEAST_HEAT)
          : null;
    }
    if (squeezer != null && !fresh && cap == archive.makespan(0) && random.chance(SQUEEZED)) {
      return squeezed(squeezer, cap);
    }
    if (closer != null && !fresh && index > 0 && random.chance(CLOSED)) {
      return closed(closer, cap);
    }
    if (fresh
        || (squeezer != null && cap < archive.makespan(0))
        || random.chance(steering.repackRate().doubleValue())) {
      return reassigned(archive.get(index).option().clone(), cap, fresh);
    }
    double heat = LEAST_HEAT * StrictMath.pow(MOST_HEAT / LEAST_HEAT, random.unit());
    // The next point is over the cap, and squeezing it is as promising as loosening this one.
    Point mother = archived(index + random.below(2));
    if (!random.chance(BigDecimal.ONE.subtract(steering.polishRate()).doubleValue())) {
      return anneal(mother, cap, heat);
    }
    Point father =
        random.next() < 0
            ? population.draw().get(0)
            : archived(index - NEIGHBOURS + random.below(2 * NEIGHBOURS + 1));
    graph.load(offspring(mother, father));
    return anneal(null, cap, heat);
  }

  private @Nullable Point squeezed(Squeezer search, long cap) {
    List<Point> parents = population.draw();
    graph.load(offspring(random.next() < 0 ? archived(0) : parents.get(1), parents.get(0)));
    Point squeezed = search.search(cap, steps(SQUEEZER_STEPS));
    if (squeezed == null) {
      return null;
    }
    graph.load(squeezed.genes(problem));
    Point ordered =
        annealing.search(cap, squeezed.start(), ORDERING_HEAT, steps(2 * ORDERING_STEPS), false);
    return anneal(ordered, cap, LEAST_HEAT);
  }

  private @Nullable Point closed(RowSearch search, long cap) {
    Point closed =
        search.search(archived(archive.within(cap) + random.below(2)), cap, steps(ROW_STEPS));
    if (closed != null) {
      archive.offer(closed.makespan(), closed.energy(), closed.option(), closed.start());
      graph.load(closed.genes(problem));
      timing.offerBest(closed.start(), closed.makespan());
    }
    return closed;
  }

  private Point archived(int index) {
    return archive.get(Math.max(0, Math.min(archive.size() - 1, index)));
  }

  /** Packs the machines anew, orders them, and only then lets operations change machines. */
  private @Nullable Point reassigned(int[] option, long cap, boolean needed) {
    long spare =
        random.next() < 0 ? 0 : (long) (MOST_SPARE * random.unit() * random.unit() * (double) cap);
    assigner.assign(option, cap, spare, true, assignerSteps());
    graph.load(breeder.dispatch(option));
    if (!needed && graph.floor(0) >= archive.energyToBeat(cap)) {
      return null;
    }
    tabu.search(steps(ORDERING_TABU_STEPS), cap, false);
    Point ordered = annealing.search(cap, null, ORDERING_HEAT, steps(ORDERING_STEPS), false);
    Point best = anneal(ordered, cap, LEAST_HEAT * (1 + MORE_REPACKED_HEAT * random.unit()));
    return best == null && needed ? finish() : best;
  }

  /** Anneals from a schedule, or else from the graph as it stands, and times the best optimally. */
  private @Nullable Point anneal(@Nullable Point from, long cap, double heat) {
    if (from != null) {
      graph.load(from.genes(problem));
    }
    Point best =
        annealing.search(cap, from == null ? null : from.start(), heat, steps(ENERGY_STEPS), true);
    if (best != null) {
      graph.load(best.genes(problem));
      timing.offerBest(best.start(), best.makespan());
    }
    return best;
  }

  private int[] offspring(Point mother, Point father) {
    int[] genes =
        random.chance(run.parameters.crossoverRate().doubleValue())
            ? breeder.cross(mother, father)
            : mother.genes(problem);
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
        graph.makespan(), graph.energy(start, graph.lastEnd()), graph.option.clone(), start);
  }

  private long steps(double forEachOperation) {
    return (long)
        (forEachOperation
            * Math.min(problem.operations, MOST_OPERATIONS_COUNTED)
            * (generation + 1)
            * steering.effort().doubleValue());
  }

  private long assignerSteps() {
    return (long)
        (ASSIGNER_STEPS * problem.operations * (generation + 1) * steering.effort().doubleValue());
  }

  @Override
  public void record(Trace trace, int number) {
    population.record(trace, number);
  }

  @Override
  public long evaluations() {
    return children
        + tabu.steps()
        + (breakout == null ? 0 : breakout.evaluations())
        + (closer == null ? 0 : closer.evaluations())
        + annealing.evaluations();
  }
}
