package dev.wattspan.search.paper;

import dev.wattspan.search.problem.Problem;
import java.util.Arrays;

/** A pool for any shop, with an int for each gene. */
final class WidePool implements Pool {
  private final int slots;
  private final int length;
  private final int[] genes;
  private final Operators operators;
  private final QuickDecoder decoder;

  WidePool(Problem problem, QuickDecoder decoder, Operators operators, int slots) {
    this.slots = slots;
    this.operators = operators;
    length = problem.operations;
    genes = new int[Math.multiplyExact(slots, length)];
    this.decoder = decoder;
  }

  @Override
  public int slots() {
    return slots;
  }

  @Override
  public void put(int slot, int[] from) {
    System.arraycopy(from, 0, genes, slot * length, length);
  }

  @Override
  public void get(int slot, int[] into) {
    System.arraycopy(genes, slot * length, into, 0, length);
  }

  @Override
  public int compare(int one, int other, int cut) {
    if (!operators.cuts()) {
      return TAILS_DIFFER | HEADS_DIFFER;
    }
    int a = one * length;
    int b = other * length;
    return one == other
        ? 0
        : (Arrays.equals(genes, a + cut, a + length, genes, b + cut, b + length) ? 0 : TAILS_DIFFER)
            | (Arrays.equals(genes, a, a + cut, genes, b, b + cut) ? 0 : HEADS_DIFFER);
  }

  @Override
  public void cross(int mother, int father, int cut, int child, int twin) {
    int a = mother * length;
    int b = father * length;
    int shared = Math.max(0, Arrays.mismatch(genes, a, a + cut, genes, b, b + cut));
    operators.cross(genes, a, b, shared, cut, genes, child * length);
    operators.cross(genes, b, a, shared, cut, genes, twin * length);
  }

  @Override
  public void mutate(int parent, int child, Mutation mutation) {
    System.arraycopy(genes, parent * length, genes, child * length, length);
    operators.mutate(genes, child * length, mutation);
  }

  @Override
  public void evaluate(int slot, long[] times, long[] costs) {
    decoder.evaluate(genes, slot * length);
    times[slot] = decoder.timeObjective();
    costs[slot] = decoder.cost();
  }
}
