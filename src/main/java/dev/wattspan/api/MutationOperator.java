package dev.wattspan.api;

/**
 * A mutation of your own for {@code paper} and {@code nsga2}, which the parameter {@code mutation}
 * names by its class.
 */
public interface MutationOperator extends Plugin {
  /** Changes a child's arrays in place. */
  void mutate(Chromosome child, RunContext run);
}
