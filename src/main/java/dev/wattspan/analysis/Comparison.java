package dev.wattspan.analysis;

import dev.wattspan.plan.Axis;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.Cells;
import dev.wattspan.results.Tables;
import dev.wattspan.shop.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Ranks the values of one factor, and tests each against the best. */
final class Comparison {
  static final String BEST = "best";
  static final String WORSE = "worse";
  static final String UNDECIDED = "no clear difference";
  static final String TOO_FEW = "too few seeds to tell";

  private static final double SIGNIFICANCE = 0.05;
  private static final int STRETCHES = 4;
  static final int MOST_VALUES = 200;

  private Comparison() {}

  /** A sampled range is compared in quarters. */
  static List<Axis> axes(Plan plan) {
    return Axis.of(plan, STRETCHES);
  }

  /** The axis of that name, or a refusal. */
  static Axis axis(Plan plan, String name) {
    List<Axis> axes = axes(plan);
    Axis axis =
        axes.stream()
            .filter(each -> each.name().equals(name.replace('-', '_')))
            .findFirst()
            .orElseThrow(
                () ->
                    BadInputException.unknown(
                        "varied parameter", name, axes.stream().map(Axis::name).toList()));
    if (axis.size() > MOST_VALUES) {
      throw new BadInputException(
          name
              + " has over "
              + MOST_VALUES
              + " values, too many to test in pairs. Use \"sensitivity\".");
    }
    return axis;
  }

  /** Its rows of {@code comparisons}, best first; none where fewer than two values have runs. */
  static List<Cells> of(Plan plan, Axis axis, Metric metric, Dataset<Row> measured) {
    Dataset<Row> runs =
        Observations.of(plan, List.of(axis), measured)
            .where("value IS NOT NULL")
            .selectExpr("run_id", "levels[0] AS level", "value", "seconds");
    runs = plan.mayRepeat() ? runs.distinct() : runs;
    List<Row> levels =
        new ArrayList<>(
            runs.groupBy("level")
                .agg(
                    functions.count("value"),
                    functions.expr("PERCENTILE(value, 0.5)"),
                    functions.avg("value"),
                    functions.avg("seconds"))
                .orderBy("level")
                .collectAsList());
    if (levels.size() < 2) {
      return List.of();
    }
    int size = axis.size();
    RankSums sums =
        runs.groupBy("value", "level")
            .count()
            .repartition(1)
            .sortWithinPartitions("value")
            .javaRDD()
            .mapPartitions(rows -> List.of(new RankSums(size, rows)).iterator())
            .collect()
            .get(0);
    List<Integer> present = levels.stream().map(level -> level.getInt(0)).toList();
    double sign = metric.higherIsBetter() ? -1 : 1;
    levels.sort(
        Comparator.comparingDouble(
            level ->
                sign
                    * present.stream()
                        .mapToDouble(other -> sums.chanceAbove(level.getInt(0), other))
                        .sum()));
    return rows(axis, metric, levels, sums);
  }

  /**
   * The best is known only afterwards, so Holm's correction covers all pairs and not only those
   * shown.
   */
  private static List<Cells> rows(Axis axis, Metric metric, List<Row> ranked, RankSums sums) {
    int[] level = ranked.stream().mapToInt(row -> row.getInt(0)).toArray();
    double[] p =
        IntStream.range(0, level.length)
            .boxed()
            .flatMapToDouble(
                one ->
                    IntStream.range(one + 1, level.length)
                        .mapToDouble(other -> sums.p(level[one], level[other])))
            .toArray();
    double[] holm = RankSums.holm(p);
    List<Cells> rows = new ArrayList<>();
    for (int rank = 0; rank < level.length; rank++) {
      Row summary = ranked.get(rank);
      Cells row =
          new Cells(Tables.COMPARISONS)
              .add(metric.name())
              .add(axis.name())
              .add(rank + 1)
              .add(axis.labels().get(level[rank]))
              .add(summary.getLong(1))
              .add(Interval.stored(summary.getDouble(2)))
              .add(Interval.stored(summary.getDouble(3)))
              .add(Interval.stored(summary.getDouble(4)))
              .add(
                  Interval.stored(
                      summary.getDouble(4) / Math.max(1e-9, ranked.get(0).getDouble(4))));
      if (rank == 0) {
        rows.add(row.add(null).add(null).add(null).add(BEST));
        continue;
      }
      double above = sums.chanceAbove(level[0], level[rank]);
      boolean tooFew = sums.leastP(level[0], level[rank]) * p.length >= SIGNIFICANCE;
      rows.add(
          row.add(Interval.stored(metric.higherIsBetter() ? above : 1 - above))
              .add(Interval.stored(p[rank - 1]))
              .add(Interval.stored(holm[rank - 1]))
              .add(holm[rank - 1] < SIGNIFICANCE ? WORSE : tooFew ? TOO_FEW : UNDECIDED));
    }
    return rows;
  }
}
