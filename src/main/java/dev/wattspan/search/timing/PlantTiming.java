package dev.wattspan.search.timing;

import dev.wattspan.search.run.Archive;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.schedule.Graph;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A plant's slide has steps and plateaus, and only never rises. So this halves the stretches over
 * which it falls, the widest first, for as long as they could enter the archive.
 */
public final class PlantTiming extends Timing {
  /** Summed over its solves, so that timing a large plant leaves time to search it. */
  private static final int MOST_OPERATIONS_A_SLIDE = 400;

  /** Times the operations to the power 1.5, this is about the work of one solve. */
  private static final double CUT_WORK = 300;

  /** Both ends of a slide. */
  private static final int FEWEST_SOLVES = 2;

  /** The least energy under a cap, and the makespan at which it is reached. */
  private record Step(long cap, long makespan, long energy) {}

  private record Stretch(Step left, Step right) {}

  private final CutTiming cuts;
  private int solvesLeft;

  public PlantTiming(Graph graph, Archive archive, Budget budget) {
    this(graph, archive, new CutTiming(graph, budget));
  }

  private PlantTiming(Graph graph, Archive archive, CutTiming cuts) {
    super(graph, archive, cuts);
    this.cuts = cuts;
  }

  @Override
  double leastWork() {
    return CUT_WORK * problem.operations * Math.sqrt(problem.operations);
  }

  @Override
  void slide() {
    solvesLeft = Math.max(FEWEST_SOLVES, MOST_OPERATIONS_A_SLIDE / problem.operations);
    Step fast = step(cuts.earliest());
    if (fast == null || fast.energy <= graph.floor(graph.lastEnd()) || fast.cap >= archive.cap) {
      return;
    }
    if (problem.meter.prices != null
        && cuts.preferredMakespan() > fast.cap
        && cuts.solve(cuts.preferredMakespan())) {
      offerSolution();
    }
    Step slow =
        step(
            problem.meter.prices != null
                ? archive.cap
                : Math.min(archive.cap, fast.cap + Math.max(fast.cap, serial())));
    Queue<Stretch> open =
        new ArrayDeque<>(slow == null ? List.of() : List.of(new Stretch(fast, slow)));
    while (!open.isEmpty()) {
      Stretch stretch = open.remove();
      Step left = stretch.left;
      Step right = stretch.right;
      if (right.makespan - left.cap > 1 && right.energy < archive.energyToBeat(left.cap + 1)) {
        Step middle = step((left.cap + right.makespan) / 2);
        if (middle != null) {
          open.add(new Stretch(left, middle));
          open.add(new Stretch(middle, right));
        }
      }
    }
  }

  private @Nullable Step step(long cap) {
    return solvesLeft-- > 0 && cuts.solve(cap)
        ? new Step(cap, cuts.makespan(), offerSolution())
        : null;
  }
}
