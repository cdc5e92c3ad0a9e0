package dev.wattspan.cli;

import dev.wattspan.results.Cells;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows to print. CSV and JSON take them one at a time. */
record Sheet(List<String> columns, Iterable<List<@Nullable Object>> rows) {
  /** The named columns of some rows. */
  static Sheet of(List<String> columns, List<Cells> rows) {
    return new Sheet(columns, () -> rows.stream().map(row -> pick(columns, row)).iterator());
  }

  static Sheet of(Cells row) {
    return of(row.table().columnNames(), List.of(row));
  }

  private static List<@Nullable Object> pick(List<String> columns, Cells row) {
    List<@Nullable Object> values = new ArrayList<>();
    columns.forEach(column -> values.add(row.get(column)));
    return values;
  }
}
