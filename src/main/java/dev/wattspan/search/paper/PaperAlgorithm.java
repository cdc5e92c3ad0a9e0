package dev.wattspan.search.paper;

import dev.wattspan.search.numbers.Ticks;
import dev.wattspan.search.run.Objective;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Selector;
import dev.wattspan.search.run.Trace;
import java.util.Arrays;
import java.util.List;

/**
 * The generational loop. With a small elite it allocates nothing, and it decodes only children that
 * are new.
 */
public final class PaperAlgorithm implements Run.Evolution {
  /** A population. Each individual's chromosome lies in a slot of the pool. */
  private static final class Generation {
    final int[] slot;
    final long[] makespan;
    final long[] energy;

    Generation(int size) {
      slot = new int[size];
      makespan = new long[size];
      energy = new long[size];
    }
  }

  /** The clock is read after about so many genes, which take some tens of microseconds. */
  private static final int GENES_BETWEEN_READINGS = 1 << 14;

  /** Up to here, picking the best again and again is quicker than sorting. */
  private static final int FEW_ELITE = 16;

  private final Run run;
  private final int betweenReadings;
  private final int size;
  private final int length;
  private final int elite;

  private final Operators operators;
  private final QuickDecoder decoder;
  private final Pool pool;
  private final Brood brood;
  private final int[] genes;

  // By slot.
  private final long[] makespanOf;
  private final long[] energyOf;
  private final Objective fitness;
  private final double[] cost;
  private final Selector selector;
  private Generation parents;
  private Generation children;
  private long evaluations;

  /** All, unless the time ran out within the first generation. */
  private int alive;

  public PaperAlgorithm(Run run) {
    this(run, PackedPool.takes(run.problem));
  }

  PaperAlgorithm(Run run, boolean packed) {
    this.run = run;
    Parameters parameters = run.parameters;
    size = parameters.population();
    length = run.problem.operations;
    betweenReadings = 2 * Math.max(1, GENES_BETWEEN_READINGS / 2 / length);
    elite = Math.min(parameters.elitism(), size - 1);

    operators = new Operators(run.problem, run.random);
    decoder = new QuickDecoder(run.problem);
    pool =
        packed
            ? new PackedPool(run.problem, decoder, 2 * size + 1)
            : new WidePool(run.problem, decoder, operators, 2 * size + 1);
    genes = new int[length];
    brood = new Brood(run, pool, Math.min(size, betweenReadings));
    makespanOf = new long[pool.slots()];
    energyOf = new long[pool.slots()];

    fitness = run.newObjective();
    cost = new double[size];
    selector = new Selector(parameters.selection(), cost, run.random);
    parents = new Generation(size);
    children = new Generation(size);
  }

  @Override
  public void begin() {
    // What a run was given to start from takes up to half of the places.
    List<int[]> given =
        run.archive.points().stream()
            .limit(size / 2)
            .map(point -> point.genes(run.problem))
            .toList();
    for (; alive < size && !breaksOff(alive); alive++) {
      if (alive < given.size()) {
        pool.put(alive, given.get(alive));
      } else {
        operators.randomise(genes, 0);
        pool.put(alive, genes);
      }
      evaluate(alive);
      seat(parents, alive, alive);
    }
  }

  @Override
  public boolean advance() {
    if (!run.budget.spend((long) size * length)) {
      return false;
    }
    score();
    selector.prepare();
    brood.mark(parents.slot, true);
    for (int first = elite; first < size; first += betweenReadings) {
      if (breaksOff(first - elite)) {
        return false;
      }
      breed(first, Math.min(size - first, betweenReadings));
    }
    keepElite();
    brood.mark(parents.slot, false);
    Generation old = parents;
    parents = children;
    children = old;
    return true;
  }

  /** One generation of a large population can take longer than the whole budget. */
  private boolean breaksOff(int born) {
    return born >= betweenReadings
        && born % betweenReadings == 0
        && run.budget.breaksOff((long) born * length);
  }

  /** The paper's U, equations 14 to 16. */
  private void score() {
    long[] makespan = parents.makespan;
    long[] energy = parents.energy;
    if (run.parameters.scaling() == Parameters.Scaling.GENERATION) {
      long lowMakespan = makespan[0];
      long highMakespan = makespan[0];
      long lowEnergy = energy[0];
      long highEnergy = energy[0];
      for (int i = 1; i < size; i++) {
        lowMakespan = Ticks.min(lowMakespan, makespan[i]);
        highMakespan = Ticks.max(highMakespan, makespan[i]);
        lowEnergy = Ticks.min(lowEnergy, energy[i]);
        highEnergy = Ticks.max(highEnergy, energy[i]);
      }
      fitness.scale(lowMakespan, lowEnergy, highMakespan, highEnergy);
    }
    for (int i = 0; i < size; i++) {
      cost[i] = fitness.value(makespan[i], energy[i]);
    }
    if (run.archive.cap < Ticks.NEVER) {
      penalise(run.archive.cap);
    }
  }

  /** Past the cap, an individual is as bad as can be. Where all are, the makespan alone counts. */
  private void penalise(long cap) {
    long[] makespan = parents.makespan;
    long least = Arrays.stream(makespan).min().orElseThrow();
    long most = Arrays.stream(makespan).max().orElseThrow();
    for (int i = 0; i < size; i++) {
      double slowness = (double) (makespan[i] - least) / (double) (most - least + 1);
      cost[i] =
          least > cap ? slowness : makespan[i] > cap ? Math.max(1, cost[i]) + slowness : cost[i];
    }
  }

  private void breed(int first, int count) {
    brood.draw(selector, operators, parents.slot, count);
    for (int i = 0, fresh = brood.bear(); i < fresh; i++) {
      evaluate(brood.fresh(i));
    }
    for (int i = 0; i < count; i++) {
      seat(children, first + i, brood.slot(i));
    }
  }

  private void seat(Generation generation, int index, int slot) {
    generation.slot[index] = slot;
    generation.makespan[index] = makespanOf[slot];
    generation.energy[index] = energyOf[slot];
  }

  /** Uses up {@code cost}, so it comes after selection. */
  private void keepElite() {
    if (elite > FEW_ELITE) {
      keepManyElite();
      return;
    }
    for (int kept = 0; kept < elite; kept++) {
      int best = 0;
      double least = cost[0];
      for (int i = 1; i < size; i++) {
        if (cost[i] < least) {
          best = i;
          least = cost[i];
        }
      }
      seat(children, kept, parents.slot[best]);
      cost[best] = Double.POSITIVE_INFINITY;
    }
  }

  /** In the same order: by cost, and then by place. */
  private void keepManyElite() {
    double[] sorted = cost.clone();
    Arrays.sort(sorted);
    long[] ranked = new long[size];
    // A binary search always finds the same one among equal costs.
    Arrays.setAll(ranked, i -> ((long) Arrays.binarySearch(sorted, cost[i]) << Integer.SIZE) | i);
    Arrays.sort(ranked);
    for (int kept = 0; kept < elite; kept++) {
      seat(children, kept, parents.slot[(int) ranked[kept]]);
    }
  }

  private void evaluate(int slot) {
    evaluations++;
    pool.evaluate(slot, makespanOf, energyOf);
    if (energyOf[slot] < run.archive.energyToBeat(makespanOf[slot])) {
      pool.get(slot, genes);
      decoder.offer(genes, makespanOf[slot], energyOf[slot], run.archive);
    }
  }

  @Override
  public void record(Trace trace, int generation) {
    trace.record(generation, parents.makespan, parents.energy, alive);
  }

  @Override
  public long evaluations() {
    return evaluations;
  }
}
