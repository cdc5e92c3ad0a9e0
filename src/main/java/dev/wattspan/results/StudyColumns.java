package dev.wattspan.results;

import static dev.wattspan.results.ResultColumn.count;
import static dev.wattspan.results.ResultColumn.integer;
import static dev.wattspan.results.ResultColumn.number;
import static dev.wattspan.results.ResultColumn.text;

import java.util.List;

/** The columns of sensitivities and comparisons. */
public final class StudyColumns {
  /** The three columns of an estimate and its interval. */
  public record Estimated(
      ResultColumn<Double> value, ResultColumn<Double> low, ResultColumn<Double> high) {
    private Estimated(String name) {
      this(number(name), number(name + "_low"), number(name + "_high"));
    }

    ResultColumn<?>[] all() {
      return new ResultColumn<?>[] {value, low, high};
    }
  }

  public static final Estimated FIRST_ORDER = new Estimated("first_order");
  public static final Estimated TOTAL_ORDER = new Estimated("total_order");
  public static final Estimated MEAN = new Estimated("mean");

  public static final ResultColumn<String> METRIC = text("metric");
  public static final ResultColumn<String> FACTOR = text("factor");
  public static final ResultColumn<String> KIND = text("kind");
  public static final ResultColumn<String> VALUE = text("value");
  public static final ResultColumn<String> OTHER_FACTOR = text("other_factor");
  public static final ResultColumn<String> OTHER_VALUE = text("other_value");
  public static final ResultColumn<String> SETTINGS = text("settings");
  public static final ResultColumn<String> PARAMETER = text("parameter");
  public static final ResultColumn<String> VERDICT = text("verdict");
  public static final ResultColumn<String> UNIT = text("unit").since(2);
  public static final ResultColumn<Integer> POSITION = integer("position");
  public static final ResultColumn<Integer> OTHER_POSITION = integer("other_position");
  public static final ResultColumn<Integer> RANK = integer("rank");
  public static final ResultColumn<Long> RUN_COUNT = count("runs");
  public static final ResultColumn<Long> UNITS = count("units").since(2);
  public static final ResultColumn<Double> SURROGATE_FIT = number("surrogate_fit").since(2);
  public static final ResultColumn<Double> MEDIAN = number("median");
  public static final ResultColumn<Double> MEAN_SECONDS = number("mean_seconds");
  public static final ResultColumn<Double> TIME_RATIO = number("time_ratio");
  public static final ResultColumn<Double> EFFECT_SIZE = number("effect_size");
  public static final ResultColumn<Double> P_VALUE = number("p_value");
  public static final ResultColumn<Double> P_HOLM = number("p_holm");

  public static final ResultColumn<Double> MEAN_EVALUATIONS = number("mean_evaluations").since(3);
  public static final ResultColumn<Double> MEAN_RANK = number("mean_rank").since(3);
  public static final ResultColumn<String> RANKED_OVER = text("ranked_over").since(3);
  public static final ResultColumn<Double> FRIEDMAN_P = number("friedman_p").since(3);
  public static final ResultColumn<Double> CRITICAL_DIFFERENCE =
      number("critical_difference").since(3);
  public static final ResultColumn<Double> DEVIATION = number("deviation");

  /** The five figures of a box plot. */
  public static final List<ResultColumn<Double>> QUARTILES =
      List.of(
          number("least"),
          number("lower_quartile"),
          MEDIAN,
          number("upper_quartile"),
          number("most"));

  /** A study's warnings, a line each, in its first row. */
  public static final ResultColumn<String> NOTES = text("notes").since(3);

  private StudyColumns() {}
}
