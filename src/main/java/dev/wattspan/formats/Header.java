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
    Line next = best + 1 < grid.lines.size() ? grid.lines.get(best + 1) : line;
    return header.hasUnitsIn(next)
        ? header.withUnits(next)
        : header.hasMachinesIn(next) ? header.withMachines(next) : header;
  }

  private boolean hasUnitsIn(Line next) {
    return IntStream.range(0, next.size())
            .allMatch(
                index ->
                    StandIns.isDash(next.get(index))
                        || next.get(index).equals(line.get(index))
                        || !unitIn(next.get(index)).isEmpty())
        && !next.repeats(line);
  }

  /** A known unit, or any words in brackets; otherwise "". */
  private static String unitIn(String cell) {
    Matcher parts = BRACKETED.matcher(cell.length() > LONGEST ? "" : cell);
    boolean words =
        parts.matches()
            && parts.group(1).isEmpty()
            && parts.group(2).chars().noneMatch(Character::isDigit);
    return Conversions.symbol(cell).isEmpty() && words ? parts.group(2) : Conversions.symbol(cell);
  }

  private Header withUnits(Line next) {
    return new Header(
        line,
        firstRow + 1,
        columns.stream()
            .map(
                column ->
                    unitIn(next.get(column.index)).isEmpty()
                        ? column
                        : new Column(
                            column.index,
                            column.name,
                            unitIn(next.get(column.index)),
                            column.field))
            .toList());
  }

  /** A matrix may name its machines in a second row, which has nothing of its own under the job. */
  private boolean hasMachinesIn(Line next) {
    List<Column> naming =
        columns.stream()
            .filter(column -> column.field == Field.JOB || column.field == Field.OPERATION)
            .toList();
    long figures =
        columns.stream()
            .filter(column -> column.field != null && !naming.contains(column))
            .map(Column::field)
            .distinct()
            .count();
    boolean spans =
        next.size() > line.size()
            || IntStream.range(1, next.size())
                .anyMatch(
                    index ->
                        !next.get(index).isEmpty()
                            && (line.get(index).isEmpty()
                                || line.get(index).equals(line.get(index - 1))));
    return !naming.isEmpty()
        && figures < 2
        && spans
        && naming.stream()
            .allMatch(
                column ->
                    next.get(column.index).isEmpty()
                        || next.get(column.index).equals(line.get(column.index)))
        && !next.repeats(line);
  }

  private Header withMachines(Line next) {
    List<Column> joined = new ArrayList<>();
    String spanningUnit = "";
    for (int index = 0; index < Math.max(line.size(), next.size()); index++) {
      Column upper = Column.of(index, line.get(index));
      Column lower = Column.of(index, next.get(index));
      spanningUnit = line.get(index).isEmpty() ? spanningUnit : upper.unit;
      if (next.get(index).isEmpty()) {
        joined.add(upper);
      } else {
        joined.add(
            new Column(
                index, lower.name, lower.unit.isEmpty() ? spanningUnit : lower.unit, lower.field));
      }
    }
    return new Header(next, firstRow + 1, joined);
  }
}
