package dev.wattspan.api;

/** One run of a {@link SearchAlgorithm}: its budget, its evaluator and the published operators. */
public interface SearchRun extends RunContext {
  /**
   * The weight of energy, from 0 to 1. An algorithm that seeks the whole front need not heed it.
   */
  double alpha();

  /**
   * The parameter of that name. For {@code generations} and the trace, a generation is so many
   * evaluations.
   */
  int population();

  double crossoverRate();

  double mutationRate();

  /**
   * Whether another schedule may be evaluated. It changes only with an evaluation, and one past the
   * budget ends the search.
   */
  boolean hasBudget();

  /** So far. */
  long evaluations();

  /** {@link Long#MAX_VALUE} where only seconds limit the run. */
  long maxEvaluations();

  /**
   * Decodes a chromosome, and offers its schedule to the run's front. It counts as one evaluation.
   */
  Objectives evaluate(Chromosome chromosome);

  /**
   * Offers a schedule with explicit starts, which may wait for a cheap hour. Both arrays go by
   * operation. It counts as one evaluation, and throws if the schedule breaks a rule.
   */
  Objectives offer(int[] choice, double[] start);

  /** By operation, the starts of a chromosome's schedule. It counts as no evaluation. */
  double[] starts(Chromosome chromosome);

  Chromosome randomChromosome();

  /** A new child, by the published crossover. */
  Chromosome cross(Chromosome mother, Chromosome father);

  /** A changed copy, by the published mutation. */
  Chromosome mutate(Chromosome parent);
}
