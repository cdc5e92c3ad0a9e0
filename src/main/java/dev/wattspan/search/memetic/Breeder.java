package dev.wattspan.search.memetic;

import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.numbers.Sorting;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Frontier;
import dev.wattspan.search.schedule.Point;
import java.util.Arrays;

/** Makes chromosomes: by dispatching, from a schedule, and by crossing two schedules. */
final class Breeder {
  /** How many waiting jobs a dispatch compares, which keeps it linear in the size of the shop. */
  private static final int MOST_COMPARED = 48;

  /** The least share of the jobs that either parent gives, so that a child is like neither. */
  private static final double LEAST_INHERITED = 0.25;

  /** A job's times lean this much to the parent whose machines it takes. */
  private static final double OWN_PARENT = 0.75;

  // What a tick of work left is worth beside a tick of waiting. Each dispatch draws its own.
  private static final double LEAST_URGENCY = 0.02;
  private static final double MORE_URGENCY = 0.3;

  private final Problem problem;
  private final Rng random;

  Breeder(Problem problem, Rng random) {
    this.problem = problem;
    this.random = random;
  }

  /**
   * Each job takes its machines from one parent. Operations go in the order of their times,
   * averaged over both, which keeps most precedences that they share.
   */
  int[] cross(Point mother, Point father) {
    int[] option = new int[problem.operations];
    double[] middle = new double[problem.operations];
    double share = LEAST_INHERITED + (1 - 2 * LEAST_INHERITED) * random.unit();
    double stretch = (double) (mother.makespan() + 1) / (double) (father.makespan() + 1);
    for (int job = 0; job < problem.jobs; job++) {
      boolean maternal = random.chance(share);
      double weight = maternal ? OWN_PARENT : 1 - OWN_PARENT;
      for (int operation = problem.firstOperation[job];
          operation < problem.firstOperation[job + 1];
          operation++) {
        option[operation] = (maternal ? mother : father).option()[operation];
        middle[operation] =
            weight * mother.middle(problem, operation)
                + (1 - weight) * stretch * father.middle(problem, operation);
      }
    }
    return Sorting.sorted(option, middle);
  }

  /** Orders given options: next goes a job that can start early and has much left to do. */
  int[] dispatch(int[] option) {
    int[] genes = new int[problem.operations];
    int[] waiting = Arrays.copyOf(problem.firstOperation, problem.jobs);
    Frontier frontier = new Frontier(problem);
    double[] urgency = new double[problem.operations];
    double weight = LEAST_URGENCY + MORE_URGENCY * random.unit() * random.unit();
    // From the earliest start first to the earliest due date first.
    double punctuality = problem.clock.hasTails ? random.unit() : 0;
    long left = 0;
    for (int operation = problem.operations - 1; operation >= 0; operation--) {
      left = problem.jobAfter[operation] < 0 ? 0 : left + problem.timeOf[option[operation + 1]];
      urgency[operation] =
          weight * ((double) left + random.unit() * (double) problem.timeOf[option[operation]])
              + punctuality * (double) problem.clock.tail(problem.jobOf[operation]);
    }
    for (int placed = 0, count = waiting.length; count > 0; placed++) {
      int best = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < Math.min(count, MOST_COMPARED); i++) {
        int candidate = count <= MOST_COMPARED ? i : random.below(count);
        int operation = waiting[candidate];
        double score =
            (double)
                    problem.clock.wallStart(
                        problem.machineOf[option[operation]], frontier.earliest(option[operation]))
                - urgency[operation];
        if (score < least) {
          least = score;
          best = candidate;
        }
      }
      int operation = waiting[best];
      genes[placed] = option[operation];
      frontier.place(option[operation], frontier.earliest(option[operation]));
      boolean done = problem.jobAfter[operation] < 0;
      waiting[best] = done ? waiting[--count] : operation + 1;
    }
    return genes;
  }
}
