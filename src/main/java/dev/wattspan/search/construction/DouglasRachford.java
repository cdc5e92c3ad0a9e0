package dev.wattspan.search.construction;

import dev.wattspan.search.numbers.Sorting;
import dev.wattspan.search.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Seeks times that suit both the jobs and the machines of an {@link RelaxedShop}, by reflecting
 * them off the nearest that suit either (Douglas and Rachford 1956; Elser, Rankenburg and Thibault
 * 2007). Each step weighs the whole shop at once, so it finds orders where nearly nothing may wait,
 * which no rule does.
 */
final class DouglasRachford {
  /** For each operation and step. */
  static final long WORK = 20;

  private final RelaxedShop relaxed;
  private final Problem problem;
  private final double horizon;
  private final int[] inJobs;
  private final int[] spare;

  // By operation, as middles: where the search stands, and what follows from it.
  private final double[] state;
  private final double[] byJobs;
  private final double[] reflected;
  private final double[] byMachines;

  // Blocks of a chain that move as one: weighted sums of their wishes, their weights and their
  // ends.
  private final double[] wish;
  private final double[] weight;
  private final int[] past;

  /** It begins with each job's slack spread evenly. */
  DouglasRachford(RelaxedShop relaxed, double horizon) {
    this.relaxed = relaxed;
    this.horizon = horizon;
    problem = relaxed.problem;
    int count = problem.operations;
    inJobs = IntStream.range(0, count).toArray();
    spare = new int[count];
    state = new double[count];
    byJobs = new double[count];
    reflected = new double[count];
    byMachines = new double[count];
    wish = new double[count];
    weight = new double[count];
    past = new int[count];
    for (int job = 0; job < problem.jobs; job++) {
      int from = problem.firstOperation[job];
      int to = problem.firstOperation[job + 1];
      double time = relaxed.release(job);
      double gap =
          (horizon - time - relaxed.tail(job) - Arrays.stream(relaxed.length, from, to).sum())
              / (to - from + 1);
      for (int operation = from; operation < to; operation++) {
        state[operation] = time + gap + relaxed.length[operation] / 2;
        time += gap + relaxed.length[operation];
      }
    }
  }

  /** Returns how far the two kinds of times are apart, on average. */
  double step() {
    for (int job = 0; job < problem.jobs; job++) {
      chain(
          inJobs,
          problem.firstOperation[job],
          problem.firstOperation[job + 1],
          state,
          byJobs,
          relaxed.release(job),
          horizon - relaxed.tail(job));
    }
    for (int operation = 0; operation < state.length; operation++) {
      reflected[operation] = 2 * byJobs[operation] - state[operation];
    }
    for (int machine = 0; machine < problem.machines; machine++) {
      int from = relaxed.firstMember[machine];
      int to = relaxed.firstMember[machine + 1];
      // With lengths as weights, the order of the middles is the one that moves them least.
      Sorting.sort(relaxed.members, from, to, reflected, spare);
      chain(relaxed.members, from, to, reflected, byMachines, 0, horizon);
    }
    double apart = 0;
    for (int operation = 0; operation < state.length; operation++) {
      state[operation] += byMachines[operation] - byJobs[operation];
      apart += Math.abs(byMachines[operation] - byJobs[operation]);
    }
    return apart / state.length;
  }

  /**
   * The nearest middles at which some operations follow one another within limits, by pooling
   * adjacent violators.
   */
  private void chain(
      int[] operations,
      int from,
      int to,
      double[] given,
      double[] nearest,
      double earliest,
      double latest) {
    int blocks = 0;
    double passed = 0;
    for (int i = from; i < to; i++) {
      double length = relaxed.length[operations[i]];
      double mass = length + 0.5;
      double sum = mass * (given[operations[i]] - passed - length / 2);
      passed += length;
      while (blocks > 0 && wish[blocks - 1] * mass >= sum * weight[blocks - 1]) {
        sum += wish[--blocks];
        mass += weight[blocks];
      }
      wish[blocks] = sum;
      weight[blocks] = mass;
      past[blocks++] = i + 1;
    }
    double most = latest - passed;
    passed = 0;
    for (int block = 0, i = from; block < blocks; block++) {
      double shift = Math.max(earliest, Math.min(most, wish[block] / weight[block]));
      for (; i < past[block]; i++) {
        double length = relaxed.length[operations[i]];
        nearest[operations[i]] = shift + passed + length / 2;
        passed += length;
      }
    }
  }

  /** As of the last step. They keep each job's order. */
  double[] middles() {
    return byJobs.clone();
  }
}
