package dev.wattspan.api;

import dev.wattspan.formats.Limits;
import dev.wattspan.shop.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** One of a shop's tables, in memory. It is read as a CSV file with these cells would be. */
public final class ShopTable {
  private final List<List<String>> lines = new ArrayList<>();

  private ShopTable() {}

  /** A table with these headers and no rows yet. */
  public static ShopTable of(String... headers) {
    ShopTable table = new ShopTable();
    table.lines.add(List.of(headers));
    return table;
  }

  /** Collects a Dataset to the driver. Its timestamps count as its session shows them. */
  public static ShopTable of(Dataset<?> rows) {
    String[] headers = rows.columns();
    Dataset<Row> numbered =
        rows.toDF(IntStream.range(0, headers.length).mapToObj(i -> "c" + i).toArray(String[]::new));
    String[] cells =
        Stream.of(numbered.schema().fields())
            .map(
                field ->
                    (switch (field.dataType().typeName()) {
                          case "timestamp", "timestamp_ntz", "date" -> "STRING(%s)";
                          case "array" -> "NULLIF(TO_JSON(%s), '[]')";
                          case "map" ->
                              "CONCAT_WS(', ', TRANSFORM(MAP_ENTRIES(%s), e -> CONCAT(e.key, ':',"
                                  + " e.value)))";
                          default -> "%s";
                        })
                        .replace("%s", field.name()))
            .toArray(String[]::new);
    ShopTable table = of(headers);
    // One row too many, so that the reader refuses it.
    for (Row row : numbered.selectExpr(cells).takeAsList(Limits.ROWS.most() + 1)) {
      table.row(IntStream.range(0, row.length()).mapToObj(row::get).toArray());
    }
    return table;
  }

  /**
   * Adds a row of texts, numbers, dates and lists, in which null is an empty cell. Returns this
   * table.
   */
  public ShopTable row(@Nullable Object... cells) {
    if (cells.length != lines.get(0).size()) {
      throw new BadInputException(
          "row %s has %s cells under %s headers. Give null for an empty cell."
              .formatted(lines.size(), cells.length, lines.get(0).size()));
    }
    lines.add(Stream.of(cells).map(Values::cell).toList());
    return this;
  }

  String csv() {
    return lines.stream()
        .map(
            line ->
                CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get().format(line.toArray())
                    + "\n")
        .collect(Collectors.joining());
  }
}
