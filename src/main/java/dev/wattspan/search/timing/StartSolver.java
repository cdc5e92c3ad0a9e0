package dev.wattspan.search.timing;

/**
 * Finds the cheapest start times for a graph's orders. A machine may be cut behind an operation: it
 * is off there, for at least its off gap, and each stretch between cuts counts as a machine of its
 * own.
 */
interface StartSolver {
  /** By operation: whether its machine is off behind it. The caller sets these. */
  boolean[] cuts();

  /** Starts every operation as early as the cuts allow, and returns that makespan. */
  long earliest();

  /** A good timing of these orders, for a solver that can lose its way to begin from. */
  default void prefer(long[] timing, long makespan) {}

  /** Finds the starts. False where the cuts do not fit under the cap, or the budget ran out. */
  boolean solve(long makespanCap);

  /** Of the last solution: each operation's start. */
  long[] start();

  long makespan();

  long lastEnd();
}
