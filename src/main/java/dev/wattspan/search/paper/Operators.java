package dev.wattspan.search.paper;

import dev.wattspan.search.Problem;
import dev.wattspan.search.Rng;

/**
 * The published operators, on chromosomes that lie at an offset in two flat arrays. The first layer
 * lists jobs. The second is held by operation instead of by gene, which says the same and lets a
 * machine follow its operation when genes move.
 */
public final class Operators {
  private final Problem problem;
  private final Rng random;
  private final int length;
  private final int[] inHead;
  private final int[] surplus;
  private final int[] missing;

  public Operators(Problem problem, Rng random) {
    this.problem = problem;
    this.random = random;
    length = problem.operations;
    inHead = new int[problem.jobs];
    surplus = new int[problem.jobs];
    missing = new int[length + 1];
  }

  public void randomise(int[] order, int[] option, int offset) {
    System.arraycopy(problem.jobOf, 0, order, offset, length);
    random.shuffle(order, offset, length);
    for (int operation = 0; operation < length; operation++) {
      option[offset + operation] = problem.randomOption(operation, random);
    }
  }

  /** Where to cut: after at least one gene, and before the last where there are two. */
  public int drawCut() {
    return 1 + random.below(length - 1);
  }

  /**
   * Makes a child from one parent's genes before the cut and the other's after it. The first
   * surplus genes of the tail turn into the missing ones, and each operation keeps the machine that
   * it has in the parent whose part it lies in.
   */
  public void cross(
      int[] headOrder,
      int[] headOption,
      int head,
      int[] tailOrder,
      int[] tailOption,
      int tail,
      int cut,
      int[] order,
      int[] option,
      int child) {
    for (int job = 0; job < inHead.length; job++) {
      inHead[job] = problem.firstOperation[job];
      surplus[job] = 0;
    }
    System.arraycopy(tailOption, tail, option, child, length);
    for (int gene = 0; gene < cut; gene++) {
      int job = headOrder[head + gene];
      int operation = inHead[job]++;
      order[child + gene] = job;
      option[child + operation] = headOption[head + operation];
      surplus[job]++;
      surplus[tailOrder[tail + gene]]--;
    }
    // The sign bits stand in for branches, which these loops would mispredict.
    int count = 0;
    for (int gene = 0; gene < cut; gene++) {
      int job = tailOrder[tail + gene];
      int lacks = surplus[job] >>> 31;
      missing[count] = job;
      surplus[job] += lacks;
      count += lacks;
    }
    int gene = cut;
    for (int used = 0; used < count; gene++) {
      int job = tailOrder[tail + gene];
      int spare = -surplus[job] >> 31;
      order[child + gene] = (missing[used] & spare) | (job & ~spare);
      surplus[job] += spare;
      used -= spare;
    }
    System.arraycopy(tailOrder, tail + gene, order, child + gene, length - gene);
  }

  /** Swaps two genes, and redraws one operation's machine. */
  public void mutate(int[] order, int[] option, int offset) {
    int one = offset + random.below(length);
    int other = offset + random.below(length);
    int job = order[one];
    order[one] = order[other];
    order[other] = job;
    int operation = random.below(length);
    option[offset + operation] = problem.randomOption(operation, random);
  }
}
