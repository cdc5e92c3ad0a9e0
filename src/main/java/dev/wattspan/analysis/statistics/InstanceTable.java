package dev.wattspan.analysis.statistics;

import dev.wattspan.formats.words.Names;
import dev.wattspan.results.Columns;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.StudyColumns;
import dev.wattspan.results.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;

/**
 * A paper's table of instances by values. A cell's units are its seeds, each averaged over any
 * other settings.
 */
final class InstanceTable {
  private InstanceTable() {}

  /**
   * Its rows of {@code per_instance}. Within an instance, values are tested by Mann and Whitney's
   * test.
   */
  static List<ResultRow> of(Contest contest, int baseline, @Nullable Ruling regardless) {
    double sign = contest.metric().higherIsBetter() ? -1 : 1;
    List<Map<String, List<DesignPoint>>> byRow =
        contest.counted().stream()
            .<Map<String, List<DesignPoint>>>map(
                points ->
                    points.stream()
                        .collect(
                            Collectors.groupingBy(
                                DesignPoint::row,
                                () -> new TreeMap<>(Names.NATURAL),
                                Collectors.toList())))
            .toList();
    List<ResultRow> rows = new ArrayList<>();
    for (String name : byRow.get(0).keySet()) {
      List<List<DesignPoint>> cells =
          byRow.stream().map(points -> points.getOrDefault(name, List.of())).toList();
      double[][] costs = cells.stream().map(DesignPoint::bySeed).toArray(double[][]::new);
      PairTests tests =
          new PairTests(
              PairTests.order(
                  Stream.of(costs).mapToDouble(each -> (float) Sums.mean(each)).toArray()),
              baseline,
              (one, other) -> RankTest.unpaired(costs[one], costs[other]));
      for (int level = 0; level < costs.length; level++) {
        ResultRow row =
            new ResultRow(Tables.PER_INSTANCE)
                .set(StudyColumns.METRIC, contest.metric().name())
                .set(StudyColumns.PARAMETER, contest.parameter())
                .set(Columns.INSTANCE_NAME, name)
                .set(StudyColumns.VALUE, contest.labels().get(level))
                .set(
                    StudyColumns.RUN_COUNT,
                    Contest.runs(cells.get(level)).stream().mapToLong(SeedValues::size).sum());
        rows.add(
            tests.write(
                describe(row, Arrays.stream(costs[level]).map(cost -> sign * cost).toArray()),
                level,
                regardless));
      }
    }
    return rows;
  }

  private static ResultRow describe(ResultRow row, double[] values) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    percentile.setData(values);
    for (int quarter = 0; quarter < StudyColumns.QUARTILES.size(); quarter++) {
      row.set(
          StudyColumns.QUARTILES.get(quarter),
          Interval.stored(
              quarter == 0
                  ? Arrays.stream(values).min().orElseThrow()
                  : percentile.evaluate(25.0 * quarter)));
    }
    boolean isConstant = Arrays.stream(values).distinct().count() == 1;
    return row.set(StudyColumns.MEAN.value(), Interval.stored(Sums.mean(values)))
        .set(
            StudyColumns.DEVIATION,
            values.length < 2
                ? null
                : Interval.stored(isConstant ? 0 : Math.sqrt(Sums.variance(values))));
  }
}
