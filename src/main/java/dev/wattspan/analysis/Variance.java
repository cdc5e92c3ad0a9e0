package dev.wattspan.analysis;

import dev.wattspan.analysis.Effects.Term;

/**
 * Shares of variance. All sums of squares are of the cells' means over their seeds.
 *
 * @param between the sum of squares between the cells
 * @param within the cells' own variances over their seeds, summed
 */
record Variance(double cells, double seeds, double between, double within) {
  /** The variance that seeds give a cell's mean. One seed cannot show it. */
  double noise() {
    return seeds > 1 ? within / cells / (seeds - 1) : 0;
  }

  double noiseFreedom() {
    return cells * (seeds - 1);
  }

  /** Of a grid, whose terms, remainder and seed noise add up to 1. */
  Interval ofGrid(double squares, double freedom) {
    double total = between + within;
    return Interval.ofShare(
        total > 0 ? squares / total : 0, squares, freedom, total, noise(), noiseFreedom());
  }

  /** Of single runs' variance in a grid. */
  Interval ofGridNoise() {
    Interval explained = ofGrid(between, cells - 1);
    return between + within > 0
        ? new Interval(1 - explained.value(), 1 - explained.high(), 1 - explained.low())
        : explained;
  }

  /**
   * Of the variance between a sampled design's cells, which is less the more seeds they average.
   */
  Interval ofSampledNoise() {
    double share = between > 0 ? Math.min(1, noise() * cells / between) : 0;
    double halfWidth = share * Interval.quantile(cells) * Math.sqrt(2 / noiseFreedom() + 2 / cells);
    return new Interval(share, Math.max(0, share - halfWidth), Math.min(1, share + halfWidth));
  }

  /**
   * The correlation ratio of given data (Plischke, Borgonovo and Smith 2013), less the share that
   * any grouping gets by chance.
   *
   * @param grouping the term, or for an interaction its whole pair
   */
  Interval ofSamples(Term term, Term grouping) {
    double residual = residual(grouping);
    double share =
        between > 0 ? Math.max(0, term.squares() - term.freedom() * residual) / between : 0;
    return Interval.ofShare(
        share, term.squares(), term.freedom(), between, residual, residualFreedom(grouping));
  }

  /** The variance of the cells within a grouping's groups. */
  double residual(Term grouping) {
    return Math.max(0, between - grouping.squares()) / residualFreedom(grouping);
  }

  double residualFreedom(Term grouping) {
    return Math.max(1, cells - 1 - grouping.freedom());
  }
}
