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
    final long[] times;
    final long[] costs;

    Generation(int size) {
      slot = new int[size];
      times = new long[size];
      costs = new long[size];
    }
  }

  /** The clock is read after about so many genes, which take some tens of microseconds. */
  private static final int GENES_BETWEEN_READINGS = 1 << 14;

  /** Up to here, picking the best again and again is quicker than sorting. */
  private static final int FEW_ELITE = 16;

  /**
   * Under a budget in evaluations alone, a run ends once so many children in a row were copies of
   * their parents.
   */
  private static final long MOST_COPIES = 1_000_000;

  private final Run run;
  private final long mostEvaluations;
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
  private final long[] timeOf;
  private final long[] costOf;
  private final Objective fitness;
  private final double[] unfitness;
  private final Selector selector;
  private Generation parents;
  private Generation children;
  private long evaluations;
  private long copies;

  /** All, unless the time ran out within the first generation. */
  private int alive;

  public PaperAlgorithm(Run run) {
    this(run, PackedPool.takes(run.problem) && run.parameters.code().classes().isEmpty());
  }

  PaperAlgorithm(Run run, boolean packed) {
    this.run = run;
    Parameters parameters = run.parameters;
    size = parameters.population();
    length = run.problem.operations;
    betweenReadings = 2 * Math.max(1, GENES_BETWEEN_READINGS / 2 / length);
    elite = Math.min(parameters.elitism(), size - 1);

    mostEvaluations = parameters.mostEvaluations();
    operators = Operators.of(run);
    decoder = new QuickDecoder(run.problem);
    pool =
        packed
            ? new PackedPool(run.problem, decoder, 2 * size + 1)
            : new WidePool(run.problem, decoder, operators, 2 * size + 1);
    genes = new int[length];
    brood = new Brood(run, pool, Math.min(size, betweenReadings));
    timeOf = new long[pool.slots()];
    costOf = new long[pool.slots()];

    fitness = run.newObjective();
    unfitness = new double[size];
    selector = new Selector(parameters.selection(), unfitness, run.random);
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
    for (; alive < size && evaluations < mostEvaluations && !breaksOff(alive); alive++) {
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
    if (hasConverged() || !run.budget.spend((long) size * length)) {
      return false;
    }
    score();
    selector.prepare();
    brood.mark(parents.slot, true);
    for (int first = elite; first < size; first += betweenReadings) {
      if (breaksOff(first - elite) || !breed(first, Math.min(size - first, betweenReadings))) {
        return false;
      }
    }
    keepElite();
    brood.mark(parents.slot, false);
    Generation old = parents;
    parents = children;
    children = old;
    return true;
  }

  private boolean hasConverged() {
    return copies > MOST_COPIES
        && run.parameters.generations() == null
        && run.parameters.seconds() == null;
  }

  /** One generation of a large population can take longer than the whole budget. */
  private boolean breaksOff(int born) {
    return born >= betweenReadings
        && born % betweenReadings == 0
        && run.budget.breaksOff((long) born * length);
  }

  /** The paper's U, equations 14 to 16. */
  private void score() {
    long[] times = parents.times;
    long[] costs = parents.costs;
    if (run.parameters.scaling() == Parameters.Scaling.GENERATION) {
      long lowTime = times[0];
      long highTime = times[0];
      long lowCost = costs[0];
      long highCost = costs[0];
      for (int i = 1; i < size; i++) {
        lowTime = Ticks.min(lowTime, times[i]);
        highTime = Ticks.max(highTime, times[i]);
        lowCost = Ticks.min(lowCost, costs[i]);
        highCost = Ticks.max(highCost, costs[i]);
      }
      fitness.scale(lowTime, lowCost, highTime, highCost);
    }
    for (int i = 0; i < size; i++) {
      unfitness[i] = fitness.value(times[i], costs[i]);
    }
    if (run.archive.cap < Ticks.NEVER) {
      penalise(run.archive.cap);
    }
  }

  /** Past the cap, an individual is as bad as can be. Where all are, the makespan alone counts. */
  private void penalise(long cap) {
    long[] times = parents.times;
    long least = Arrays.stream(times).min().orElseThrow();
    long most = Arrays.stream(times).max().orElseThrow();
    for (int i = 0; i < size; i++) {
      double slowness = (double) (times[i] - least) / (double) (most - least + 1);
      unfitness[i] =
          least > cap
              ? slowness
              : times[i] > cap ? Math.max(1, unfitness[i]) + slowness : unfitness[i];
    }
  }

  /** Says whether the evaluations lasted. */
  private boolean breed(int first, int count) {
    brood.draw(selector, operators, parents.slot, count);
    int fresh = brood.bear();
    copies = fresh == 0 ? copies + count : 0;
    for (int i = 0; i < fresh; i++) {
      if (evaluations == mostEvaluations) {
        return false;
      }
      evaluate(brood.fresh(i));
    }
    for (int i = 0; i < count; i++) {
      seat(children, first + i, brood.slot(i));
    }
    return true;
  }

  private void seat(Generation generation, int index, int slot) {
    generation.slot[index] = slot;
    generation.times[index] = timeOf[slot];
    generation.costs[index] = costOf[slot];
  }

  /** Uses up {@code unfitness}, so it comes after selection. */
  private void keepElite() {
    if (elite > FEW_ELITE) {
      keepManyElite();
      return;
    }
    for (int kept = 0; kept < elite; kept++) {
      int best = 0;
      double least = unfitness[0];
      for (int i = 1; i < size; i++) {
        if (unfitness[i] < least) {
          best = i;
          least = unfitness[i];
        }
      }
      seat(children, kept, parents.slot[best]);
      unfitness[best] = Double.POSITIVE_INFINITY;
    }
  }

  /** In the same order: by cost, and then by place. */
  private void keepManyElite() {
    double[] sorted = unfitness.clone();
    Arrays.sort(sorted);
    long[] ranked = new long[size];
    // A binary search always finds the same one among equal costs.
    Arrays.setAll(
        ranked, i -> ((long) Arrays.binarySearch(sorted, unfitness[i]) << Integer.SIZE) | i);
    Arrays.sort(ranked);
    for (int kept = 0; kept < elite; kept++) {
      seat(children, kept, parents.slot[(int) ranked[kept]]);
    }
  }

  private void evaluate(int slot) {
    evaluations++;
    pool.evaluate(slot, timeOf, costOf);
    if (costOf[slot] < run.archive.costToBeat(timeOf[slot])) {
      pool.get(slot, genes);
      decoder.offer(genes, timeOf[slot], costOf[slot], run.archive);
    }
  }

  @Override
  public void record(Trace trace, int generation) {
    trace.record(generation, parents.times, parents.costs, alive);
  }

  @Override
  public long evaluations() {
    return evaluations;
  }
}
