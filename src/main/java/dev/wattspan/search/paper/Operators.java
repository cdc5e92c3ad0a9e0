package dev.wattspan.search.paper;

import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Adapters;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.UserCode;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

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
  private final int[] placed;
  private final Mutation drawn = new Mutation();

  /** By operation: the last crossing in which it lay in the head. */
  private final long[] inHead;

  private long crossings;

  // A user's own, where the run names one.
  private @Nullable BinaryOperator<int[]> ownCrossover;
  private @Nullable UnaryOperator<int[]> ownMutation;

  /** With a user's own in place of each that the run's parameters replace. */
  public static Operators of(Run run) {
    Operators operators = new Operators(run.problem, run.random);
    UserCode code = run.parameters.code();
    operators.ownCrossover =
        code.nameOf(UserCode.Role.CROSSOVER) == null ? null : Adapters.get().crossover(run);
    operators.ownMutation =
        code.nameOf(UserCode.Role.MUTATION) == null ? null : Adapters.get().mutation(run);
    return operators;
  }

  public Operators(Problem problem, Rng random) {
    this.problem = problem;
    this.random = random;
    length = problem.operations;
    operationOf = problem.operationOf;
    jobOfOption = problem.jobOfOption;
    nextOperation = new int[problem.jobs];
    chosen = new int[length];
    missing = new int[length + 1];
    placed = new int[length];
    inHead = new long[length];
  }

  /**
   * Whether crossover keeps to its cut, so that parents which agree on one side of it have each
   * other for children.
   */
  boolean cuts() {
    return ownCrossover == null;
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
   *
   * @param shared a number of genes at the start that the parents are known to have in common
   */
  public void cross(
      int[] parents, int head, int tail, int shared, int cut, int[] genes, int child) {
    if (ownCrossover != null) {
      System.arraycopy(
          ownCrossover.apply(copy(parents, head), copy(parents, tail)), 0, genes, child, length);
      return;
    }
    System.arraycopy(parents, head, genes, child, cut);
    // Sign bits stand in for branches, which these loops would mispredict.
    long stamp = ++crossings;
    for (int i = shared; i < cut; i++) {
      inHead[operationOf[parents[head + i]]] = stamp;
    }
    int count = 0;
    for (int i = shared; i < cut; i++) {
      missing[count] = parents[tail + i];
      count += (int) ((inHead[operationOf[parents[tail + i]]] - stamp) >>> 63);
    }
    System.arraycopy(parents, tail + cut, genes, child + cut, length - cut);
    if (count > 0) {
      repair(genes, child + cut, count, stamp);
    }
  }

  /**
   * Past the last surplus gene every job has had as many genes as in the parent, so none changes.
   */
  private void repair(int[] genes, int from, int count, long stamp) {
    int end = from;
    for (int used = 0; used < count; end++) {
      int gene = genes[end];
      int kept = (int) ((inHead[operationOf[gene]] - stamp) >> 63);
      gene = (gene & kept) | (missing[used] & ~kept);
      used += 1 + kept;
      genes[end] = jobOfOption[gene];
      chosen[operationOf[gene]] = gene;
      placed[end - from] = gene;
      nextOperation[jobOfOption[gene]] = length;
    }
    for (int i = 0; i < end - from; i++) {
      int job = jobOfOption[placed[i]];
      nextOperation[job] = Math.min(nextOperation[job], operationOf[placed[i]]);
    }
    assign(genes, from, end);
  }

  /** Swaps two genes of the first layer, and redraws one operation's machine. */
  public void mutate(int[] genes, int offset) {
    drawn.draw(problem, random);
    mutate(genes, offset, drawn);
  }

  void mutate(int[] genes, int offset, Mutation mutation) {
    if (ownMutation != null) {
      System.arraycopy(ownMutation.apply(copy(genes, offset)), 0, genes, offset, length);
      return;
    }
    for (int i = offset; i < offset + length; i++) {
      chosen[operationOf[genes[i]]] = genes[i];
      genes[i] = jobOfOption[genes[i]];
    }
    int one = offset + mutation.one;
    int other = offset + mutation.other;
    int job = genes[one];
    genes[one] = genes[other];
    genes[other] = job;
    chosen[operationOf[mutation.option]] = mutation.option;
    rewind();
    assign(genes, offset, offset + length);
  }

  private int[] copy(int[] genes, int offset) {
    return Arrays.copyOfRange(genes, offset, offset + length);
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
