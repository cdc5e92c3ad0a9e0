package dev.wattspan.cli.print;

import dev.wattspan.results.ResultRow;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows to print. CSV and JSON take them one at a time. */
public record Sheet(List<String> columns, Iterable<List<@Nullable Object>> rows) {
  /** The named columns of some rows. */
  public static Sheet of(List<String> columns, List<ResultRow> rows) {
    return new Sheet(columns, () -> rows.stream().map(row -> pick(columns, row)).iterator());
  }

  public static Sheet of(ResultRow row) {
    return of(row.table().columnNames(), List.of(row));
  }

  /** For a person, without the columns that are empty throughout. */
  public Sheet filled(Format format) {
    List<List<@Nullable Object>> all = new ArrayList<>();
    rows.forEach(all::add);
    List<String> kept =
        IntStream.range(0, columns.size())
            .filter(i -> all.stream().anyMatch(row -> row.get(i) != null))
            .mapToObj(columns::get)
            .toList();
    return !format.isForReading()
        ? this
        : new Sheet(
            kept,
            () ->
                all.stream()
                    .map(
                        row ->
                            kept.stream()
                                .<@Nullable Object>map(column -> row.get(columns.indexOf(column)))
                                .toList())
                    .iterator());
  }

  /**
   * For a table of statistics: four decimals for means and p-values, and three for shares. No
   * p-value shows as 0.
   */
  public Sheet rounded(Format format) {
    List<List<@Nullable Object>> all = new ArrayList<>();
    rows.forEach(row -> all.add(new ArrayList<>(row)));
    for (int i = 0; i < columns.size() && format.isForReading(); i++) {
      int scale =
          columns.get(i).equals("mean_evaluations")
              ? 0
              : columns.get(i).matches("mean(?!_rank).*|median|p_.*") ? 4 : 3;
      for (List<@Nullable Object> row : all) {
        if (row.get(i) instanceof Double value) {
          double shown = columns.get(i).startsWith("p_") ? Math.max(1e-4, value) : value;
          row.set(i, BigDecimal.valueOf(shown).setScale(scale, RoundingMode.HALF_EVEN));
        }
      }
    }
    return new Sheet(columns, all);
  }

  private static List<@Nullable Object> pick(List<String> columns, ResultRow row) {
    List<@Nullable Object> values = new ArrayList<>();
    columns.forEach(column -> values.add(row.cell(column)));
    return values;
  }
}
