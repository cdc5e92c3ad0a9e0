package dev.wattspan.formats.table;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.Limits;
import dev.wattspan.formats.Notes;
import dev.wattspan.formats.ReadOption;
import dev.wattspan.formats.cells.Clocks;
import dev.wattspan.formats.cells.Grid.Line;
import dev.wattspan.formats.cells.Numbers;
import dev.wattspan.formats.cells.Unusable;
import dev.wattspan.formats.reading.TableOption;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Marks;
import dev.wattspan.formats.words.Names;
import dev.wattspan.formats.words.Ratios;
import dev.wattspan.formats.words.SpreadsheetText;
import dev.wattspan.formats.words.UnitWords;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A row below a table's header. As a supplier it gives its place. */
public final class Row implements Supplier<String> {
  private static final Pattern NO_NAME = Pattern.compile("(?i)nan|#?n/a|#[a-z/0]+[!?]");

  private final Table table;
  private final Line line;

  Row(Table table, Line line) {
    this.table = table;
    this.line = line;
  }

  /** Cells that have no header, or that may have slipped to the left, would be misread. */
  Row checked() {
    for (int index = 0; index < line.size() && table.named > 0; index++) {
      if (!table.isListed(index) && !line.get(index).isEmpty()) {
        String stray =
            "%s: %s has no header"
                .formatted(table.grid.place(line.number, index), quote(line.get(index)));
        if (table.grid.isText() && index > 0) {
          throw new BadInputException(
              stray
                  + ". Give the column one, and quote any cell that holds a delimiter, such as a"
                  + " decimal comma.");
        }
        table.warnOnce("cells-without-header", () -> stray + ", so such cells are passed over.");
      }
    }
    if (line.size() < table.named && line.filled() > 1 && table.grid.isText()) {
      if (table.grid.delimiter == ' ') {
        throw fault(
            "there are %s cells, but the header has %s. Write - for an empty cell."
                .formatted(line.size(), table.named));
      }
      table.warnOnce(
          "short-rows",
          () ->
              get()
                  + ": rows such as this have fewer cells than the header, and their last are taken"
                  + " as empty.");
    }
    return this;
  }

  /** Its place. */
  @Override
  public String get() {
    return table.grid.place(line.number);
  }

  public String place(Column column) {
    String name = table.isBlank(column) ? "" : column.name().replaceAll("\\p{Cc}", " ");
    return table.grid.place(line.number, column.index())
        + (name.isEmpty() ? "" : " (" + name + ")");
  }

  public Notes notes() {
    return table.context.notes();
  }

  public void warnOnce(String topic, Supplier<String> message) {
    table.warnOnce(topic, message);
  }

  public String hintToSkip() {
    return table.isSaved()
        ? table
            .context
            .voiceOfTables()
            .hint(TableOption.SKIP.key(), Labels.ofRows(List.of(line)).get(0))
        : hint(ReadOption.SKIP_ROW, Integer.toString(line.number));
  }

  public String hint(ReadOption option, String value) {
    return table.hint(option, value);
  }

  /** Its cell, if it has only one. */
  public Optional<String> lone() {
    return line.filled() == 1 ? line.texts().findFirst() : Optional.empty();
  }

  public String text(Column column) {
    return line.get(column.index());
  }

  /** The cell, or "" where the table lacks the column. */
  public String text(Field field) {
    Column column = table.find(field);
    return column == null ? "" : text(column);
  }

  public String name(Column column) {
    String text = text(column);
    if (text.isEmpty() || Unusable.is(text)) {
      throw fault(
          column,
          text.isEmpty()
              ? "the cell is empty. Fill it in."
              : "the cell is " + Unusable.reason(text) + ".");
    }
    if (NO_NAME.matcher(text).matches()) {
      throw fault(column, quote(text) + " stands for a missing value. Fill the name in.");
    }
    return Names.plain(SpreadsheetText.unguard(text));
  }

  /** The number in {@code text}, which is the cell or a part of it. A clock time is in seconds. */
  public BigDecimal written(Field field, Column column, String text) {
    String clock = table.context.options().get(ReadOption.CLOCK);
    if (field.isTime() && Clocks.isIso(text)) {
      return Clocks.secondsOfIso(text);
    }
    if (field.isTime() && Clocks.is(text)) {
      if (!clock.isEmpty()) {
        return Clocks.seconds(text, clock.equals("mm:ss"));
      }
      throw fault(
          column,
          "%s is %s, or say what it means with %s or mm:ss."
              .formatted(
                  field.column(),
                  Unusable.is(text)
                      ? Unusable.reason(text)
                      : "a clock time, " + text + ". Write it as a number",
                  table.context.hint(ReadOption.CLOCK, "h:mm")));
    }
    try {
      return table.numbers.parse(field.column(), text);
    } catch (BadInputException e) {
      throw e.at(place(column));
    }
  }

  /** In the shop's units. */
  public BigDecimal raw(Field field, Column column, String text) {
    BigDecimal written = written(field, column, text);
    String unit = Clocks.is(text) || Clocks.isIso(text) ? "s" : unit(field, column);
    try {
      return table.context.conversions().convert(field, unit, written);
    } catch (BadInputException e) {
      throw e.at(place(column));
    }
  }

  public BigDecimal number(Field field, Column column, String text) {
    BigDecimal raw = raw(field, column, text);
    // An energy is rounded once, as the power that it gives.
    if (field == Field.ENERGY && raw.signum() >= 0) {
      return table.shared(raw);
    }
    // A number below 0 is refused as it was written, and not in the shop's unit.
    BigDecimal judged = raw.signum() < 0 ? written(field, column, text) : raw;
    try {
      BigDecimal value =
          Numbers.tidy(
              Table.nameOf(field, column), judged, table.context.notes(), () -> place(column));
      return table.shared(value);
    } catch (BadInputException e) {
      throw e.at(place(column));
    }
  }

  /** Null where the cell is empty or a dash, or the table lacks the column. */
  public @Nullable BigDecimal number(Field field) {
    return Marks.isDash(text(field)) ? null : number(field, table.column(field), text(field));
  }

  public BadInputException fault(String message) {
    return new BadInputException(message).at(get());
  }

  public BadInputException fault(Column column, String message) {
    return new BadInputException(message).at(place(column));
  }

  /**
   * The unit of a figure. In a cell of several figures, the column's unit is that of the times
   * alone.
   */
  public String unit(Field field, Column column) {
    Field role = column.role();
    if (!field.isTime()
        && (role == null
            || field.measure() == null
            || role.figure().measure() != field.measure())) {
      return "";
    }
    if (column.reading().unitIn().isEmpty()) {
      return column.unit();
    }
    Column units = table.named(column.reading().unitIn());
    if (UnitWords.measureOfCell(text(units)) != field.measure()) {
      throw fault(
          column,
          "%s in the column %s is no unit of %s. Write one there, or give %s."
              .formatted(
                  quote(text(units)),
                  table.label(units),
                  field.column(),
                  table.hintToIgnore(units)));
    }
    return UnitWords.ofCell(text(units))
        + (Ratios.denominator(text(units)).isEmpty() ? column.unit() : "");
  }

  /** A number of machines. */
  public int count(Column column) {
    BigDecimal value = number(Field.COUNT, column, text(column));
    if (value.signum() == 0
        || value.scale() > 0
        || value.compareTo(BigDecimal.valueOf(Limits.OPTIONS.most())) > 0) {
      throw fault(
          column,
          "%s is no number of machines. Give a whole number from 1."
              .formatted(Decimals.text(value)));
    }
    return value.intValueExact();
  }

  /** A quantity or the like, which is not always whole, as of metres. */
  public BigDecimal aboveZero(String what, Column column, String text) {
    BigDecimal value = number(Field.QUANTITY, column, text);
    if (value.signum() == 0) {
      throw fault(column, "the " + what + " is 0. Give one above 0, or remove the row.");
    }
    return value;
  }
}
