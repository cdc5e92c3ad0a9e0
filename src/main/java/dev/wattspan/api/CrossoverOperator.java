package dev.wattspan.api;

/**
 * A crossover of your own for {@code paper} and {@code nsga2}, which the parameter {@code
 * crossover} names by its class.
 */
public interface CrossoverOperator extends Plugin {
  /**
   * Makes one child. It is called again, with the parents swapped, for the other. The parents are
   * copies, and may be changed.
   */
  Chromosome cross(Chromosome mother, Chromosome father, RunContext run);
}
