package dev.wattspan.search.paper;

import dev.wattspan.search.numbers.Ticks;
import dev.wattspan.search.run.Objective;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Selector;
import dev.wattspan.search.run.Trace;
import dev.wattspan.search.schedule.Decoder;
import java.util.Arrays;
import java.util.List;

/**
 * The generational loop. With a small elite it allocates nothing, and it decodes only children that
 * are new.
 */
public final class PaperAlgorithm implements Run.Evolution {
  /** A population. Individual i's genes begin at {@code i * length}. */
  private static final class Generation {
    final int[] genes;
    final long[] makespan;
    final long[] energy;

    Generation(int size, int length) {
      genes = new int[Math.multiplyExact(size, length)];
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
  private final double crossoverRate;
  private final double mutationRate;
  private final Operators operators;
  private final Decoder decoder;
  private final QuickDecoder quick;
  private final Objective fitness;
  private final double[] cost;
  private final Selector selector;
  private Generation parents;
  private Generation children;
  private long evaluations;

  /** All, unless the time ran out within the first generation. */
  private int alive;

  public PaperAlgorithm(Run run) {
    this.run = run;
    Parameters parameters = run.parameters;
    size = parameters.population();
    length = run.problem.operations;
    betweenReadings = 2 * Math.max(1, GENES_BETWEEN_READINGS / 2 / length);
    elite = Math.min(parameters.elitism(), size - 1);
    crossoverRate = parameters.crossoverRate().doubleValue();
    mutationRate = parameters.mutationRate().doubleValue();
    operators = new Operators(run.problem, run.random);
    decoder = new Decoder(run.problem);
    quick = new QuickDecoder(run.problem);
    fitness = run.newObjective();
    cost = new double[size];
    selector = new Selector(parameters.selection(), cost, run.random);
    parents = new Generation(size, length);
    children = new Generation(size, length);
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
        System.arraycopy(given.get(alive), 0, parents.genes, alive * length, length);
      } else {
        operators.randomise(parents.genes, alive * length);
      }
      evaluate(parents, alive);
    }
  }

  @Override
  public boolean advance() {
    if (!run.budget.spend((long) size * length)) {
      return false;
    }
    score();
    selector.prepare();
    for (int child = elite; child < size; child += 2) {
      if (breaksOff(child - elite)) {
        return false;
      }
      mate(selector.draw(), selector.draw(), child);
    }
    keepElite();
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

  /** Parents that agree on one side of the cut have each other for children, which need no work. */
  private void mate(int mother, int father, int child) {
    int cut = run.random.chance(crossoverRate) ? operators.drawCut() : length;
    int[] genes = parents.genes;
    int one = mother * length;
    int other = father * length;
    boolean twins =
        cut == length
            || Arrays.equals(genes, one + cut, one + length, genes, other + cut, other + length);
    int shared = twins ? 0 : Arrays.mismatch(genes, one, one + cut, genes, other, other + cut);
    boolean crossed = !twins && shared >= 0;
    for (int born = 0; born < 2 && child + born < size; born++) {
      int head = born == 0 ? mother : father;
      int tail = born == 0 ? father : mother;
      if (crossed) {
        operators.cross(
            genes,
            head * length,
            tail * length,
            shared,
            cut,
            children.genes,
            (child + born) * length);
      } else {
        copy(child + born, twins ? head : tail);
      }
      boolean mutated = run.random.chance(mutationRate);
      if (mutated) {
        operators.mutate(children.genes, (child + born) * length);
      }
      if (crossed || mutated) {
        evaluate(children, child + born);
      }
    }
  }

  private void copy(int child, int parent) {
    System.arraycopy(parents.genes, parent * length, children.genes, child * length, length);
    children.makespan[child] = parents.makespan[parent];
    children.energy[child] = parents.energy[parent];
  }

  /** Uses up {@code cost}, so it comes after selection. */
  private void keepElite() {
    if (elite > FEW_ELITE) {
      keepManyElite();
      return;
    }
    for (int kept = 0; kept < elite; kept++) {
      int best = 0;
      for (int i = 1; i < size; i++) {
        best = cost[i] < cost[best] ? i : best;
      }
      copy(kept, best);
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
      copy(kept, (int) ranked[kept]);
    }
  }

  private void evaluate(Generation generation, int index) {
    evaluations++;
    quick.evaluate(generation.genes, index * length);
    generation.makespan[index] = quick.makespan();
    generation.energy[index] = quick.energy();
    if (quick.energy() < run.archive.energyToBeat(quick.makespan())) {
      decoder.decode(generation.genes, index * length);
      run.archive.offer(decoder.makespan(), decoder.energy(), decoder.option(), decoder.start());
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
