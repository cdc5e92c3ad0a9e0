package dev.wattspan.analysis.statistics;

import java.util.stream.Stream;

/** An estimate of a variance, and the degrees of freedom that it rests on. */
record Variance(double value, double freedom) {
  static final Variance NONE = new Variance(0, 1);

  /** By Satterthwaite (1946). */
  static Variance sum(Variance... parts) {
    double value = Stream.of(parts).mapToDouble(Variance::value).sum();
    double spread =
        Stream.of(parts)
            .mapToDouble(part -> part.value * part.value / Math.max(1, part.freedom))
            .sum();
    return spread > 0 ? new Variance(value, value * value / spread) : NONE;
  }

  Variance times(double factor) {
    return new Variance(value * factor, freedom);
  }

  double halfWidth() {
    return Interval.quantile(freedom) * Math.sqrt(value);
  }

  /** What the true variance may be. */
  double draw(ShareIntervals draws) {
    return value * draws.varianceRatio(freedom);
  }
}
