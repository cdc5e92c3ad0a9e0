package dev.wattspan.search.timing;

import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Archive;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.schedule.Graph;
import org.jspecify.annotations.Nullable;

/**
 * The least energy of a graph's orders, as a function of the cap. It falls where a later end lets
 * gaps close. It is convex, so tangents find its corners (Eisner and Severance 1976) and rule out
 * the stretches that cannot enter the archive.
 */
final class TimingCurve {
  private static final int MOST_POINTS_BETWEEN_CORNERS = 12;

  /** Summed over its solves, so that timing a large shop leaves time to search it. */
  private static final int MOST_OPERATIONS_TIMED = 10_000;

  /** Both ends of the curve, and two corners between them. */
  private static final int FEWEST_SOLVES = 4;

  /** The least gap energy under a cap, and how fast it falls there. */
  private record Tangent(long cap, long energy, long slope) {}

  private final Graph graph;
  private final Problem problem;
  private final Archive archive;
  private final FlowTiming flow;
  private final long gridStep;
  private int solvesLeft;

  TimingCurve(Graph graph, FlowTiming flow, Run run) {
    this.graph = graph;
    this.flow = flow;
    problem = run.problem;
    archive = run.archive;
    gridStep = run.grid.length();
  }

  /** Offers the timings under the flow's present cuts, at every cap that may enter the archive. */
  void offerAll() {
    solvesLeft = Math.max(FEWEST_SOLVES, MOST_OPERATIONS_TIMED / problem.operations);
    Tangent fast = tangent(flow.earliest());
    if (fast == null || fast.slope <= problem.meter.facility(1)) {
      return;
    }
    Tangent slow = tangent(serial());
    if (slow != null) {
      refine(fast, slow);
    }
  }

  /** The time of all operations in a row, which is more than waiting can be worth. */
  private long serial() {
    long serial = 1;
    for (int operation = 0; operation < problem.operations; operation++) {
      serial +=
          graph.time[operation]
              + graph.trip[operation]
              + (flow.cut[operation] ? problem.meter.offGap(graph.machine[operation]) : 0);
    }
    return serial;
  }

  private void refine(Tangent left, Tangent right) {
    long width = right.cap - left.cap;
    if (width <= 1
        || left.slope <= problem.meter.facility(1)
        || !admits(left.cap + 1, right.energy)) {
      return;
    }
    long fall = left.energy - right.energy;
    if (fall % width == 0 && (fall / width == left.slope || fall / width == right.slope)) {
      fill(left, width, fall / width);
      return;
    }
    long meeting = (fall - right.slope * width) / (left.slope - right.slope);
    Tangent middle = tangent(left.cap + Math.max(1, Math.min(width - 1, meeting)));
    if (middle != null) {
      refine(left, middle);
      refine(middle, right);
    }
  }

  /** A straight stretch has a point for each tick, of which some on the grid are kept. */
  private void fill(Tangent left, long width, long slope) {
    long stride =
        gridStep
            * Math.max(
                1,
                (width / gridStep + MOST_POINTS_BETWEEN_CORNERS)
                    / (MOST_POINTS_BETWEEN_CORNERS + 1));
    for (long ticks = stride - left.cap % gridStep;
        ticks < width && slope > problem.meter.facility(1);
        ticks += stride) {
      if (admits(left.cap + ticks, left.energy - slope * ticks)) {
        tangent(left.cap + ticks);
      }
    }
  }

  private boolean admits(long makespan, long gapEnergy) {
    return graph.fixed(makespan) + gapEnergy < archive.costToBeat(makespan);
  }

  private @Nullable Tangent tangent(long cap) {
    if (solvesLeft-- <= 0 || !flow.solve(cap)) {
      return null;
    }
    flow.offer(archive);
    return new Tangent(cap, flow.gapEnergy(), flow.slope());
  }
}
