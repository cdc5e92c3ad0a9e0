package dev.wattspan.search.paper;

import dev.wattspan.search.Decoder;
import dev.wattspan.search.Objective;
import dev.wattspan.search.Parameters;
import dev.wattspan.search.Run;
import dev.wattspan.search.Selector;
import dev.wattspan.search.Trace;

/** The generational loop. It allocates nothing, and decodes only children that are new. */
public final class PaperAlgorithm implements Run.Evolution {
  private final Run run;
  private final int size;
  private final int length;
  private final int elite;
  private final double crossoverRate;
  private final double mutationRate;
  private final Operators operators;
  private final Decoder decoder;
  private final Objective fitness;
  private final double[] cost;
  private final Selector selector;
  private Generation parents;
  private Generation children;
  private long evaluations;

  public PaperAlgorithm(Run run) {
    this.run = run;
    Parameters parameters = run.parameters;
    size = parameters.population();
    length = run.problem.operations;
    elite = Math.min(parameters.elitism(), size - 1);
    crossoverRate = parameters.crossoverRate().doubleValue();
    mutationRate = parameters.mutationRate().doubleValue();
    operators = new Operators(run.problem, run.random);
    decoder = new Decoder(run.problem);
    fitness = Objective.of(run.problem, parameters);
    cost = new double[size];
    selector = new Selector(parameters.selection(), cost, run.random);
    parents = new Generation(size, length);
    children = new Generation(size, length);
  }

  @Override
  public void begin() {
    for (int i = 0; i < size; i++) {
      operators.randomise(parents.order, parents.option, i * length);
      evaluate(parents, i);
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
      int mother = selector.draw();
      int father = selector.draw();
      boolean crossed = run.random.chance(crossoverRate);
      int cut = crossed ? operators.drawCut() : 0;
      crossed = crossed && !areTwins(mother, father);
      breed(child, mother, father, crossed, cut);
      if (child + 1 < size) {
        breed(child + 1, father, mother, crossed, cut);
      }
    }
    keepElite();
    Generation old = parents;
    parents = children;
    children = old;
    return true;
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
        lowMakespan = Decoder.min(lowMakespan, makespan[i]);
        highMakespan = Decoder.max(highMakespan, makespan[i]);
        lowEnergy = Decoder.min(lowEnergy, energy[i]);
        highEnergy = Decoder.max(highEnergy, energy[i]);
      }
      fitness.scale(lowMakespan, lowEnergy, highMakespan, highEnergy);
    }
    for (int i = 0; i < size; i++) {
      cost[i] = fitness.value(makespan[i], energy[i]);
    }
  }

  private boolean areTwins(int one, int other) {
    return parents.energy[one] == parents.energy[other] && parents.sameGenes(one, parents, other);
  }

  private void breed(int child, int head, int tail, boolean crossed, int cut) {
    if (crossed) {
      operators.cross(
          parents.order,
          parents.option,
          head * length,
          parents.order,
          parents.option,
          tail * length,
          cut,
          children.order,
          children.option,
          child * length);
    } else {
      children.copy(child, parents, head);
    }
    if (run.random.chance(mutationRate)) {
      operators.mutate(children.order, children.option, child * length);
    } else if (!crossed) {
      return;
    }
    if (children.sameGenes(child, parents, head)) {
      children.inherit(child, parents, head);
    } else if (children.sameGenes(child, parents, tail)) {
      children.inherit(child, parents, tail);
    } else {
      evaluate(children, child);
    }
  }

  /** Uses up {@code cost}, so it comes after selection. */
  private void keepElite() {
    for (int kept = 0; kept < elite; kept++) {
      int best = 0;
      for (int i = 1; i < size; i++) {
        best = cost[i] < cost[best] ? i : best;
      }
      children.copy(kept, parents, best);
      cost[best] = Double.POSITIVE_INFINITY;
    }
  }

  private void evaluate(Generation generation, int index) {
    evaluations++;
    decoder.decode(generation.order, generation.option, index * length);
    generation.makespan[index] = decoder.makespan();
    generation.energy[index] = decoder.energy();
    run.archive.offer(
        decoder.makespan(), decoder.energy(), generation.option, index * length, decoder.start());
  }

  @Override
  public void record(Trace trace, int generation) {
    trace.record(generation, parents.makespan, parents.energy, size);
  }

  @Override
  public long evaluations() {
    return evaluations;
  }
}
