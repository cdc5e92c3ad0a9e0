package dev.wattspan.analysis.statistics;

import dev.wattspan.plan.Plan.Configuration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A configuration that a comparison counts.
 *
 * @param row what the table of instances calls its scenario
 * @param level its place among the compared values
 * @param block the same for the configurations that differ only in that value
 * @param runs those that count
 * @param costs their metric, with its sign such that less is better
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
record DesignPoint(
    Configuration configuration,
    String row,
    int instance,
    int level,
    int block,
    SeedValues runs,
    double[] costs) {
  DesignPoint(
      Configuration configuration,
      String row,
      int instance,
      int level,
      int block,
      SeedValues runs,
      Metric metric) {
    this(
        configuration,
        row,
        instance,
        level,
        block,
        runs,
        metric.higherIsBetter()
            ? Arrays.stream(runs.values()).map(value -> -value).toArray()
            : runs.values());
  }

  double mean() {
    return Sums.mean(costs);
  }

  DesignPoint shifted(double by) {
    return new DesignPoint(
        configuration,
        row,
        instance,
        level,
        block,
        runs,
        Arrays.stream(costs).map(cost -> cost + by).toArray());
  }

  /** The mean cost of some points under each seed that any of them has, by rising seed. */
  static double[] bySeed(List<DesignPoint> points) {
    int[] seeds =
        points.stream().flatMapToInt(point -> Arrays.stream(point.runs.seeds())).sorted().toArray();
    int[] distinct =
        IntStream.range(0, seeds.length)
            .filter(i -> i == 0 || seeds[i] != seeds[i - 1])
            .map(i -> seeds[i])
            .toArray();
    double[] sums = new double[distinct.length];
    int[] counts = new int[distinct.length];
    for (DesignPoint point : points) {
      for (int run = 0; run < point.costs.length; run++) {
        int place = Arrays.binarySearch(distinct, point.runs.seeds()[run]);
        sums[place] += point.costs[run];
        counts[place]++;
      }
    }
    Arrays.setAll(sums, place -> sums[place] / counts[place]);
    return sums;
  }

  static Collection<List<DesignPoint>> byInstance(Stream<DesignPoint> points) {
    return points
        .collect(Collectors.groupingBy(DesignPoint::instance, TreeMap::new, Collectors.toList()))
        .values();
  }
}
