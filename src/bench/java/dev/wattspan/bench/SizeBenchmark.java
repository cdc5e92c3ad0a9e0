package dev.wattspan.bench;

import dev.wattspan.search.bounds.LowerFront;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Outcome;
import dev.wattspan.shop.Generator;
import dev.wattspan.shop.Model;

/** How a step's time grows with the shop, and how well a time budget is kept, in a heap of 1 GB. */
final class SizeBenchmark {
  private static final double SECONDS = 10;

  private SizeBenchmark() {}

  static void run() throws Exception {
    Bench.fork("1g", SizeBenchmark.class);
  }

  public static void main(String[] arguments) {
    Fronts.solve(problem(1000), 0.1, SECONDS / 2, 1);
    Bench.header(
        "Operations",
        "α",
        "Nanoseconds a step",
        "Time over budget, %",
        "Makespan over its bound, %");
    for (double alpha : new double[] {0, 0.5}) {
      for (int operations : new int[] {1000, 10_000, 100_000}) {
        Problem problem = problem(operations);
        Outcome outcome = Fronts.solve(problem, alpha, SECONDS, 1);
        Bench.row(
            operations,
            alpha,
            Bench.fixed(1000 * Fronts.microseconds(outcome), 0),
            Bench.fixed(100 * (outcome.elapsedSeconds() / SECONDS - 1), 2),
            Bench.fixed(
                100
                    * ((double) outcome.points().get(0).time()
                            / (double) LowerFront.leastTime(problem)
                        - 1),
                2));
      }
    }
  }

  private static Problem problem(int operations) {
    return new Problem(new Generator(1).shop(operations / 10, 10, 20, 5), Model.DEFAULT);
  }
}
