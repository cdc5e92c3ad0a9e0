package dev.wattspan.report;

import dev.wattspan.shop.Setting;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The languages in which a table can be pasted into a paper. A user's text stays text in each. */
public enum Markup {
  /** It needs the package booktabs. */
  LATEX,
  MARKDOWN;

  private static final Map<Character, String> LATEX_WORDS =
      Map.of(
          '\\',
          "\\textbackslash{}",
          '~',
          "\\textasciitilde{}",
          '^',
          "\\textasciicircum{}",
          '<',
          "\\textless{}",
          '>',
          "\\textgreater{}",
          '|',
          "\\textbar{}",
          '[',
          "{[}",
          '*',
          "{*}",
          '"',
          "\\textquotedbl{}");

  /** By its word, or a refusal. */
  public static Markup named(String word) {
    return Setting.constant(Markup.class, Setting.choice("format", values(), "").parse(word));
  }

  /** A text that shows as it is. */
  public String escape(String text) {
    String line = text.replaceAll("\\p{Cc}", " ");
    return this == MARKDOWN
        ? line.replaceAll("[\\\\`*\\[\\]<>|$~&]|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])", "\\\\$0")
        : line.chars()
            .mapToObj(
                letter ->
                    LATEX_WORDS.getOrDefault(
                        (char) letter, ("#$%&_{}".indexOf(letter) < 0 ? "" : "\\") + (char) letter))
            .collect(Collectors.joining());
  }

  String bold(String markup) {
    return this == LATEX ? "\\textbf{" + markup + "}" : "**" + markup + "**";
  }

  /** One of ± − ≈ and +. */
  String sign(String sign) {
    return this == MARKDOWN
        ? sign
        : "$" + Map.of("±", "\\pm", "−", "-", "≈", "\\approx").getOrDefault(sign, sign) + "$";
  }

  /** A remark below a table, which in LaTeX is left for its caption. */
  String remark(String text) {
    return this == LATEX
        ? "% " + text.replaceAll("\\p{Cc}", " ") + "\n"
        : "\n" + escape(text) + "\n";
  }

  /**
   * A whole table.
   *
   * @param parts the header, and then groups of rows with a rule between them. The cells are markup
   * @param isNumeric by column
   */
  public String table(List<List<List<String>>> parts, IntPredicate isNumeric) {
    IntStream columns = IntStream.range(0, parts.get(0).get(0).size());
    Function<List<List<String>>, String> lines =
        rows ->
            rows.stream()
                .map(
                    row ->
                        this == LATEX
                            ? String.join(" & ", row) + " \\\\\n"
                            : "| " + String.join(" | ", row) + " |\n")
                .collect(Collectors.joining());
    return this == LATEX
        ? parts.stream()
            .map(lines)
            .collect(
                Collectors.joining(
                    "\\midrule\n",
                    "\\begin{tabular}{%s}\n\\toprule\n"
                        .formatted(
                            columns
                                .mapToObj(column -> isNumeric.test(column) ? "r" : "l")
                                .collect(Collectors.joining())),
                    "\\bottomrule\n\\end{tabular}\n"))
        : lines.apply(parts.get(0))
            + columns
                .mapToObj(column -> isNumeric.test(column) ? "---:|" : "---|")
                .collect(Collectors.joining("", "|", "\n"))
            + parts.stream().skip(1).map(lines).collect(Collectors.joining());
  }
}
