package dev.wattspan.cli.print;

import dev.wattspan.formats.words.TextWidth;
import dev.wattspan.report.Markup;
import dev.wattspan.shop.Decimals;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prints a sheet for a person: aligned columns, with numbers lined up on the point. */
public final class TextTable {
  /** A number with more digits is a mean or a ratio, which a reader wants rounded. */
  private static final int MOST_DIGITS = 12;

  private static final MathContext ROUNDED = new MathContext(4);

  private TextTable() {}

  static void print(Sheet sheet, PrintWriter out) {
    List<List<String>> columns = columns(sheet);
    for (int line = 0; !columns.isEmpty() && line < columns.get(0).size(); line++) {
      StringBuilder text = new StringBuilder();
      for (List<String> column : columns) {
        text.append(column.get(line)).append("  ");
      }
      out.println(text.toString().stripTrailing());
    }
  }

  /** The same cells, for a paper. */
  static String in(Markup markup, Sheet sheet) {
    List<List<String>> columns = columns(sheet);
    List<List<String>> lines =
        IntStream.range(0, columns.get(0).size())
            .mapToObj(
                line ->
                    columns.stream()
                        .map(column -> markup.escape(column.get(line).strip()))
                        .toList())
            .toList();
    return markup.table(
        List.of(lines.subList(0, 1), lines.subList(2, lines.size())),
        column ->
            columns.get(column).stream()
                .skip(2)
                .map(String::strip)
                .allMatch(cell -> cell.isEmpty() || Decimals.isNumber(cell)));
  }

  private static List<List<String>> columns(Sheet sheet) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    sheet.rows().forEach(rows::add);
    List<List<String>> columns = new ArrayList<>();
    for (int i = 0; i < sheet.columns().size(); i++) {
      List<@Nullable Object> values = new ArrayList<>();
      for (List<@Nullable Object> row : rows) {
        values.add(row.get(i));
      }
      columns.add(column(plain(sheet.columns().get(i)), values));
    }
    return columns;
  }

  /** A header, a rule and the cells, all of one width. */
  private static List<String> column(String name, List<@Nullable Object> values) {
    List<BigDecimal> numbers =
        values.stream().map(Format::number).filter(Objects::nonNull).toList();
    boolean inexact =
        numbers.stream().anyMatch(number -> number.scale() > 0 && number.precision() > MOST_DIGITS);
    int decimals =
        inexact
            ? Math.min(
                6,
                Math.max(
                    2,
                    numbers.stream()
                        .map(BigDecimal::abs)
                        .reduce(BigDecimal.ZERO, BigDecimal::max)
                        .round(ROUNDED)
                        .scale()))
            : numbers.stream().mapToInt(BigDecimal::scale).max().orElse(0);
    List<String> cells = new ArrayList<>(List.of(name));
    for (Object value : values) {
      BigDecimal number = Format.number(value);
      cells.add(
          number != null
              ? number.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
              : value == null
                  ? ""
                  : value instanceof Boolean flag
                      ? (flag ? "yes" : "no")
                      : plain(value.toString()));
    }
    int width = cells.stream().mapToInt(TextWidth::of).max().orElse(0);
    cells.add(1, "-".repeat(width));
    cells.replaceAll(
        cell ->
            numbers.isEmpty()
                ? cell + " ".repeat(width - TextWidth.of(cell))
                : " ".repeat(width - TextWidth.of(cell)) + cell);
    return cells;
  }

  /** Keeps a user's text from moving the cursor or changing the terminal. */
  public static String plain(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
