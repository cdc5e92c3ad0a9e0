package dev.wattspan.formats;

import dev.wattspan.formats.Grid.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A grid's header: the row among its first that names the most fields.
 *
 * @param firstRow the index of the first line below it
 */
record Header(Line line, int firstRow, List<Column> columns) {
  static final int MOST_ROWS_ABOVE = 50;

  private static final int LONGEST = 200;
  private static final Pattern BRACKETED =
      Pattern.compile("(.*?) ?[(\\[（【] ?([^()\\[\\]（）【】]*?) ?[)\\]）】]");
  private static final Pattern TRAILING = Pattern.compile("(.*?)(?: in |[ _/,]+)([^ _/,]+)");

  /** A column's header, as its name and its unit. */
  record Column(int index, String name, String unit, @Nullable Field field) {
    static Column of(int index, String text) {
      if (text.length() > LONGEST
          || (Field.named(text) != null && Conversions.symbol(text).isEmpty())) {
        return new Column(index, text, "", text.length() > LONGEST ? null : Field.named(text));
      }
      for (Pattern form : List.of(BRACKETED, TRAILING)) {
        Matcher parts = form.matcher(text);
        if (parts.matches()) {
          Field field = Field.named(parts.group(1));
          String symbol = Conversions.symbol(parts.group(2));
          // Brackets after a known name hold a unit, known or not. Elsewhere they may be a
          // machine's name.
          boolean bracketed = form.equals(BRACKETED);
          if (bracketed ? field != null || !symbol.isEmpty() : field != null && !symbol.isEmpty()) {
            return new Column(
                index, parts.group(1), symbol.isEmpty() ? parts.group(2) : symbol, field);
          }
        }
      }
      return new Column(index, text, "", null);
    }
  }

  static int score(Line line) {
    return (int)
        columns(line).stream().map(Column::field).filter(Objects::nonNull).distinct().count();
  }

  private static List<Column> columns(Line line) {
    return IntStream.range(0, line.size())
        .mapToObj(index -> Column.of(index, line.get(index)))
        .toList();
  }

  /** Null where no row names a field. */
  static @Nullable Header find(Grid grid) {
    int best = -1;
    int most = 0;
    for (int i = 0; i < Math.min(MOST_ROWS_ABOVE, grid.lines.size()); i++) {
      int score = grid.lines.get(i).filled() < 2 ? 0 : score(grid.lines.get(i));
      if (score > most) {
        most = score;
        best = i;
      }
    }
    if (best < 0) {
      return null;
    }
    Line line = grid.lines.get(best);
    Header header = new Header(line, best + 1, columns(line));
    return best + 1 < grid.lines.size() && header.isContinuedBy(grid.lines.get(best + 1))
        ? header.with(grid.lines.get(best + 1))
        : header;
  }

  /** A second row of headers has nothing of its own under the columns that name a row. */
  private boolean isContinuedBy(Line next) {
    List<Column> naming =
        columns.stream()
            .filter(
                column ->
                    column.field == Field.JOB
                        || column.field == Field.OPERATION
                        || column.field == Field.MACHINE)
            .limit(2)
            .toList();
    return !naming.isEmpty()
        && !next.repeats(line)
        && naming.stream()
            .allMatch(
                column ->
                    next.get(column.index).isEmpty()
                        || next.get(column.index).equals(line.get(column.index)));
  }

  /** The second row gives units, or the machines under a header that spans them. */
  private Header with(Line next) {
    List<Column> joined = new ArrayList<>();
    String spanningUnit = "";
    for (int index = 0; index < Math.max(line.size(), next.size()); index++) {
      Column upper = Column.of(index, line.get(index));
      Column lower = Column.of(index, next.get(index));
      spanningUnit = line.get(index).isEmpty() ? spanningUnit : upper.unit;
      String unit = Conversions.symbol(next.get(index));
      if (next.get(index).isEmpty() || (upper.field != null && !unit.isEmpty())) {
        joined.add(new Column(index, upper.name, unit.isEmpty() ? upper.unit : unit, upper.field));
      } else {
        joined.add(
            new Column(
                index, lower.name, lower.unit.isEmpty() ? spanningUnit : lower.unit, lower.field));
      }
    }
    return new Header(next, firstRow + 1, joined);
  }
}
