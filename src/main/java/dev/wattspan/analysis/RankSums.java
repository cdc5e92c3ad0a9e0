package dev.wattspan.analysis;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.spark.sql.Row;

/** Mann-Whitney tests between all pairs of levels, from one pass over the sorted values. */
final class RankSums implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] count;

  /** How many pairs of runs have the first level's value above the second's, ties as a half. */
  private final double[][] above;

  /** Over the distinct values: the first level's count squared, times the second's. */
  private final double[][] moments;

  /** Takes rows of value, level and count, in the order of the values. */
  RankSums(int levels, Iterator<Row> rows) {
    count = new double[levels];
    above = new double[levels][levels];
    moments = new double[levels][levels];
    double[] tied = new double[levels];
    double value = Double.NaN;
    while (rows.hasNext()) {
      Row row = rows.next();
      if (row.getDouble(0) != value) {
        absorb(tied);
        value = row.getDouble(0);
      }
      tied[row.getInt(1)] = (double) row.getLong(2);
    }
    absorb(tied);
  }

  private void absorb(double[] tied) {
    for (int one = 0; one < tied.length; one++) {
      for (int other = 0; tied[one] > 0 && other < tied.length; other++) {
        above[one][other] += tied[one] * (count[other] + tied[other] / 2);
        moments[one][other] += tied[one] * tied[one] * tied[other];
      }
    }
    for (int level = 0; level < tied.length; level++) {
      count[level] += tied[level];
      tied[level] = 0;
    }
  }

  /**
   * The chance that a run of one level has a higher value than a run of the other (Vargha and
   * Delaney 2000).
   */
  double chanceAbove(int one, int other) {
    return above[one][other] / (count[one] * count[other]);
  }

  /** Two-sided, by the normal approximation, corrected for ties and for continuity. */
  double p(int one, int other) {
    double pairs = count[one] * count[other];
    double all = count[one] + count[other];
    double ties =
        moments[one][one]
            + moments[other][other]
            + 3 * (moments[one][other] + moments[other][one])
            - all;
    double variance = pairs / 12 * (all + 1 - ties / (all * (all - 1)));
    return twoSided(Math.abs(above[one][other] - pairs / 2), variance);
  }

  /** What {@link #p} would be if the two levels' values did not overlap at all, and had no ties. */
  double leastP(int one, int other) {
    double pairs = count[one] * count[other];
    return twoSided(pairs / 2, pairs / 12 * (count[one] + count[other] + 1));
  }

  private static double twoSided(double distance, double variance) {
    return distance <= 0.5 || variance <= 0
        ? 1
        : Erf.erfc((distance - 0.5) / Math.sqrt(2 * variance));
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
