package dev.wattspan.analysis.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Values that were each tried in every block, and are compared within blocks (Demšar 2006).
 *
 * @param costs by value, then by block
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
record Blocks(String unit, double[][] costs) implements Trial {
  /** A block is an instance under the other settings, and its seeds are averaged. */
  static Blocks ofPoints(List<List<DesignPoint>> byLevel) {
    return new Blocks(
        "blocks",
        byLevel.stream()
            .map(points -> points.stream().mapToDouble(DesignPoint::mean).toArray())
            .toArray(double[][]::new));
  }

  /** Each seed of each such block is one of its own. */
  static Blocks ofRuns(List<List<DesignPoint>> byLevel) {
    return new Blocks(
        "paired runs",
        byLevel.stream()
            .map(
                points ->
                    points.stream()
                        .flatMapToDouble(point -> Arrays.stream(point.costs()))
                        .toArray())
            .toArray(double[][]::new));
  }

  /** A block is a seed of an instance, and the other settings are averaged. */
  static Blocks ofSeeds(List<List<DesignPoint>> byLevel) {
    return new Blocks("seeds", byLevel.stream().map(Blocks::bySeed).toArray(double[][]::new));
  }

  private static double[] bySeed(List<DesignPoint> points) {
    return DesignPoint.byInstance(points.stream()).stream()
        .flatMapToDouble(own -> Arrays.stream(DesignPoint.bySeed(own)))
        .toArray();
  }

  /** A block is an instance, and all else is averaged. */
  static Blocks ofInstances(List<List<DesignPoint>> byLevel) {
    return new Blocks(
        "instances",
        byLevel.stream()
            .map(
                points ->
                    DesignPoint.byInstance(points.stream()).stream()
                        .mapToDouble(own -> Sums.mean(DesignPoint.bySeed(own)))
                        .toArray())
            .toArray(double[][]::new));
  }

  @Override
  public int units(int level) {
    return costs[level].length;
  }

  /** With runs missing, a value may lack an instance. */
  boolean isComplete() {
    return Stream.of(costs).allMatch(level -> level.length == units(0));
  }

  /** Friedman's mean ranks. */
  @Override
  public double[] standing() {
    return new Friedman(costs).meanRanks();
  }

  @Override
  public RankTest test(int one, int other) {
    return RankTest.paired(costs[one], costs[other]);
  }
}
