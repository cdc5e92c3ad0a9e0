package dev.wattspan.analysis.statistics;

import dev.wattspan.results.ResultRow;
import dev.wattspan.results.StudyColumns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tests each value against one of them, with Holm's correction. */
final class PairTests {
  private final int reference;
  private final boolean isBaseline;
  private final Map<Integer, Integer> places = new HashMap<>();
  private final List<RankTest> tests = new ArrayList<>();
  private final double[] holm;

  /**
   * A baseline is named beforehand, so only the tests against it count. The best is known only
   * afterwards, so then the correction covers all pairs.
   *
   * @param order the values, best first
   * @param baseline one of them, or -1 to test against the best
   */
  PairTests(int[] order, int baseline, BiFunction<Integer, Integer, RankTest> test) {
    isBaseline = baseline >= 0;
    reference = isBaseline ? baseline : order[0];
    for (int level : order) {
      if (level != reference) {
        places.put(level, tests.size());
        tests.add(test.apply(reference, level));
      }
    }
    for (int one = 1; one < order.length && !isBaseline; one++) {
      for (int other = one + 1; other < order.length; other++) {
        tests.add(test.apply(order[one], order[other]));
      }
    }
    holm = RankTest.holm(tests.stream().mapToDouble(RankTest::p).toArray());
  }

  static int count(int values, int baseline) {
    return baseline >= 0 ? values - 1 : values * (values - 1) / 2;
  }

  /** The levels, by rising score. */
  static int[] order(double[] scores) {
    return IntStream.range(0, scores.length)
        .boxed()
        .sorted(Comparator.comparingDouble(level -> scores[level]))
        .mapToInt(level -> level)
        .toArray();
  }

  int reference() {
    return reference;
  }

  /**
   * Sets a value's p-values and verdict.
   *
   * @param regardless the verdict where no test is to be believed
   */
  ResultRow write(ResultRow row, int level, @Nullable Ruling regardless) {
    Integer place = places.get(level);
    if (place == null) {
      return row.set(StudyColumns.VERDICT, (isBaseline ? Ruling.BASELINE : Ruling.BEST).text);
    }
    RankTest test = tests.get(place);
    Ruling ruling = regardless == null ? Ruling.of(test, holm[place], tests.size()) : regardless;
    if (row.table().has(StudyColumns.EFFECT_SIZE.name())) {
      row.set(StudyColumns.EFFECT_SIZE, Interval.stored(test.chance()));
    }
    return row.set(StudyColumns.P_VALUE, Interval.stored(test.p()))
        .set(StudyColumns.P_HOLM, Interval.stored(holm[place]))
        .set(
            StudyColumns.VERDICT,
            (ruling == Ruling.BETTER && !isBaseline ? Ruling.UNDECIDED : ruling).text);
  }
}
