package dev.wattspan.analysis.statistics;

/**
 * The variance that a term explains, which is the squared length of a vector of noisy effects.
 *
 * @param squares that length as measured
 * @param along the variance of the noise in the vector's own direction
 * @param across the variance of the noise in all other directions, summed
 * @param directions how many those are
 * @param freedom that of the estimate of the noise
 */
record Signal(double squares, double along, double across, double directions, double freedom) {
  /** Less what noise alone would give. It may be negative. */
  double unbiased() {
    return squares - along - across;
  }

  double estimate() {
    return Math.max(0, unbiased());
  }

  /** What its true value may be. */
  double draw(ShareIntervals draws) {
    return draw(draws, draws.normal());
  }

  /**
   * Its share of a whole that also has other terms, whose errors may go with its own, and noise.
   */
  Interval share(double estimate, Signal others, double correlation, Variance noise) {
    return ShareIntervals.interval(
        estimate,
        draws -> {
          double error = draws.normal();
          double own = draw(draws, error);
          double otherError =
              correlation * error + Math.sqrt(1 - correlation * correlation) * draws.normal();
          return own > 0 ? own / (own + others.draw(draws, otherError) + noise.draw(draws)) : 0;
        });
  }

  private double draw(ShareIntervals draws, double error) {
    double scale = draws.varianceRatio(freedom);
    double sideways = directions > 0.01 ? across * scale * draws.meanSquare(directions) : 0;
    double length = Math.sqrt(Math.max(0, squares - sideways)) + Math.sqrt(along * scale) * error;
    return length > 0 && squares > sideways ? length * length : 0;
  }
}
