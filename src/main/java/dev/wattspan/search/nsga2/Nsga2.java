package dev.wattspan.search.nsga2;

import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.paper.Operators;
import dev.wattspan.search.paper.QuickDecoder;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * NSGA-II (Deb, Pratap, Agarwal and Meyarivan 2002). Binary tournaments choose the parents of as
 * many children as there are individuals, and the better half of all survives. Every child counts
 * as an evaluation.
 */
public final class Nsga2 implements Run.Evolution {
  private final Run run;
  private final Rng random;
  private final int size;
  private final int length;
  private final Operators operators;
  private final QuickDecoder decoder;
  private final int[] genes;

  /** The parents, and behind them the places of their children. */
  private final List<Individual> members = new ArrayList<>();

  /** All, unless the budget ran out within the first generation. */
  private int parents;

  private long evaluations;

  public Nsga2(Run run) {
    this.run = run;
    random = run.random;
    size = run.parameters.population();
    length = run.problem.operations;
    operators = Operators.of(run);
    decoder = new QuickDecoder(run.problem);
    genes = new int[2 * size * length];
    for (int i = 0; i < 2 * size; i++) {
      members.add(new Individual(i * length));
    }
  }

  @Override
  public void begin() {
    // What a run was given to start from takes up to half of the places.
    List<int[]> given =
        run.archive.points().stream()
            .limit(size / 2)
            .map(point -> point.genes(run.problem))
            .toList();
    for (; parents < size && (parents == 0 || run.budget.spend(length)); parents++) {
      Individual next = members.get(parents);
      if (parents < given.size()) {
        System.arraycopy(given.get(parents), 0, genes, next.offset, length);
      } else {
        operators.randomise(genes, next.offset);
      }
      evaluate(next);
    }
    NondominatedSorting.sort(members.subList(0, parents), parents, run.archive.cap, random);
  }

  @Override
  public boolean advance() {
    double crossoverRate = run.parameters.crossoverRate().doubleValue();
    double mutationRate = run.parameters.mutationRate().doubleValue();
    for (int born = 0; born < size; born += 2) {
      Individual[] pair = {tournament(), tournament()};
      int cut = random.chance(crossoverRate) ? operators.drawCut() : 0;
      for (int twin = 0; twin < 2 && born + twin < size; twin++) {
        if (!run.budget.spend(length)) {
          return false;
        }
        Individual child = members.get(size + born + twin);
        if (cut > 0) {
          operators.cross(
              genes, pair[twin].offset, pair[1 - twin].offset, 0, cut, genes, child.offset);
        } else {
          System.arraycopy(genes, pair[twin].offset, genes, child.offset, length);
        }
        if (random.chance(mutationRate)) {
          operators.mutate(genes, child.offset);
        }
        evaluate(child);
      }
    }
    NondominatedSorting.sort(members, size, run.archive.cap, random);
    return true;
  }

  /** Between two different individuals. The first is drawn at random, and so may win a tie. */
  private Individual tournament() {
    int first = random.below(size);
    Individual other = members.get((first + 1 + random.below(size - 1)) % size);
    return other.beats(members.get(first)) ? other : members.get(first);
  }

  private void evaluate(Individual individual) {
    evaluations++;
    decoder.evaluate(genes, individual.offset);
    individual.time = decoder.timeObjective();
    individual.cost = decoder.cost();
    if (individual.cost < run.archive.costToBeat(individual.time)) {
      decoder.offer(
          Arrays.copyOfRange(genes, individual.offset, individual.offset + length),
          individual.time,
          individual.cost,
          run.archive);
    }
  }

  @Override
  public void record(Trace trace, int generation) {
    trace.record(
        generation,
        members.stream().mapToLong(each -> each.time).toArray(),
        members.stream().mapToLong(each -> each.cost).toArray(),
        parents);
  }

  @Override
  public long evaluations() {
    return evaluations;
  }
}
