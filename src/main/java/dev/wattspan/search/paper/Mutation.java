package dev.wattspan.search.paper;

import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;

/** The draws of one mutation: two positions to swap, and an option for its operation to take. */
final class Mutation {
  int one;
  int other;
  int option;

  void draw(Problem problem, Rng random) {
    one = random.below(problem.operations);
    other = random.below(problem.operations);
    option = problem.randomOption(random.below(problem.operations), random);
  }
}
