package dev.wattspan.search.engine;

import static dev.wattspan.search.engine.Timetable.NONE;

import dev.wattspan.search.problem.Problem;
import java.util.Arrays;

/**
 * Each machine's operations in order. They are kept in an array, to be found by their starts, and
 * in a linked list, which is what the rules see.
 */
public final class Sequences {
  // By operation: its neighbours on its machine, or NONE.
  public final int[] before;
  public final int[] after;

  // By machine.
  final int[] first;
  final int[] last;
  private final int[][] operations;
  private final int[] length;

  private final long[] start;
  private final long[] end;

  Sequences(Problem problem, long[] start, long[] end) {
    this.start = start;
    this.end = end;
    before = new int[problem.operations];
    after = new int[problem.operations];
    first = new int[problem.machines];
    last = new int[problem.machines];
    length = new int[problem.machines];
    for (int machine : problem.machineOf) {
      length[machine]++;
    }
    operations = new int[problem.machines][];
    Arrays.setAll(operations, machine -> new int[length[machine]]);
    clear();
  }

  void clear() {
    Arrays.fill(length, 0);
    Arrays.fill(first, NONE);
    Arrays.fill(last, NONE);
  }

  public int length(int machine) {
    return length[machine];
  }

  /** The operation at a position, or {@link Timetable#NONE} outside the sequence. */
  public int at(int machine, int position) {
    return position >= 0 && position < length[machine] ? operations[machine][position] : NONE;
  }

  /** The operation that follows another on a machine. The first follows {@link Timetable#NONE}. */
  public int behind(int machine, int previous) {
    return previous == NONE ? first[machine] : after[previous];
  }

  /** How many of a machine's operations start before a time. */
  public int countBefore(int machine, long time) {
    int[] sequence = operations[machine];
    int low = 0;
    for (int left = length[machine]; left > 0; left >>= 1) {
      // This form of a binary search takes no branch on the times.
      low +=
          (int) ((start[sequence[low + (left >> 1)]] - time) >> (Long.SIZE - 1))
              & (left - (left >> 1));
    }
    return low;
  }

  /**
   * Where an operation belongs with these times. Those of no length at one time go by their
   * numbers.
   */
  int positionFor(int machine, int operation, long from, long to) {
    int position = countBefore(machine, from);
    for (int other = at(machine, position);
        other != NONE
            && start[other] == from
            && (end[other] < to || (end[other] == to && other < operation));
        other = at(machine, position)) {
      position++;
    }
    return position;
  }

  int positionOf(int machine, int operation) {
    int position = countBefore(machine, start[operation]);
    while (operations[machine][position] != operation) {
      position++;
    }
    return position;
  }

  void insert(int machine, int position, int operation) {
    int[] sequence = operations[machine];
    System.arraycopy(sequence, position, sequence, position + 1, length[machine]++ - position);
    sequence[position] = operation;
  }

  void delete(int machine, int position) {
    int[] sequence = operations[machine];
    System.arraycopy(sequence, position + 1, sequence, position, --length[machine] - position);
  }

  /** Makes two operations neighbours in the list. Either may be NONE. */
  void join(int machine, int earlier, int later) {
    if (earlier == NONE) {
      first[machine] = later;
    } else {
      after[earlier] = later;
    }
    if (later == NONE) {
      last[machine] = earlier;
    } else {
      before[later] = earlier;
    }
  }
}
