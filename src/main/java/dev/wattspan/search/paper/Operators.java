package dev.wattspan.search.paper;

import dev.wattspan.search.Problem;
import dev.wattspan.search.Rng;

/**
 * The published operators, on chromosomes that lie at an offset in a flat array. A gene is an
 * option's number, which holds both of the paper's layers: its job is the first, and its machine
 * the second. A job's k-th gene is always an option of its k-th operation.
 */
public final class Operators {
  private final Problem problem;
  private final Rng random;
  private final int length;
  private final int[] operationOf;
  private final int[] jobOfOption;
  private final int[] nextOperation;
  private final int[] chosen;
  private final int[] missing;

  public Operators(Problem problem, Rng random) {
    this.problem = problem;
    this.random = random;
    length = problem.operations;
    operationOf = problem.operationOf;
    jobOfOption = problem.jobOfOption;
    nextOperation = new int[problem.jobs];
    chosen = new int[length];
    missing = new int[length + 1];
  }

  public void randomise(int[] genes, int offset) {
    for (int operation = 0; operation < length; operation++) {
      chosen[operation] = problem.randomOption(operation, random);
      genes[offset + operation] = problem.jobOf[operation];
    }
    random.shuffle(genes, offset, length);
    rewind();
    assign(genes, offset, offset + length);
  }

  /** Where to cut: after at least one gene, and before the last where there are two. */
  public int drawCut() {
    return 1 + random.below(length - 1);
  }

  /**
   * Makes a child from one parent's genes before the cut and the other's after it. The tail's
   * surplus genes turn into the missing ones, and its operations keep their parent's machines.
   */
  public void cross(int[] parents, int head, int tail, int cut, int[] genes, int child) {
    System.arraycopy(parents, head, genes, child, cut);
    rewind();
    for (int i = 0; i < cut; i++) {
      int gene = parents[head + i];
      nextOperation[jobOfOption[gene]] = operationOf[gene] + 1;
    }
    // Sign bits stand in for branches, which these loops would mispredict.
    int count = 0;
    for (int i = 0; i < cut; i++) {
      int gene = parents[tail + i];
      int job = jobOfOption[gene];
      chosen[operationOf[gene]] = gene;
      missing[count] = job;
      count += (nextOperation[job] - 1 - operationOf[gene]) >>> 31;
    }
    if (count == 0) {
      System.arraycopy(parents, tail + cut, genes, child + cut, length - cut);
      return;
    }
    for (int i = cut, used = 0; i < length; i++) {
      int gene = parents[tail + i];
      int job = jobOfOption[gene];
      int surplus = (operationOf[gene] - nextOperation[job]) >> 31;
      chosen[operationOf[gene]] = gene;
      genes[child + i] = (missing[used] & surplus) | (job & ~surplus);
      used -= surplus;
    }
    assign(genes, child + cut, child + length);
  }

  /** Swaps two genes of the first layer, and redraws one operation's machine. */
  public void mutate(int[] genes, int offset) {
    for (int i = offset; i < offset + length; i++) {
      chosen[operationOf[genes[i]]] = genes[i];
      genes[i] = jobOfOption[genes[i]];
    }
    int one = offset + random.below(length);
    int other = offset + random.below(length);
    int job = genes[one];
    genes[one] = genes[other];
    genes[other] = job;
    int operation = random.below(length);
    chosen[operation] = problem.randomOption(operation, random);
    rewind();
    assign(genes, offset, offset + length);
  }

  private void rewind() {
    System.arraycopy(problem.firstOperation, 0, nextOperation, 0, nextOperation.length);
  }

  /** Turns job numbers into the chosen options of those jobs' next operations. */
  private void assign(int[] genes, int from, int to) {
    for (int i = from; i < to; i++) {
      genes[i] = chosen[nextOperation[genes[i]]++];
    }
  }
}
