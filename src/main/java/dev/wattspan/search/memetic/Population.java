package dev.wattspan.search.memetic;

import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Selector;
import dev.wattspan.search.run.Trace;
import dev.wattspan.search.schedule.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A few good schedules that are unlike each other: a child competes first with its near twin. */
final class Population {
  /** Schedules that differ in less than this share of their operations are near twins. */
  private static final double NEAR = 0.1;

  /** Starts that differ by so many of the operation's times are clearly different. */
  private static final int APART = 2;

  /** Cost counts this much more, but less than a tick, so that it parts ties at α = 0. */
  private static final double TIE = 1e-3;

  private final Run run;
  private final double tieWeight;
  private final List<Point> members = new ArrayList<>();

  Population(Run run) {
    this.run = run;
    double tick = 1 / (double) (1 + run.bounds.highTime() - run.bounds.lowTime());
    tieWeight =
        Math.min(TIE, tick)
            / (1
                + Math.abs((double) run.bounds.highCost())
                + Math.abs((double) run.bounds.lowCost()));
  }

  boolean isFull() {
    return members.size() == run.parameters.population();
  }

  /** Returns the member that the child has replaced, if any. */
  @Nullable Point admit(Point child) {
    int rival = -1;
    double nearest = NEAR;
    for (int i = 0; i < members.size(); i++) {
      double distance = distance(child, members.get(i));
      if (distance < nearest) {
        nearest = distance;
        rival = i;
      }
    }
    run.budget.spend((long) members.size() * run.problem.operations);
    if (!isFull()) {
      members.add(child);
      return null;
    }
    if (rival < 0) {
      rival = 0;
      for (int i = 1; i < members.size(); i++) {
        rival = value(members.get(i)) > value(members.get(rival)) ? i : rival;
      }
    }
    return value(child) <= value(members.get(rival)) ? members.set(rival, child) : null;
  }

  /** The share of operations that are on another machine, or at a clearly different time. */
  private double distance(Point one, Point other) {
    int different = 0;
    for (int operation = 0; operation < one.option().length; operation++) {
      int option = one.option()[operation];
      boolean apart =
          Math.abs(one.start()[operation] - other.start()[operation])
              > APART * run.problem.timeOf[option];
      different += option != other.option()[operation] || apart ? 1 : 0;
    }
    return (double) different / one.option().length;
  }

  private double value(Point point) {
    // Past the cap, any schedule is worse than those within it, which are worth about 0 to 1.
    return run.objective.value(point.time(), point.cost())
        + tieWeight * (double) point.cost()
        + (double) Math.max(0, point.time() - run.archive.cap);
  }

  /** Two parents, different ones where there are two. */
  List<Point> draw() {
    double[] cost = members.stream().mapToDouble(this::value).toArray();
    double low = Arrays.stream(cost).min().orElseThrow();
    double range = Arrays.stream(cost).max().orElseThrow() - low;
    Arrays.setAll(cost, i -> range == 0 ? 0 : (cost[i] - low) / range);
    Selector selector = new Selector(run.parameters.selection(), cost, run.random);
    selector.prepare();
    int mother = selector.draw();
    int father = (mother + 1 + run.random.below(cost.length - 1)) % cost.length;
    return List.of(members.get(mother), members.get(father));
  }

  void record(Trace trace, int generation) {
    trace.record(generation, members);
  }
}
