package dev.wattspan.bench;

import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.paper.Operators;
import dev.wattspan.search.paper.QuickDecoder;
import dev.wattspan.search.problem.Problem;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.uma.jmetal.algorithm.multiobjective.nsgaii.NSGAII;
import org.uma.jmetal.operator.crossover.CrossoverOperator;
import org.uma.jmetal.operator.mutation.MutationOperator;
import org.uma.jmetal.operator.selection.impl.BinaryTournamentSelection;
import org.uma.jmetal.problem.integerproblem.impl.AbstractIntegerProblem;
import org.uma.jmetal.solution.integersolution.IntegerSolution;
import org.uma.jmetal.util.comparator.RankingAndCrowdingDistanceComparator;
import org.uma.jmetal.util.evaluator.impl.SequentialSolutionListEvaluator;

/** A shop for jMetal, on its own integer solutions, with our decoder and our operators. */
@SuppressWarnings("serial")
final class JMetalShop extends AbstractIntegerProblem {
  static final double CROSSOVER_RATE = 0.8;

  static final int POPULATION = 100;

  private final Problem shop;
  private final QuickDecoder decoder;
  private final Operators operators;
  private final Rng random;
  private final int length;
  private final int[] genes;

  /** The objectives are the makespan and the energy, in the problem's units. */
  JMetalShop(Problem problem, Rng random) {
    this.random = random;
    shop = problem;
    decoder = new QuickDecoder(problem);
    operators = new Operators(problem, random);
    length = problem.operations;
    genes = new int[3 * length];
    numberOfObjectives(2);
    variableBounds(
        Collections.nCopies(length, 0), Collections.nCopies(length, problem.machineOf.length));
  }

  @Override
  public IntegerSolution createSolution() {
    operators.randomise(genes, 0);
    return store(0, super.createSolution());
  }

  @Override
  public IntegerSolution evaluate(IntegerSolution solution) {
    load(solution, 0);
    decoder.evaluate(genes, 0);
    solution.objectives()[0] = (double) decoder.timeObjective();
    solution.objectives()[1] = (double) decoder.cost();
    return solution;
  }

  private void load(IntegerSolution solution, int offset) {
    for (int i = 0; i < length; i++) {
      genes[offset + i] = solution.variables().get(i);
    }
  }

  private IntegerSolution store(int offset, IntegerSolution solution) {
    for (int i = 0; i < length; i++) {
      solution.variables().set(i, genes[offset + i]);
    }
    return solution;
  }

  /** Runs jMetal's NSGA-II until told to stop, and returns the front of its last population. */
  List<Fronts.Pair> nsga2(double mutationRate, int evaluations, BooleanSupplier isLate) {
    NSGAII<IntegerSolution> search =
        new NSGAII<>(
            this,
            evaluations,
            POPULATION,
            POPULATION,
            POPULATION,
            crossover(),
            mutation(mutationRate),
            new BinaryTournamentSelection<>(new RankingAndCrowdingDistanceComparator<>()),
            new SequentialSolutionListEvaluator<>()) {
          @Override
          protected boolean isStoppingConditionReached() {
            return super.isStoppingConditionReached() || isLate.getAsBoolean();
          }
        };
    search.run();
    return search.result().stream()
        .map(found -> Fronts.pair(shop, (long) found.objectives()[0], (long) found.objectives()[1]))
        .toList();
  }

  CrossoverOperator<IntegerSolution> crossover() {
    return new CrossoverOperator<>() {
      @Override
      public List<IntegerSolution> execute(List<IntegerSolution> parents) {
        List<IntegerSolution> children =
            List.of(
                (IntegerSolution) parents.get(0).copy(), (IntegerSolution) parents.get(1).copy());
        if (random.chance(CROSSOVER_RATE)) {
          int cut = operators.drawCut();
          load(parents.get(0), 0);
          load(parents.get(1), length);
          for (int child = 0; child < 2; child++) {
            operators.cross(genes, child * length, (1 - child) * length, 0, cut, genes, 2 * length);
            store(2 * length, children.get(child));
          }
        }
        return children;
      }

      @Override
      public double crossoverProbability() {
        return CROSSOVER_RATE;
      }

      @Override
      public int numberOfRequiredParents() {
        return 2;
      }

      @Override
      public int numberOfGeneratedChildren() {
        return 2;
      }
    };
  }

  MutationOperator<IntegerSolution> mutation(double rate) {
    return new MutationOperator<>() {
      @Override
      public IntegerSolution execute(IntegerSolution solution) {
        if (random.chance(rate)) {
          load(solution, 0);
          operators.mutate(genes, 0);
          store(0, solution);
        }
        return solution;
      }

      @Override
      public double mutationProbability() {
        return rate;
      }
    };
  }
}
