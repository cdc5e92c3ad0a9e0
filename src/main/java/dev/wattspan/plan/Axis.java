package dev.wattspan.plan;

import dev.wattspan.shop.Decimals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Something that a sweep varies, cut into levels for analysis: its own values where they are few,
 * and otherwise equally likely stretches of its range.
 *
 * @param index its place among the design's varied factors, or -1 for the instance and the variant,
 *     with which every sample is crossed
 */
public record Axis(String name, int index, List<String> labels) implements Serializable {
  public static final String INSTANCE = "instance";

  private static final int MOST_STRETCHES = 32;

  /** The instances and the variants come first where there are several. */
  public static List<Axis> of(Plan plan) {
    // About four samples for each pair of stretches.
    return of(
        plan, (int) Math.max(2, Math.min(MOST_STRETCHES, Math.sqrt(plan.design().samples()) / 2)));
  }

  public static List<Axis> of(Plan plan, int stretches) {
    List<Axis> axes = new ArrayList<>();
    axes.add(new Axis(INSTANCE, -1, plan.instances().stream().map(Instance::name).toList()));
    axes.add(new Axis(Variant.FACTOR, -1, plan.variants().stream().map(Variant::label).toList()));
    axes.removeIf(axis -> axis.size() < 2);
    List<Factor> varied = plan.design().varied();
    for (int index = 0; index < varied.size(); index++) {
      Factor factor = varied.get(index);
      boolean whole =
          plan.design().kind() == Design.Kind.GRID
              || (factor.spacing() == Factor.Spacing.LISTED && factor.count() <= MOST_STRETCHES);
      int size = (int) (whole ? factor.count() : Math.min(stretches, factor.count()));
      axes.add(
          new Axis(
              factor.name(),
              index,
              IntStream.range(0, size).mapToObj(level -> label(factor, level, size)).toList()));
    }
    return axes;
  }

  private static String label(Factor factor, int level, int size) {
    String from = Decimals.textOf(factor.at((level + 1e-6) / size));
    String to = Decimals.textOf(factor.at((level + 1 - 1e-6) / size));
    return from.equals(to) ? from : from + " to " + to;
  }

  public int size() {
    return labels.size();
  }

  /** For a factor of the design: the level of a sample that lies at these {@link Design#places}. */
  public int level(double[] places) {
    return (int) (places[index] * size());
  }
}
