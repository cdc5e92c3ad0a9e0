package dev.wattspan.search.reinsertion;

import java.util.Arrays;

/**
 * Ways to place the first operations of a segment, none of which is both ready later and no cheaper
 * than another. So the times rise and the costs fall.
 */
final class LabelSet {
  private static final int FIRST_CAPACITY = 16;

  /** On the wall. */
  long[] time = new long[FIRST_CAPACITY];

  double[] cost = new double[FIRST_CAPACITY];

  /** The last step of each way. */
  int[] step = new int[FIRST_CAPACITY];

  int size;

  /** Adds a way that is ready no earlier than the others, unless one of them is as cheap. */
  void add(long ready, double total, int last) {
    if (size > 0 && cost[size - 1] <= total) {
      return;
    }
    size -= size > 0 && time[size - 1] == ready ? 1 : 0;
    if (size == time.length) {
      time = Arrays.copyOf(time, 2 * size);
      cost = Arrays.copyOf(cost, 2 * size);
      step = Arrays.copyOf(step, 2 * size);
    }
    time[size] = ready;
    cost[size] = total;
    step[size++] = last;
  }

  /** Adds a way of another set. */
  void add(LabelSet other, int index) {
    add(other.time[index], other.cost[index], other.step[index]);
  }
}
