package dev.wattspan.search.engine;

import static dev.wattspan.search.engine.Timetable.NONE;

import dev.wattspan.search.problem.Problem;
import java.util.Arrays;

/** Each machine's operations, in the order of their starts, then their ends, then their numbers. */
public final class Sequences {
  private final long[] start;
  private final long[] end;

  // By machine.
  private final int[][] operations;
  private final int[] length;

  Sequences(Problem problem, long[] start, long[] end) {
    this.start = start;
    this.end = end;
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
  }

  public int length(int machine) {
    return length[machine];
  }

  /** The operation at a position, or {@link Timetable#NONE} outside the sequence. */
  public int at(int machine, int position) {
    return position >= 0 && position < length[machine] ? operations[machine][position] : NONE;
  }

  /** How many of a machine's operations start before a time. */
  public int countBefore(int machine, long time) {
    int[] sequence = operations[machine];
    int low = 0;
    int high = length[machine];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (start[sequence[middle]] < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The position that an operation has with these times, or would have. */
  int positionOf(int machine, int operation, long from, long to) {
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

  void insert(int machine, int position, int operation) {
    int[] sequence = operations[machine];
    System.arraycopy(sequence, position, sequence, position + 1, length[machine]++ - position);
    sequence[position] = operation;
  }

  void delete(int machine, int position) {
    int[] sequence = operations[machine];
    System.arraycopy(sequence, position + 1, sequence, position, --length[machine] - position);
  }
}
