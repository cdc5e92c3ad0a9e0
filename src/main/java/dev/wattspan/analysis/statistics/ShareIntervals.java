package dev.wattspan.analysis.statistics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well1024a;

/**
 * Intervals for shares of variance. A share is a ratio of sums of squares that is often near 0,
 * where no normal approximation holds. So each sum is solved for its true value under random errors
 * of the kind that it has, and the interval is the middle 95% of the shares that result: a
 * generalised pivotal quantity (Weerahandi 1993). The draws are seeded, so results repeat.
 */
final class ShareIntervals {
  private static final int COUNT = 2000;

  private final RandomGenerator random = new Well1024a(1);
  private final Map<Double, GammaDistribution> gammas = new HashMap<>();

  private ShareIntervals() {}

  static Interval interval(double estimate, ToDoubleFunction<ShareIntervals> truth) {
    ShareIntervals draws = new ShareIntervals();
    double[] values = new double[COUNT];
    Arrays.setAll(values, i -> truth.applyAsDouble(draws));
    return Interval.ofDraws(estimate, values);
  }

  double normal() {
    return random.nextGaussian();
  }

  /** A chi-squared value over its degrees of freedom. */
  double meanSquare(double freedom) {
    return gammas
        .computeIfAbsent(freedom, each -> new GammaDistribution(random, each / 2, 2 / each))
        .sample();
  }

  /** A true variance over its estimate. */
  double varianceRatio(double freedom) {
    return 1 / meanSquare(Math.max(1, freedom));
  }
}
