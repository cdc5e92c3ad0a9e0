package dev.wattspan.formats.tariffs;

import dev.wattspan.formats.ReadOption;
import dev.wattspan.formats.cells.Numbers;
import dev.wattspan.formats.table.Column;
import dev.wattspan.formats.table.Row;
import dev.wattspan.formats.table.Table;
import dev.wattspan.shop.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the {@code where} that would leave one of several rows for the same time. */
final class RepeatedTimes {
  private static final int MOST_VALUES = 12;

  private RepeatedTimes() {}

  /** The sentences that say so. Empty where no column tells the rows apart. */
  static Optional<String> advice(Table table, List<Row> rivals) {
    List<Column> keys = new ArrayList<>();
    long told = 1;
    for (Column column : candidates(table, rivals)) {
      keys.add(column);
      long now =
          rivals.stream().map(row -> keys.stream().map(row::text).toList()).distinct().count();
      if (now == told) {
        keys.remove(column);
      }
      told = now;
    }
    return keys.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The rows differ in %s. Keep yours, as in %s."
                .formatted(
                    keys.stream()
                        .map(
                            key ->
                                "the column %s (%s)"
                                    .formatted(table.label(key), values(table, key)))
                        .collect(Collectors.joining(" and ")),
                    keys.stream()
                        .map(
                            key ->
                                table.hint(
                                    ReadOption.WHERE,
                                    table.reference(key)
                                        + "="
                                        + table.cells(key).findFirst().orElseThrow()))
                        .collect(Collectors.joining(" "))));
  }

  /** Names come before numbers, and numbers count only if other times have no others. */
  private static List<Column> candidates(Table table, List<Row> rivals) {
    return table.all().stream()
        .filter(column -> column.role() == null)
        .filter(
            column ->
                !isNumbers(rivals, column)
                    || (rivals.stream().allMatch(row -> row.text(column).matches("\\d+"))
                        && rivals.stream().map(row -> row.text(column)).distinct().count()
                            == table.cells(column).distinct().count()))
        .sorted(Comparator.comparing(column -> isNumbers(rivals, column)))
        .toList();
  }

  private static boolean isNumbers(List<Row> rows, Column column) {
    return rows.stream().anyMatch(row -> Numbers.isNumeric(row.text(column)));
  }

  private static String values(Table table, Column column) {
    List<String> values = table.cells(column).filter(cell -> !cell.isEmpty()).distinct().toList();
    return values.stream()
            .limit(MOST_VALUES)
            .map(BadInputException::quote)
            .collect(Collectors.joining(", "))
        + (values.size() > MOST_VALUES ? " and " + (values.size() - MOST_VALUES) + " more" : "");
  }
}
