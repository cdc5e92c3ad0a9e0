package dev.wattspan.analysis.statistics;

import dev.wattspan.plan.Axis;
import dev.wattspan.plan.Design;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Samples that each have one of the values, and settings of their own. A sample's score is its mean
 * rank within the instances, less what the other factors explain of that (Quade 1967). The values
 * were drawn apart from those factors, so with no effect the scores are exchangeable.
 *
 * @param scores by value, then by sample
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
record Samples(double[][] scores) implements Trial {
  static Samples of(Design design, Axis axis, List<List<DesignPoint>> byLevel) {
    Map<Integer, List<Double>> ranks = new TreeMap<>();
    for (List<DesignPoint> points : byInstance(byLevel)) {
      double[] own =
          RankTest.ranks(points.stream().mapToDouble(point -> (float) point.mean()).toArray());
      for (int i = 0; i < own.length; i++) {
        ranks
            .computeIfAbsent(points.get(i).block(), unused -> new ArrayList<>())
            .add(own[i] / (own.length + 1));
      }
    }
    double[] scores =
        ranks.values().stream()
            .mapToDouble(each -> each.stream().mapToDouble(rank -> rank).average().orElseThrow())
            .toArray();
    double[] left = unexplained(design, axis, List.copyOf(ranks.keySet()), scores);
    Map<Integer, Double> adjusted = new HashMap<>();
    for (int sample : ranks.keySet()) {
      // Rounding keeps equal scores equal where nothing is explained.
      adjusted.put(sample, Math.rint(left[adjusted.size()] * 1e9));
    }
    return new Samples(
        byLevel.stream()
            .map(
                points ->
                    points.stream()
                        .map(DesignPoint::block)
                        .distinct()
                        .mapToDouble(sample -> adjusted.getOrDefault(sample, 0.0))
                        .toArray())
            .toArray(double[][]::new));
  }

  /**
   * The points with costs less what the other factors explain, which would pass for an effect of
   * every seed.
   */
  static List<List<DesignPoint>> adjusted(
      Design design, Axis axis, List<List<DesignPoint>> byLevel) {
    List<List<DesignPoint>> adjusted =
        byLevel.stream().<List<DesignPoint>>map(level -> new ArrayList<>()).toList();
    for (List<DesignPoint> points : byInstance(byLevel)) {
      double[] left =
          unexplained(
              design,
              axis,
              points.stream().map(DesignPoint::block).toList(),
              points.stream().mapToDouble(DesignPoint::mean).toArray());
      for (int i = 0; i < left.length; i++) {
        DesignPoint point = points.get(i);
        adjusted.get(point.level()).add(point.shifted(left[i] - point.mean()));
      }
    }
    return adjusted;
  }

  private static Collection<List<DesignPoint>> byInstance(List<List<DesignPoint>> byLevel) {
    return DesignPoint.byInstance(byLevel.stream().flatMap(List::stream));
  }

  /** The samples' values, less a surrogate in all factors but the compared one. */
  private static double[] unexplained(
      Design design, Axis axis, List<Integer> samples, double[] values) {
    if (values.length < 2) {
      return values;
    }
    double[][] places = samples.stream().map(design::places).toArray(double[][]::new);
    List<Basis.Polynomials> factors =
        design.varied().stream()
            .map(
                factor ->
                    factor.name().equals(axis.name())
                        ? Basis.Polynomials.NONE
                        : Basis.Polynomials.of(factor))
            .toList();
    Surrogate others = Surrogate.of(factors, places, values);
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[i] - others.predict(places[i]))
        .toArray();
  }

  @Override
  public String unit() {
    return "samples";
  }

  @Override
  public int units(int level) {
    return scores[level].length;
  }

  @Override
  public double[] standing() {
    double[] ranks = RankTest.ranks(Stream.of(scores).flatMapToDouble(Arrays::stream).toArray());
    double[] means = new double[scores.length];
    for (int level = 0, from = 0; level < scores.length; from += scores[level++].length) {
      means[level] = Sums.mean(Arrays.copyOfRange(ranks, from, from + scores[level].length));
    }
    return means;
  }

  @Override
  public RankTest test(int one, int other) {
    return RankTest.unpaired(scores[one], scores[other]);
  }
}
