package dev.wattspan.formats.tariffs;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.ReadOption;
import dev.wattspan.formats.cells.Numbers;
import dev.wattspan.formats.reading.TableOption;
import dev.wattspan.formats.table.Column;
import dev.wattspan.formats.table.Row;
import dev.wattspan.formats.table.Table;
import dev.wattspan.formats.words.Field;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a column of prices, one of carbon or both, in whole money and kg for a kWh. */
final class RateReader {
  private static final List<Field> FIELDS = List.of(Field.PRICE, Field.CARBON);

  /** A unit is null where figures are for the shop's own units. */
  private record Source(Column column, @Nullable RateUnit unit) {}

  private final Table table;
  private final Map<Field, Source> sources = new EnumMap<>(Field.class);

  /** From the columns that are for the whole row, and those that are {@code of} this. */
  RateReader(Table table, String of) {
    this.table = table;
    for (Column column : table.columns(FIELDS)) {
      Field field = Objects.requireNonNull(column.role());
      if (column.of().isEmpty() || column.of().equals(of)) {
        if (sources.put(field, new Source(column, unit(field, column))) != null) {
          throw table.fault(
              "the reading has two columns for the %s of %s. Keep one."
                  .formatted(field.column(), quote(of)));
        }
      }
    }
    if (sources.isEmpty()) {
      table.column(Field.PRICE);
    }
  }

  static RateReader of(Table table) {
    return new RateReader(table, "");
  }

  /** The days or the periods that have columns of their own. */
  static List<String> parts(Table table) {
    return table.columns(FIELDS).stream()
        .map(Column::of)
        .filter(of -> !of.isEmpty())
        .distinct()
        .toList();
  }

  /** That of its first figure. */
  Column column() {
    return sources.values().iterator().next().column;
  }

  static String currency(Table table) {
    String stated = table.context.options().get(ReadOption.CURRENCY);
    return stated.isEmpty() ? table.option(TableOption.CURRENCY) : stated;
  }

  private @Nullable RateUnit unit(Field field, Column column) {
    boolean measured = table.context.conversions().measures().areKnown();
    Optional<RateUnit> unit = RateUnit.in(column.unit(), field);
    if (unit.isEmpty() && (measured || !column.unit().isEmpty())) {
      throw table.fault(
          "%s of %s. Put it in the header, or give it as in %s."
              .formatted(
                  column.unit().isEmpty()
                      ? "nothing tells the unit"
                      : quote(column.unit()) + " is no unit",
                  table.label(column),
                  table.isSaved()
                      ? "unit: " + RateUnit.example(field) + " (in the column's reading)"
                      : table.hint(RateUnit.option(field), RateUnit.example(field))));
    }
    if (unit.isPresent() && !measured) {
      throw table.fault(
          "the %s is for a kWh or the like, but the shop's times and powers do not both state a unit. Put them in their headers, or give them as in %s and %s."
              .formatted(
                  field.column(),
                  table.context.hint(ReadOption.TIME_UNIT, "min"),
                  table.context.hint(ReadOption.POWER_UNIT, "kW")));
    }
    unit.ifPresent(own -> requireSame(own, column));
    return unit.orElse(null);
  }

  /** A later export may state another unit outside its header. */
  private void requireSame(RateUnit unit, Column column) {
    String unitIn = column.reading().unitIn();
    Stream<String> cells =
        Stream.concat(
            table
                .cells(column)
                .filter(cell -> !cell.matches("[0.,]+"))
                .map(Amount::in)
                .map(Amount::sign),
            unitIn.isEmpty() ? Stream.empty() : table.cells(table.named(unitIn)));
    List<String> titles =
        unitIn.isEmpty() && !RateUnit.isHintedIn(column.label())
            ? table.titles().stream()
                .filter(title -> RateUnit.isWholeIn(title, unit.field()))
                .toList()
            : List.of();
    Stream.concat(
            cells.distinct(),
            titles.stream().allMatch(unit::contradicts) ? titles.stream() : Stream.empty())
        .filter(unit::contradicts)
        .findFirst()
        .ifPresent(
            other -> {
              throw table.fault(
                  "%s is read in %s, but the file also says %s. Give all rows in one unit."
                      .formatted(table.label(column), unit, quote(other)));
            });
  }

  /** Null where a figure is missing. */
  @Nullable Rate find(Row row) {
    return blank(row).isPresent()
        ? null
        : new Rate(figure(row, Field.PRICE), figure(row, Field.CARBON));
  }

  Rate get(Row row) {
    Rate rate = find(row);
    if (rate == null) {
      throw row.fault(blank(row).orElseThrow(), "the figure is missing. Fill it in.");
    }
    return rate;
  }

  private Optional<Column> blank(Row row) {
    return sources.values().stream()
        .map(Source::column)
        .filter(column -> Amount.isBlank(row.text(column)))
        .findFirst();
  }

  private @Nullable BigDecimal figure(Row row, Field field) {
    Source source = sources.get(field);
    if (source == null) {
      return null;
    }
    Column column = source.column;
    BigDecimal written = row.written(field, column, Amount.in(row.text(column)).figure());
    try {
      BigDecimal size =
          Numbers.tidy(
              field.column(),
              field == Field.PRICE ? written.abs() : written,
              row.notes(),
              () -> row.place(column));
      BigDecimal signed = written.signum() < 0 ? size.negate() : size;
      return Decimals.normal(source.unit == null ? signed : source.unit.convert(signed));
    } catch (BadInputException e) {
      throw e.at(row.place(column));
    }
  }
}
