package dev.wattspan.formats;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.Grid.Line;
import dev.wattspan.formats.Header.Column;
import dev.wattspan.shop.BadInputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A row below a table's table.header. As a supplier it gives its place. */
final class Row implements Supplier<String> {
  private static final Pattern NO_NAME = Pattern.compile("(?i)nan|#?n/a|#[a-z/0]+[!?]");

  private final Table table;
  private final Line line;

  Row(Table table, Line line) {
    this.table = table;
    this.line = line;
  }

  /** Cells that have no header, or that may have slipped to the left, would be misread. */
  Row checked() {
    List<Column> columns = table.header.columns();
    for (int index = 0; index < line.size(); index++) {
      if (!line.get(index).isEmpty()
          && (index >= columns.size() || columns.get(index).name().isEmpty())) {
        String stray =
            "%s, column %s: %s has no header"
                .formatted(get(), table.grid.column(index), quote(line.get(index)));
        if (table.grid.delimiter != Grid.WORKBOOK && index > 0) {
          throw new BadInputException(
              stray
                  + ". Give the column one, and quote any cell that holds a delimiter, such as a"
                  + " decimal comma.");
        }
        table.notes.warnOnce(
            "stray" + table.grid.name(), () -> stray + ", so such cells are passed over.");
      }
    }
    if (line.size() < table.named && line.filled() > 1 && table.grid.delimiter != Grid.WORKBOOK) {
      if (table.grid.delimiter == ' ') {
        throw fault(
            "there are %s cells, but the header has %s. Write - for an empty cell."
                .formatted(line.size(), table.named));
      }
      table.notes.warnOnce(
          "short" + table.grid.name(),
          () ->
              get()
                  + ": rows such as this have fewer cells than the header, and their last are"
                  + " taken as empty.");
    }
    return this;
  }

  /** Its place. */
  @Override
  public String get() {
    return table.grid.place(line.number);
  }

  String place(Column column) {
    return get()
        + ", column "
        + table.grid.column(column.index())
        + " ("
        + column.name().replaceAll("\\p{Cc}", " ")
        + ")";
  }

  char delimiter() {
    return table.grid.delimiter;
  }

  boolean isLone() {
    return line.filled() == 1;
  }

  String text(Column column) {
    return line.get(column.index());
  }

  /** The cell, or "" where the table lacks the column. */
  String text(Field field) {
    return table.has(field) ? text(table.column(field)) : "";
  }

  String name(Column column) {
    String text = text(column);
    if (text.isEmpty() || text.startsWith(Grid.UNUSABLE)) {
      throw fault(
          column,
          text.isEmpty()
              ? "the cell is empty. Fill it in."
              : "the cell is " + text.substring(Grid.UNUSABLE.length()) + ".");
    }
    if (NO_NAME.matcher(text).matches()) {
      throw fault(column, quote(text) + " stands for a missing value. Fill the name in.");
    }
    return Names.plain(SpreadsheetText.unguard(text));
  }

  /** The number in {@code text}, which is the cell or a part of it. */
  BigDecimal written(Field field, Column column, String text) {
    try {
      return table.numbers.parse(field.column(), text, () -> place(column));
    } catch (BadInputException e) {
      throw e.at(place(column));
    }
  }

  /** In the shop's units. A slash cell's header gives the unit of its times alone. */
  BigDecimal raw(Field field, Column column, String text) {
    return table.conversions.convert(
        field,
        column.field() == field || field.isTime() ? column.unit() : "",
        written(field, column, text));
  }

  BigDecimal number(Field field, Column column, String text) {
    BigDecimal raw = raw(field, column, text);
    try {
      BigDecimal value = Numbers.tidy(field.column(), raw, table.notes, () -> place(column));
      return table.shared(value);
    } catch (BadInputException e) {
      throw e.at(place(column));
    }
  }

  /** Null where the cell is empty or a dash, or the table lacks the column. */
  @Nullable BigDecimal number(Field field) {
    return StandIns.isDash(text(field)) ? null : number(field, table.column(field), text(field));
  }

  BadInputException fault(String message) {
    return new BadInputException(message).at(get());
  }

  BadInputException fault(Column column, String message) {
    return new BadInputException(message).at(place(column));
  }
}
