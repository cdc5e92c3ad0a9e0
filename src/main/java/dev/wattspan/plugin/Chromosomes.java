package dev.wattspan.plugin;

import dev.wattspan.api.Chromosome;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.shop.BadInputException;

/**
 * Turns users' chromosomes into the search's genes and back, and refuses those that are no
 * schedule.
 */
record Chromosomes(Problem problem) {
  Chromosome of(int[] genes) {
    Chromosome chromosome = new Chromosome(new int[genes.length], new int[genes.length]);
    for (int i = 0; i < genes.length; i++) {
      int operation = problem.operationOf[genes[i]];
      chromosome.order()[i] = problem.jobOf[operation];
      chromosome.choice()[operation] = genes[i] - problem.firstOption[operation];
    }
    return chromosome;
  }

  int[] genes(Chromosome chromosome) {
    int[] order = chromosome.order();
    int[] choice = chromosome.choice();
    requireLength("order", order.length);
    requireLength("choice", choice.length);
    int[] next = problem.firstOperation.clone();
    int[] genes = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      int job = order[i];
      if (job < 0 || job >= problem.jobs) {
        throw new BadInputException(
            "order[%s] is %s, and the jobs are 0 to %s.".formatted(i, job, problem.jobs - 1));
      }
      if (next[job] == problem.firstOperation[job + 1]) {
        throw new BadInputException(
            "order has job %s more often than the job has operations, which is %s."
                .formatted(job, next[job] - problem.firstOperation[job]));
      }
      genes[i] = option(next[job], choice[next[job]++]);
    }
    return genes;
  }

  int option(int operation, int choice) {
    int option = problem.firstOption[operation] + choice;
    if (choice < 0 || option >= problem.firstOption[operation + 1]) {
      throw new BadInputException(
          "the choice of operation %s is %s, and it has the choices 0 to %s. A choice counts the operation's own machines, and is no machine's number."
              .formatted(
                  operation,
                  choice,
                  problem.firstOption[operation + 1] - problem.firstOption[operation] - 1));
    }
    return option;
  }

  void requireLength(String array, int length) {
    if (length != problem.operations) {
      throw new BadInputException(
          "%s has %s entries, and needs one for each of the %s operations."
              .formatted(array, length, problem.operations));
    }
  }
}
