package dev.wattspan.analysis;

import dev.wattspan.shop.Decimals;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;

/** An estimate and its 95% interval. */
record Interval(double value, double low, double high) {
  /** Spark adds doubles in an order that varies, which this many digits hide. */
  private static final MathContext STORED = new MathContext(8);

  static Interval around(double value, double halfWidth) {
    return new Interval(value, value - halfWidth, value + halfWidth);
  }

  /** Student's two-sided 95% quantile. */
  static double quantile(double degreesOfFreedom) {
    return new TDistribution(null, Math.max(1, Math.min(1e6, degreesOfFreedom)))
        .inverseCumulativeProbability(0.975);
  }

  /** Of the mean of {@code count} values whose noise has this variance. */
  static Interval ofMean(double mean, double variance, double count, double quantile) {
    return around(mean, quantile * Math.sqrt(variance / count));
  }

  /**
   * The share of a total sum of squares that an effect has, beyond what noise would give it. The
   * root of its sum of squares is nearly normal with the noise's deviation; the rest of the total
   * adds its own uncertainty by the delta method.
   *
   * @param noise the variance of one observation
   */
  static Interval ofShare(
      double estimate,
      double squares,
      double freedom,
      double total,
      double noise,
      double noiseFreedom) {
    if (total <= 0) {
      return around(0, 0);
    }
    double quantile = quantile(noiseFreedom);
    // A root would magnify the last bits of a sum that should be 0.
    double root = squares < 1e-10 * total ? 0 : Math.sqrt(squares);
    double rest = Math.max(0, total - squares);
    double restSignal = Math.max(0, rest - noise * noiseFreedom);
    double blur =
        quantile * Math.sqrt(4 * noise * restSignal + 2 * noise * noise * noiseFreedom) / total;
    double[] ends = new double[2];
    for (int side = 0; side < 2; side++) {
      double bound = Math.max(0, root + (2 * side - 1) * quantile * Math.sqrt(noise));
      double signal = Math.max(0, bound * bound - (freedom - 1) * noise);
      double end = signal == 0 ? 0 : signal / (rest + signal);
      ends[side] =
          Math.hypot(
              side == 0 ? Math.max(0, estimate - end) : Math.max(0, end - estimate),
              estimate * blur);
    }
    return new Interval(estimate, Math.max(0, estimate - ends[0]), Math.min(1, estimate + ends[1]));
  }

  List<Double> asShare() {
    return Stream.of(value, low, high).map(share -> Math.rint(share * 1e6) / 1e6 + 0.0).toList();
  }

  List<Double> asMean() {
    return Stream.of(value, low, high).map(Interval::stored).toList();
  }

  static double stored(double value) {
    return Decimals.of(value).round(STORED).doubleValue();
  }
}
