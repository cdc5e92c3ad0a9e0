package dev.wattspan.search.timing;

import dev.wattspan.search.run.Archive;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.run.TimeGrid;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.shop.Feature;
import org.jspecify.annotations.Nullable;

/**
 * A plain shop's slide is convex, so tangents find its corners (Eisner and Severance 1976) and rule
 * out the stretches that cannot enter the archive.
 */
public final class ShopTiming extends Timing {
  static final Feature.Support SUPPORT =
      new Feature.Support(
          "timing by minimum-cost flow",
          Feature.TRANSPORT,
          Feature.TIME_CAP,
          Feature.AUXILIARY_ENERGY,
          Feature.HORIZON_IDLING,
          Feature.SWITCH_OFF,
          Feature.PRICES);

  private static final int MOST_POINTS_BETWEEN_CORNERS = 12;

  /** Summed over its solves, so that timing a large shop leaves time to search it. */
  private static final int MOST_OPERATIONS_A_SLIDE = 10_000;

  /** Both ends of a slide, and two corners between them. */
  private static final int FEWEST_SOLVES = 4;

  /** The least gap energy under a cap, and how fast it falls there. */
  private record Tangent(long cap, long energy, long slope) {}

  private final FlowTiming flow;
  private final long gridStep;
  private int solvesLeft;

  public ShopTiming(Graph graph, Archive archive, Budget budget, TimeGrid grid) {
    this(graph, archive, new FlowTiming(graph, budget), grid);
  }

  private ShopTiming(Graph graph, Archive archive, FlowTiming flow, TimeGrid grid) {
    super(graph, archive, flow);
    this.flow = flow;
    this.gridStep = grid.length();
  }

  @Override
  double leastWork() {
    return 0;
  }

  @Override
  void slide() {
    solvesLeft = Math.max(FEWEST_SOLVES, MOST_OPERATIONS_A_SLIDE / problem.operations);
    Tangent fast = tangent(flow.earliest());
    if (fast == null || fast.slope <= problem.meter.facility(1)) {
      return;
    }
    Tangent slow = tangent(serial());
    if (slow != null) {
      refine(fast, slow);
    }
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
    return graph.floor(makespan) + gapEnergy < archive.energyToBeat(makespan);
  }

  private @Nullable Tangent tangent(long cap) {
    if (solvesLeft-- <= 0 || !flow.solve(cap)) {
      return null;
    }
    offerSolution();
    return new Tangent(cap, flow.gapEnergy(), flow.slope());
  }
}
