package dev.wattspan.search.schedule;
import dev.wattspan.search.problem.Problem;
import java.util.Arrays;
import dev.wattspan.search.numbers.Sorting;

import dev.wattspan.search.problem.Units;

/**
 * A schedule and its two objectives, in {@link Units}.
 *
 * @param option each operation's option
 * @param start each operation's start, on its machine's time
 */
@SuppressWarnings("ArrayRecordComponent") // Points are compared by their objectives alone.
public record Point(long makespan, long energy, int[] option, long[] start) {
  /** A chromosome with its orders. */
  public int[] genes(Problem problem) {
    double[] middle = new double[option.length];
    Arrays.setAll(middle, operation -> middle(problem, operation));
    return Sorting.sorted(option, middle);
  }

  /** Twice an operation's middle. It never falls along a job or a machine, so a stable sort by it is a valid order. */
  public double middle(Problem problem, int operation) {
    int chosen = option[operation];
    return (double) (2 * problem.clock.wallStart(problem.machineOf[chosen], start[operation]) + problem.timeOf[chosen]);
  }
}
