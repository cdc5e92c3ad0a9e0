package dev.wattspan.search.local;

import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Cooling;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Scales;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.search.timing.OptimalTiming;
import org.jspecify.annotations.Nullable;

/**
 * Anneals the energy under a makespan cap, which it may break at a price. It offers the archive
 * every schedule that it accepts, and times optimally those that come near to entering.
 */
public final class EnergyAnnealing {

  /** The share of the steps that change the timing alone. */
  private static final double RETIMING = 0.05;

  /** The last temperature, as a share of {@link Scales#energy}. */
  private static final double COLD = 0.035;

  /** A cool start still ends this many times colder. */
  private static final double LEAST_COOLING = 5;

  /** Being an operation's time past the cap costs so many poor decisions at first. */
  private static final double LATE_OPERATION = 2;

  // For each stage. The rise is the steeper, so that the cap is kept a little more often than not.
  private static final double PRICE_RISE = 1.12;
  private static final double PRICE_FALL = 0.9;

  /** Proposing a move, most of which are dropped at once. */
  private static final int STEP_WORK = 16;

  /** Judging one takes a pass for the ends and one for the delays. */
  private static final long PASSES_A_MOVE = 2;

  /** Timed schedules; a power of two, for masking. */
  private static final int REMEMBERED = 1 << 12;

  /** Optimal timing is tried where saving this share of the gaps would enter the archive. */
  private static final double NEAR = 0.5;

  private final Run run;
  private final Graph graph;
  private final Problem problem;
  private final Scales scales;
  private final OptimalTiming timing;
  private final RightShift quick;
  private final Neighbourhood moves;
  private final Overshoot measure;
  private final long[] ends;

  /** Fingerprints of schedules that were timed, so that few are timed twice. */
  private final long[] timed = new long[REMEMBERED];

  private final int[] bestOption;
  private final long[] bestStart;
  private long bestEnergy;
  private long bestMakespan;
  private long cap;

  /** Half of the time it never gets so cold that this many ticks past the cap are a wall. */
  private double give;

  /**
   * Of a tick past the cap. It rises while the cap is mostly broken, and falls while it is kept.
   */
  private double price;

  private long energy;
  private long lateness;

  private long evaluations;

  public EnergyAnnealing(Run run, Graph graph, OptimalTiming timing, Scales scales) {
    this.run = run;
    this.graph = graph;
    this.timing = timing;
    this.scales = scales;
    problem = run.problem;
    quick = new RightShift(graph, run, scales);
    moves = new Neighbourhood(graph, run.random);
    measure = new Overshoot(graph);
    ends = new long[problem.operations];
    bestOption = new int[problem.operations];
    bestStart = new long[problem.operations];
  }

  /**
   * Searches from the graph's schedule, and returns the cheapest that keeps to the cap, if any.
   *
   * @param starts a timing of the graph to begin from
   * @param heat the first temperature, as a share of {@link Scales#energy}
   */
  public @Nullable Point search(
      long makespanCap, long @Nullable [] starts, double heat, long steps, boolean reassign) {
    moves.allowReassigning(reassign);
    cap = makespanCap;
    graph.aimAt(cap);
    bestEnergy = Long.MAX_VALUE;

    if (starts == null) {
      quick.clear();
    } else {
      quick.adopt(starts);
    }
    double unit = scales.energy() * run.parameters.steering().temperature().doubleValue();
    Cooling cooling =
        new Cooling(run.random, unit * heat, unit * Math.min(COLD, heat / LEAST_COOLING));
    double usualPrice = LATE_OPERATION * scales.energy() / scales.time();
    price = usualPrice;
    give = run.random.next() < 0 ? 0 : scales.time() * Cooling.GIVE;
    quick.apply(cap);
    accept(measure.of(cap));
    long stageSteps = 1 + steps / Cooling.STAGES;
    for (int stage = 0; stage < Cooling.STAGES; stage++) {
      long over = 0;
      for (long step = 0; step < stageSteps && run.budget.spend(STEP_WORK); step++) {
        step(cooling.drawAllowance(give * price));
        over += lateness > 0 ? 1 : -1;
      }
      cooling.nextStage();
      price = Cooling.bounded(price * (over > 0 ? PRICE_RISE : PRICE_FALL), usualPrice);
      describe();
    }
    return bestEnergy == Long.MAX_VALUE
        ? null
        : new Point(bestMakespan, bestEnergy, bestOption.clone(), bestStart.clone());
  }

  public long evaluations() {
    return evaluations;
  }

  private void step(double allowance) {
    if (run.random.chance(RETIMING) && !problem.meter.idlesThroughout) {
      quick.perturb(cap);
      evaluations++;
      run.budget.spend(problem.operations);
      quick.apply(cap);
      if ((double) (quick.energy() - energy) <= allowance) {
        accept(lateness);
      } else {
        quick.undo();
      }
    } else if (moves.propose(allowance)) {
      evaluations++;
      run.budget.spend(PASSES_A_MOVE * problem.operations);
      graph.updateEnds();
      long late = measure.of(cap);
      double left = allowance - price * (double) (late - lateness);
      if ((double) (quick.floor() - energy) <= left) {
        quick.apply(cap);
        if ((double) (quick.energy() - energy) <= left) {
          accept(late);
          return;
        }
      }
      moves.undo();
      graph.restore(ends);
    }
  }

  private void accept(long late) {
    graph.updateTails();
    System.arraycopy(graph.end, 0, ends, 0, ends.length);

    energy = quick.energy();
    lateness = late;
    describe();
    if (lateness == 0 && energy < bestEnergy) {
      bestEnergy = energy;
      bestMakespan = quick.makespan();
      System.arraycopy(graph.option, 0, bestOption, 0, bestOption.length);
      System.arraycopy(quick.start(), 0, bestStart, 0, bestStart.length);
    }
    long toBeat = run.archive.costToBeat(graph.makespan());
    if (quick.floor() >= toBeat) {
      return;
    }
    if (energy < run.archive.costToBeat(quick.makespan())) {
      run.archive.offer(quick.makespan(), energy, graph.option, quick.start());
    }
    boolean near = (double) energy - (double) toBeat < NEAR * (double) (energy - quick.floor());
    if (near && timing.isAffordable()) {
      timeOptimally();
    }
  }

  private void describe() {
    moves.setState(cap, price, energy - quick.floor(), price * (double) lateness);
  }

  private void timeOptimally() {

    run.budget.spend(problem.operations);
    long fingerprint = graph.fingerprint();
    int slot = (int) fingerprint & (timed.length - 1);
    if (timed[slot] != fingerprint) {
      timed[slot] = fingerprint;
      timing.offerBest(quick.start(), quick.makespan());
    }
  }
}
