package dev.wattspan.search.large;

import dev.wattspan.search.bounds.LowerFront;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Archive;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Scales;
import dev.wattspan.search.run.Targets;
import dev.wattspan.search.run.Trace;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.search.timing.Timing;
import java.util.Arrays;
import java.util.List;

/**
 * The memetic algorithm in a shop so large that a child of two parents could not be improved as far
 * as they were. So each child is built anew, or goes on from a point of the front.
 */
public final class LargeSearch implements Run.Evolution {
  private static final int FEWEST_OPERATIONS = 1000;

  /** Where a child comes from. */
  private enum Way {
    BUILD,
    PROJECT,
    TABU,
    SOFTEN,
    RIPPLE
  }

  // Rounds of soft paths: in the first annealing, and how they grow from one for speed to the next.
  private static final double FIRST_ROUNDS = 200;
  private static final double MORE_ROUNDS = 2;

  private static final int RULES_FOR_SPEED = 6;
  private static final int RULES_FOR_ENERGY = 2;
  private static final int MOST_SQUEEZES = 3;
  private static final int SWEEPS_AFTER_SOFTENING = 2;

  /** For each operation in the first generation. */
  private static final double RIPPLE_STEPS = 100;

  // First temperatures are drawn between these, as shares of Scales.energy.
  private static final double LEAST_HEAT = 0.01;
  private static final double MOST_HEAT = 0.8;

  /** The most of the work that optimal timing may take. */
  private static final double TIMING_SHARE = 0.25;

  /**
   * Times the operations to the power 1.5: what a plant's timing may take, which cannot stop half
   * way.
   */
  private static final double CUT_WORK = 300;

  /** For each operation of a child: sorting, loading and copying. */
  private static final long CHILD_WORK = 100;

  /** For estimates alone: all that a child takes for each operation, on average. */
  private static final double USUAL_WORK = 5000;

  private final Run run;
  private final Problem problem;
  private final Archive archive;
  private final Rng random;
  private final Graph graph;
  private final Timing timing;
  private final Packer packer;
  private final Builder builder;
  private final Windows windows;
  private final Ripples ripples;
  private final Targets targets;
  private final SoftPaths soft;
  private final Portfolio<Way> forSpeed =
      new Portfolio<>(List.of(Way.BUILD, Way.PROJECT, Way.TABU, Way.SOFTEN));
  private final Portfolio<Way> forEnergy;
  private double rounds = FIRST_ROUNDS;
  private final long bound;
  private final double price;

  /**
   * The fastest orders so far. They go on where the makespan stands still, as the archive's do not.
   */
  private final int[] fastest;

  private long fastestMakespan = Long.MAX_VALUE;
  private int generation;
  private int projections;
  private long children;
  private long timingWork;
  private final double firstTiming;

  public LargeSearch(Run run) {
    this.run = run;
    problem = run.problem;
    archive = run.archive;
    random = run.random;
    Scales scales = Scales.of(problem, run.parameters.version());
    graph = new Graph(problem);
    timing = Timing.of(graph, run);
    packer = new Packer(run, scales);
    builder = new Builder(run, graph, timing, scales);
    windows = new Windows(run, graph, scales);
    ripples = new Ripples(run, scales);
    soft = new SoftPaths(run, scales);
    forEnergy =
        new Portfolio<>(
            problem.isFlexible()
                ? List.of(Way.BUILD, Way.SOFTEN, Way.RIPPLE)
                : List.of(Way.RIPPLE));
    price = scales.price();
    firstTiming =
        problem.clock.isPlain && problem.meter.prices == null
            ? 0
            : CUT_WORK * problem.operations * Math.sqrt(problem.operations);
    bound = LowerFront.leastMakespan(problem);
    targets = new Targets(run, bound);
    fastest = new int[problem.operations];
  }

  /** The first version had no such search. */
  public static boolean takes(int operations, int version) {
    return operations >= FEWEST_OPERATIONS && version > 1;
  }

  /** About the work that a run does for each member of its population. */
  public static double work(int operations, int generations) {
    return USUAL_WORK * operations * (generations + 1.0) * Math.sqrt(generations + 1.0);
  }

  @Override
  public void begin() {
    if (archive.size() > 0) {
      graph.load(archive.get(0).genes(problem));
      finish();
    }
    if (run.parameters.start().followsRound()) {
      return;
    }
    // Both ends come first, since they give the caps their range.
    builder.dispatch(problem.least(costs()), 1);
    finish();
    if (pay()) {
      seekSpeed();
    }
  }

  @Override
  public boolean advance() {
    if (isProven()) {
      return false;
    }
    generation++;
    for (int child = 0; child < run.parameters.population() && !isProven() && pay(); child++) {
      if (targets.wantsSpeed()) {
        seekSpeed();
      } else {
        seekEnergy(targets.drawCap());
      }
    }
    return !run.budget.isSpent();
  }

  /** Whether a schedule meets both lower bounds, so that it is the whole front. */
  private boolean isProven() {
    return archive.makespan(0) == bound && archive.energy(0) == run.bounds.lowEnergy();
  }

  private boolean pay() {
    return run.budget.spend(CHILD_WORK * problem.operations);
  }

  private long[] costs() {
    return problem.shop.hasPower() ? problem.meter.marginal() : problem.timeOf;
  }

  /** Each generation searches longer than the last. */
  private double effort() {
    return Math.sqrt(generation + 1.0) * run.parameters.steering().effort().doubleValue();
  }

  private void seekSpeed() {
    long before = run.budget.work();
    long known = fastestMakespan;
    Way way = forSpeed.next();
    graph.load(fastest);
    switch (way) {
      case BUILD -> {
        long cap =
            bound
                + (long)
                    (generation > 0 ? random.unit() * random.unit() * (double) (known - bound) : 0);
        builder.dispatch(
            packer.pack(
                generation == 0 || random.next() < 0 ? costs() : problem.timeOf, cap, bound),
            RULES_FOR_SPEED);
      }
      case PROJECT ->
          builder.project(
              graph.option.clone(),
              known,
              projections++ == 0 ? 0 : random.unit() * random.unit(),
              effort() * Math.min(projections + 1, 4));
      case SOFTEN -> {
        soft.anneal(
            graph, 1, 0, (long) (rounds * run.parameters.steering().effort().doubleValue()));
        rounds *= MORE_ROUNDS;
        // Its paths are all nearly as long, so the longest falls fast.
        for (int i = 0; i < SWEEPS_AFTER_SOFTENING; i++) {
          windows.sweep(bound, 1, true);
        }
      }
      default -> windows.sweep(bound, effort(), true);
    }
    finish();
    // The first build gains over next to nothing.
    forSpeed.charge(
        way, run.budget.work() - before, generation == 0 ? 0 : (double) (known - fastestMakespan));
    targets.chargeSpeed(run.budget.work() - before);
  }

  private void seekEnergy(long cap) {
    long before = run.budget.work();
    long left = archive.makespan(0);
    long right = 1 + Math.max(cap, archive.makespan(archive.size() - 1));
    double area = archive.area(left, right);
    int index = Math.max(0, archive.within(cap));
    Point from = archive.get(index);
    Way way = forEnergy.next();
    graph.load(from.genes(problem));
    switch (way) {
      case BUILD -> {
        // Orders make machines wait, about as much as they do at the fast end.
        long waiting = (long) (random.unit() * 1.5 * (double) (left - bound));
        builder.dispatch(
            packer.pack(costs(), Math.max(bound, cap - waiting), bound), RULES_FOR_ENERGY);
        for (int i = 0; i < MOST_SQUEEZES && graph.makespan() > cap; i++) {
          windows.sweep(cap, 0.2, i > 0);
        }
        finish();
      }
      case SOFTEN -> {
        soft.anneal(
            graph,
            LEAST_HEAT * StrictMath.pow(1 / LEAST_HEAT, random.unit()),
            worth(index),
            (long) (FIRST_ROUNDS * effort()));
        windows.sweep(bound, 0.2, false);
        finish();
      }
      default -> {
        double heat = LEAST_HEAT * StrictMath.pow(MOST_HEAT / LEAST_HEAT, random.unit());
        offer(
            ripples.search(
                graph,
                from.start(),
                Math.max(cap, from.makespan()),
                heat,
                (long) (RIPPLE_STEPS * effort() * problem.operations)));
      }
    }
    forEnergy.charge(
        way, run.budget.work() - before, Math.max(0, area - archive.area(left, right)));
  }

  /**
   * About the makespan that a unit of energy costs near a point: by the front up to there, or by
   * the scenario's box.
   */
  private double worth(int index) {
    int other = random.below(archive.size());
    double ticks =
        (double)
            (other == index
                ? run.bounds.highMakespan() - run.bounds.lowMakespan()
                : archive.makespan(other) - archive.makespan(index));
    double energy =
        (double)
            (other == index
                ? run.bounds.highEnergy() - run.bounds.lowEnergy()
                : archive.energy(index) - archive.energy(other));
    return ticks / energy * price;
  }

  /** Offers the graph's schedule from its earliest starts. */
  private void finish() {
    long[] start = new long[problem.operations];
    Arrays.setAll(start, operation -> graph.end[operation] - graph.time[operation]);
    offer(start);
  }

  private void offer(long[] start) {
    children++;
    if (graph.makespan() <= fastestMakespan) {
      fastestMakespan = graph.makespan();
      graph.save(fastest);
    }
    Point point = graph.at(start);
    archive.offer(point.makespan(), point.energy(), point.option(), start);
    timing.offerEarliest();
    long before = run.budget.work();
    if (generation > 0 && (double) timingWork + firstTiming <= TIMING_SHARE * (double) before) {
      timing.offerBest(start, point.makespan());
    }
    timingWork += run.budget.work() - before;
  }

  @Override
  public void record(Trace trace, int number) {
    trace.record(number, archive.points());
  }

  @Override
  public long evaluations() {
    return children + windows.steps() + soft.steps() + ripples.evaluations();
  }
}
