package dev.wattspan.analysis.statistics;

import dev.wattspan.plan.Axis;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.Variant;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.StudyColumns;
import dev.wattspan.results.Tables;
import dev.wattspan.shop.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The best settings of a complete sweep. Instances are no settings, and their figures do not pool,
 * so settings go by their mean rank within the instances.
 */
final class Ranking {
  private static final int MOST_RANKED = 20;

  private Ranking() {}

  /** Its rows of {@code ranking}; none where only the instance varies. */
  static List<ResultRow> of(Measurements measured) {
    Plan plan = measured.plan;
    int settings = plan.configurationsEach();
    int instances = plan.instances().size();
    double sign = measured.metric.higherIsBetter() ? -1 : 1;
    double[] ranks = new double[settings];
    for (int instance = 0; instance < instances; instance++) {
      int first = instance * settings;
      // As floats, means that differ only in their last bits are equal.
      double[] own =
          RankTest.ranks(
              IntStream.range(first, first + settings)
                  .mapToDouble(each -> (float) (sign * Sums.mean(measured.of(each))) + 0f)
                  .toArray());
      Arrays.setAll(ranks, each -> ranks[each] + own[each]);
    }
    TreeSet<Integer> best =
        new TreeSet<>(
            Comparator.comparing((Integer each) -> ranks[each]).thenComparing(each -> each));
    for (int each = 0; each < settings && settings > 1; each++) {
      best.add(each);
      if (best.size() > MOST_RANKED) {
        best.pollLast();
      }
    }
    List<Axis> axes =
        Axis.of(plan).stream().filter(axis -> !axis.name().equals(Axis.INSTANCE)).toList();
    List<ResultRow> rows = new ArrayList<>();
    for (int each : best) {
      int[] copies =
          IntStream.range(0, instances).map(instance -> instance * settings + each).toArray();
      double[] bySeed =
          IntStream.range(0, measured.seeds)
              .mapToDouble(
                  seed ->
                      Arrays.stream(copies)
                          .mapToDouble(copy -> measured.value(copy, seed))
                          .average()
                          .orElseThrow())
              .toArray();
      rows.add(
          Interval.ofMean(bySeed)
              .asMean(
                  new ResultRow(Tables.RANKING)
                      .set(StudyColumns.METRIC, measured.metric.name())
                      .set(StudyColumns.RANK, rows.size() + 1)
                      .set(StudyColumns.SETTINGS, settings(plan, axes, each))
                      .set(StudyColumns.MEAN_RANK, Interval.stored(ranks[each] / instances))
                      .set(
                          StudyColumns.MEAN_SECONDS,
                          Interval.stored(
                              Arrays.stream(copies).mapToDouble(measured::seconds).sum()
                                  / instances
                                  / measured.seeds))));
    }
    return rows;
  }

  /** A configuration's value on each of some axes. */
  static String settings(Plan plan, List<Axis> axes, int configuration) {
    Map<String, Object> values = plan.design().sample(configuration % plan.samples());
    values.put(Axis.INSTANCE, plan.instances().get(plan.instanceOf(configuration)).name());
    Optional.ofNullable(plan.variantOf(configuration))
        .ifPresent(
            variant -> {
              values.putAll(variant.values());
              values.put(Variant.FACTOR, variant.label());
            });
    return axes.stream()
        .map(axis -> axis.name() + " " + Decimals.textOf(values.getOrDefault(axis.name(), "")))
        .collect(Collectors.joining(", "));
  }
}
