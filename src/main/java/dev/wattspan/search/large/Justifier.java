package dev.wattspan.search.large;

import dev.wattspan.search.problem.Problem;
import java.util.Arrays;

/**
 * Packs an {@link Outline}'s schedule to the right and then to the left, each operation into the
 * first gap that holds it. Neither pass lengthens it (Valls, Ballestín and Quintanilla 2005).
 */
final class Justifier {
  /** For each operation and pass. */
  static final long WORK = 60;

  /** An operation passes so many others at most in search of a gap, which keeps a pass linear. */
  private static final int MOST_PASSED = 64;

  private Justifier() {}

  /** Changes the starts, which need not be feasible at first. */
  static void justify(Outline outline, double[] start) {
    Arrays.setAll(start, operation -> start[operation] + outline.length[operation]);
    pack(outline, start, true);
    Arrays.setAll(start, operation -> -start[operation] - outline.length[operation]);
    pack(outline, start, false);
  }

  /**
   * Goes by the given times, and leaves each operation's distance from the side that it packs to.
   */
  private static void pack(Outline outline, double[] time, boolean backward) {
    Problem problem = outline.problem;
    int[] order = outline.order(time);
    double[] ready = new double[problem.jobs];
    Arrays.setAll(ready, backward ? outline::tail : outline::release);
    // Each machine's busy stretches in order, where its members are in the outline.
    double[] begins = new double[order.length];
    double[] ends = new double[order.length];
    int[] filled = outline.firstMember.clone();
    for (int i = 0; i < order.length; i++) {
      int operation = order[backward ? order.length - 1 - i : i];
      int job = problem.jobOf[operation];
      int machine = outline.machine(operation);
      int past = filled[machine]++;
      int slot = past;
      while (slot > Math.max(outline.firstMember[machine], past - MOST_PASSED)
          && ends[slot - 1] > ready[job]) {
        slot--;
      }
      double begin =
          slot > outline.firstMember[machine] ? Math.max(ready[job], ends[slot - 1]) : ready[job];
      while (slot < past && begin + outline.length[operation] > begins[slot]) {
        begin = ends[slot++];
      }
      System.arraycopy(begins, slot, begins, slot + 1, past - slot);
      System.arraycopy(ends, slot, ends, slot + 1, past - slot);
      time[operation] = begins[slot] = begin;
      ready[job] = ends[slot] = begin + outline.length[operation];
    }
  }
}
