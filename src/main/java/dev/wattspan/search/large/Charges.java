package dev.wattspan.search.large;

import dev.wattspan.search.problem.Bill;
import dev.wattspan.search.problem.Problem;
import java.util.Arrays;

/**
 * What each operation of a {@link OldTable} adds to the energy objective, and what a change would.
 */
final class Charges {
  private final Problem problem;
  private final Bill bill;
  private final OldTable table;
  private final long[] charge;
  private long lastEnd;

  // The change at hand.
  private final int[] priced;
  private final long[] newCharge;
  private final long[] pricedIn;
  private int count;
  private long change;

  /** A change touches at most {@code most} operations. */
  Charges(Problem problem, OldTable table, int most) {
    this.problem = problem;
    this.table = table;
    bill = new Bill(problem, problem.meter.prices);
    charge = new long[problem.operations];
    pricedIn = new long[problem.operations];
    priced = new int[most];
    newCharge = new long[most];
  }

  void load(long end) {
    lastEnd = end;
    Arrays.setAll(charge, this::of);
  }

  /** Begins to price another change. */
  void open() {
    change++;
    count = 0;
  }

  /** What an operation's charge rises by; 0 if it is counted already. */
  long rise(int operation) {
    if (operation == OldTable.NONE || pricedIn[operation] == change) {
      return 0;
    }
    pricedIn[operation] = change;
    priced[count] = operation;
    newCharge[count] = of(operation);
    return newCharge[count++] - charge[operation];
  }

  int count() {
    return count;
  }

  void keep() {
    for (int i = 0; i < count; i++) {
      charge[priced[i]] = newCharge[i];
    }
  }

  private long of(int operation) {
    return bill.behind(table.before[operation], operation, table.option, table.start)
        + (table.after[operation] == OldTable.NONE
            ? bill.closing(
                problem.machineOf[table.option[operation]], table.end(operation), lastEnd)
            : 0);
  }
}
