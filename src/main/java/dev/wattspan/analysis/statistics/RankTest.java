package dev.wattspan.analysis.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * A two-sided test of whether one value's results are lower than another's.
 *
 * @param lower whether its ranks say that they are
 * @param chance that a unit of the first is below one of the second, with ties as a half
 * @param leastP the p of the clearest outcome that so many units could have
 */
public record RankTest(double p, boolean lower, double chance, double leastP) {
  /** Up to here the signed ranks' distribution is counted out, and beyond it taken as normal. */
  private static final int MOST_EXACT = 50;

  /** Wilcoxon's signed-rank test. A difference of 0 says nothing, and is left out of the ranks. */
  static RankTest paired(double[] first, double[] second) {
    double[] differences =
        IntStream.range(0, first.length)
            .mapToDouble(i -> difference(first[i], second[i]))
            .filter(each -> each != 0)
            .toArray();
    double[] ranks = ranks(Arrays.stream(differences).map(Math::abs).toArray());
    double above =
        IntStream.range(0, ranks.length).mapToDouble(i -> differences[i] > 0 ? ranks[i] : 0).sum();
    double below = Arrays.stream(ranks).sum() - above;
    double p =
        ranks.length <= MOST_EXACT
            ? exact(ranks, Math.min(above, below))
            : twoSided(Math.abs(above - below) / 2, Sums.dot(ranks, ranks) / 4);
    double wins = (double) Arrays.stream(differences).filter(each -> each < 0).count();
    return new RankTest(
        p,
        above < below,
        first.length == 0 ? 0.5 : (wins + (first.length - ranks.length) / 2.0) / first.length,
        Math.min(1, Math.scalb(2.0, -first.length)));
  }

  /** The sign test, for pairs whose differences are on no common scale. */
  public static RankTest signs(double[] first, double[] second) {
    int above = (int) IntStream.range(0, first.length).filter(i -> first[i] > second[i]).count();
    int below = (int) IntStream.range(0, first.length).filter(i -> first[i] < second[i]).count();
    return new RankTest(
        above == below
            ? 1
            : 2
                * new BinomialDistribution(null, above + below, 0.5)
                    .cumulativeProbability(Math.min(above, below)),
        above < below,
        (first.length + below - above) / 2.0 / first.length,
        Math.min(1, Math.scalb(2.0, -first.length)));
  }

  /** Student's paired test, for units too few to be ranked. One unit shows nothing. */
  static RankTest ofMeans(double[] first, double[] second) {
    double[] differences =
        IntStream.range(0, first.length)
            .mapToDouble(i -> difference(first[i], second[i]))
            .toArray();
    double mean = Sums.mean(differences);
    if (differences.length < 2 || mean == 0) {
      return new RankTest(1, mean < 0, 0.5, differences.length < 2 ? 1 : 0);
    }
    double t = Math.abs(mean) / Math.sqrt(Sums.variance(differences) / differences.length);
    return new RankTest(
        2 * new TDistribution(null, differences.length - 1).cumulativeProbability(-t),
        mean < 0,
        0.5,
        0);
  }

  /** Without the last bits of a mean, which would part differences that are equal. */
  private static double difference(double one, double other) {
    boolean equal = Math.abs(one - other) <= 1e-12 * Math.max(Math.abs(one), Math.abs(other));
    return equal ? 0 : (float) (one - other);
  }

  private static double exact(double[] ranks, double smaller) {
    // Tied ranks end in a half, so all are doubled.
    double[] chances = new double[(int) Math.round(2 * smaller) + 1];
    chances[0] = 1;
    for (double rank : ranks) {
      int step = (int) Math.round(2 * rank);
      for (int sum = chances.length - 1; sum >= 0; sum--) {
        chances[sum] = (chances[sum] + (sum >= step ? chances[sum - step] : 0)) / 2;
      }
    }
    return Math.min(1, 2 * Arrays.stream(chances).sum());
  }

  /**
   * Mann and Whitney's test, by the normal approximation, corrected for ties and for continuity.
   */
  public static RankTest unpaired(double[] first, double[] second) {
    double[] ranks =
        ranks(DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray());
    double pairs = (double) first.length * second.length;
    double above =
        Arrays.stream(ranks, 0, first.length).sum() - first.length * (first.length + 1.0) / 2;
    return new RankTest(
        twoSided(Math.abs(above - pairs / 2) - 0.5, pairs * Sums.variance(ranks) / ranks.length),
        above < pairs / 2,
        1 - above / pairs,
        twoSided(pairs / 2 - 0.5, pairs * (ranks.length + 1) / 12));
  }

  private static double twoSided(double distance, double variance) {
    return distance <= 0 || variance <= 0 ? 1 : Erf.erfc(distance / Math.sqrt(2 * variance));
  }

  /** From 1, with the mean rank for ties. */
  static double[] ranks(double[] values) {
    return values.length == 0 ? values : new NaturalRanking().rank(values);
  }

  /** This test, where the difference must show in another too. */
  RankTest and(RankTest other) {
    return new RankTest(
        lower == other.lower ? Math.max(p, other.p) : 1,
        lower,
        chance,
        Math.max(leastP, other.leastP));
  }

  /** Holm's (1979) adjusted p-values, in the order given. */
  static double[] holm(double[] p) {
    List<Integer> order =
        IntStream.range(0, p.length).boxed().sorted(Comparator.comparingDouble(i -> p[i])).toList();
    double[] adjusted = new double[p.length];
    double most = 0;
    for (int rank = 0; rank < p.length; rank++) {
      most = Math.max(most, Math.min(1, (p.length - rank) * p[order.get(rank)]));
      adjusted[order.get(rank)] = most;
    }
    return adjusted;
  }
}
