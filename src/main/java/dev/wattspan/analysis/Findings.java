package dev.wattspan.analysis;

import dev.wattspan.results.Cells;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Says in plain words what an analysis found. */
public final class Findings {
  /** A smaller share is not worth a user's attention, however sure it is. */
  private static final double LEAST_SHARE = 0.01;

  private Findings() {}

  /** From one metric's rows of {@code sensitivity}. */
  public static String ofSensitivity(List<Cells> rows) {
    String metric = rows.get(0).text("metric");
    if (rows.stream().allMatch(row -> row.number("first_order_high") == 0)) {
      return "Nothing that the sweep varied changes " + metric + ".";
    }
    List<Cells> factors = rows.stream().filter(row -> row.text("kind").equals("factor")).toList();
    List<Cells> clear = factors.stream().filter(row -> isClear(row, "first_order")).toList();
    List<Cells> joint =
        factors.stream()
            .filter(row -> !clear.contains(row) && isClear(row, "total_order"))
            .toList();
    List<Cells> faint =
        factors.stream().filter(row -> !clear.contains(row) && !joint.contains(row)).toList();
    StringBuilder text = new StringBuilder();
    if (clear.isEmpty()) {
      text.append("No factor on its own clearly changes ").append(metric);
    } else {
      text.append(clear.get(0).text("factor"))
          .append(" matters most to ")
          .append(metric)
          .append(", with ")
          .append(percent(clear.get(0)))
          .append(" of its variance");
      text.append(
          clear.stream()
              .skip(1)
              .map(row -> ", then " + row.text("factor") + " (" + percent(row) + ")")
              .collect(Collectors.joining()));
    }
    text.append(joint.isEmpty() ? "" : "; " + names(joint) + " may matter together with others");
    text.append(
        faint.isEmpty() || (clear.isEmpty() && joint.isEmpty())
            ? ""
            : "; little or no effect shows for " + names(faint));
    return text
        + rows.stream()
            .filter(row -> row.text("kind").equals("noise"))
            .findFirst()
            .map(noise -> "; seed noise makes up " + percent(noise) + ".")
            .orElse(". With one seed, noise cannot be told from an effect.");
  }

  private static boolean isClear(Cells row, String order) {
    return row.get(order) != null
        && row.number(order + "_low") > 0
        && row.number(order) >= LEAST_SHARE;
  }

  private static String names(List<Cells> rows) {
    return rows.stream().map(row -> row.text("factor")).collect(Collectors.joining(", "));
  }

  private static String percent(Cells row) {
    double share = 100 * Math.min(1, row.number("first_order"));
    return String.format(Locale.ROOT, share < 10 || share > 99 ? "%.1f%%" : "%.0f%%", share);
  }

  /** From one comparison's rows, best first. */
  public static String ofComparison(List<Cells> rows) {
    Cells best = rows.get(0);
    StringBuilder text =
        new StringBuilder(
            best.text("parameter")
                + " "
                + best.text("value")
                + " ranks first by "
                + best.text("metric")
                + ".");
    append(text, rows, Comparison.WORSE, " It is clearly better than ", ".");
    append(text, rows, Comparison.UNDECIDED, " No clear difference shows from ", ".");
    append(
        text,
        rows,
        Comparison.TOO_FEW,
        " There are too few seeds to tell it from ",
        "; add seeds and run the sweep again.");
    rows.stream()
        .filter(
            row ->
                row.text("verdict").equals(Comparison.UNDECIDED) && row.number("time_ratio") < 0.8)
        .min((one, other) -> Double.compare(one.number("time_ratio"), other.number("time_ratio")))
        .ifPresent(
            quick ->
                text.append(
                    String.format(
                        Locale.ROOT,
                        " %s takes %.0f%% of its time.",
                        quick.text("value"),
                        100 * quick.number("time_ratio"))));
    return text.toString();
  }

  private static void append(
      StringBuilder text, List<Cells> rows, String verdict, String before, String after) {
    List<String> values =
        rows.stream()
            .filter(row -> row.text("verdict").equals(verdict))
            .map(row -> row.text("value"))
            .toList();
    if (!values.isEmpty()) {
      text.append(before)
          .append(values.size() > 6 ? values.size() + " others" : String.join(", ", values))
          .append(after);
    }
  }
}
