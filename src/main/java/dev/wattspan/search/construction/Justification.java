package dev.wattspan.search.construction;

import dev.wattspan.search.problem.Problem;
import java.util.Arrays;

/**
 * Packs an {@link RelaxedShop}'s schedule to the right and then to the left, each operation into
 * the first gap that holds it. Neither pass lengthens it (Valls, Ballestín and Quintanilla 2005).
 */
final class Justification {
  /** For each operation and pass. */
  static final long WORK = 60;

  /** An operation passes so many others at most in search of a gap, which keeps a pass linear. */
  private static final int MOST_PASSED = 64;

  private Justification() {}

  /** Changes the starts, which need not be feasible at first. */
  static void justify(RelaxedShop relaxed, double[] start) {
    Arrays.setAll(start, operation -> start[operation] + relaxed.length[operation]);
    pack(relaxed, start, true);
    Arrays.setAll(start, operation -> -start[operation] - relaxed.length[operation]);
    pack(relaxed, start, false);
  }

  /**
   * Goes by the given times, and leaves each operation's distance from the side that it packs to.
   */
  private static void pack(RelaxedShop relaxed, double[] time, boolean backward) {
    Problem problem = relaxed.problem;
    int[] order = relaxed.order(time);
    double[] ready = new double[problem.jobs];
    Arrays.setAll(ready, backward ? relaxed::tail : relaxed::release);
    // Each machine's busy stretches in order, where its members are in the relaxed.
    double[] begins = new double[order.length];
    double[] ends = new double[order.length];
    int[] filled = relaxed.firstMember.clone();
    for (int i = 0; i < order.length; i++) {
      int operation = order[backward ? order.length - 1 - i : i];
      int job = problem.jobOf[operation];
      int machine = relaxed.machine(operation);
      int past = filled[machine]++;
      int slot = past;
      while (slot > Math.max(relaxed.firstMember[machine], past - MOST_PASSED)
          && ends[slot - 1] > ready[job]) {
        slot--;
      }
      double begin =
          slot > relaxed.firstMember[machine] ? Math.max(ready[job], ends[slot - 1]) : ready[job];
      while (slot < past && begin + relaxed.length[operation] > begins[slot]) {
        begin = ends[slot++];
      }
      System.arraycopy(begins, slot, begins, slot + 1, past - slot);
      System.arraycopy(ends, slot, ends, slot + 1, past - slot);
      time[operation] = begins[slot] = begin;
      ready[job] = ends[slot] = begin + relaxed.length[operation];
    }
  }
}
