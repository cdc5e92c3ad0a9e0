package dev.wattspan.search.local;

/** A timing that takes a pass or two, and is annealed along with the orders. */
interface QuickTiming {
  /** Comes to give back the graph's timing at these starts. */
  void adopt(long[] starts);

  /** Comes to give a timing that knows nothing yet. */
  void clear();

  /** The share of the steps that are to change the timing alone. */
  double share();

  /** Changes what the next {@link #apply} gives, at random. */
  void perturb(long cap);

  void undo();

  /** Times the graph, whose ends are up to date. No wait takes it past the cap. */
  void apply(long cap);

  /** Goes on from the last timing. */
  void keep();

  /** What the graph costs at least under any timing, or hardly less. */
  long floor();

  // Of the last timing.

  long makespan();

  long energy();

  long[] start();
}
