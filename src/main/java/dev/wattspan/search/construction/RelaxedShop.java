package dev.wattspan.search.construction;

import dev.wattspan.search.numbers.Sorting;
import dev.wattspan.search.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A choice of options as a classic job shop with heads and tails. It leaves out breaks, and gives
 * each operation its least set-up, so it only suggests an order. Its mirror image is as simple,
 * which a plant's is not.
 */
final class RelaxedShop {
  final Problem problem;
  final int[] option;

  /** By operation. */
  final double[] length;

  /**
   * The operations, machine by machine. Machine m has those from {@code firstMember[m]} up to the
   * next one's.
   */
  final int[] members;

  final int[] firstMember;

  RelaxedShop(Problem problem, int[] option) {
    this.problem = problem;
    this.option = option;
    long[] setups = problem.clock.leastSetups();
    length = new double[option.length];
    Arrays.setAll(
        length,
        operation -> (double) (problem.timeOf[option[operation]] + setups[option[operation]]));
    firstMember = new int[problem.machines + 1];
    Arrays.stream(option).forEach(chosen -> firstMember[problem.machineOf[chosen] + 1]++);
    for (int machine = 0; machine < problem.machines; machine++) {
      firstMember[machine + 1] += firstMember[machine];
    }
    members = new int[option.length];
    int[] filled = firstMember.clone();
    for (int operation = 0; operation < option.length; operation++) {
      members[filled[machine(operation)]++] = operation;
    }
  }

  int machine(int operation) {
    return problem.machineOf[option[operation]];
  }

  double release(int job) {
    return (double) problem.clock.release(job);
  }

  double tail(int job) {
    return (double) problem.clock.tail(job);
  }

  /** The longest job, or the fullest machine. */
  double horizon() {
    return longest(length);
  }

  /** As that, but no schedule is faster, since a set-up does not wait for its job. */
  double bound() {
    return longest(
        Arrays.stream(option).mapToDouble(chosen -> (double) problem.timeOf[chosen]).toArray());
  }

  private double longest(double[] inJob) {
    double bound = 0;
    for (int job = 0; job < problem.jobs; job++) {
      bound =
          Math.max(
              bound,
              release(job)
                  + tail(job)
                  + Arrays.stream(
                          inJob, problem.firstOperation[job], problem.firstOperation[job + 1])
                      .sum());
    }
    for (int machine = 0; machine < problem.machines; machine++) {
      bound =
          Math.max(
              bound,
              Arrays.stream(members, firstMember[machine], firstMember[machine + 1])
                  .mapToDouble(operation -> length[operation])
                  .sum());
    }
    return bound;
  }

  /** The operations by their times, once those are made to rise along each job. */
  int[] order(double[] time) {
    for (int operation = 1; operation < time.length; operation++) {
      time[operation] =
          problem.jobBefore[operation] < 0
              ? time[operation]
              : Math.max(time[operation], time[operation - 1]);
    }
    return Sorting.sorted(IntStream.range(0, time.length).toArray(), time);
  }

  int[] genes(double[] time) {
    return Arrays.stream(order(time)).map(operation -> option[operation]).toArray();
  }
}
