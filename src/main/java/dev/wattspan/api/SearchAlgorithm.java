package dev.wattspan.api;

/** An algorithm of your own, which the parameter {@code algorithm} names by its class. */
public interface SearchAlgorithm extends Plugin {
  /**
   * Evaluates schedules while the run has budget. The run keeps the non-dominated ones among them.
   */
  void search(SearchRun run);
}
