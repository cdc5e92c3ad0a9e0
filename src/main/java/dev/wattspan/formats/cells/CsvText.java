package dev.wattspan.formats.cells;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wattspan.formats.words.SpreadsheetText;
import dev.wattspan.shop.Decimals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Writes CSV in which numbers look the same in every locale, and no name can run as a formula. */
public final class CsvText {
  private static final CSVFormat LINES = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private CsvText() {}

  public static void write(
      List<String> columns, Iterable<List<@Nullable Object>> rows, Appendable out) {
    try {
      LINES.printRecord(out, columns.stream().map(SpreadsheetText::guard).toArray());
      for (List<@Nullable Object> row : rows) {
        LINES.printRecord(out, row.stream().map(CsvText::cell).toArray());
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot print: " + e.getMessage(), e);
    }
  }

  public static byte[] bytes(List<String> columns, Iterable<List<@Nullable Object>> rows) {
    StringBuilder text = new StringBuilder();
    write(columns, rows, text);
    return text.toString().getBytes(UTF_8);
  }

  private static String cell(@Nullable Object value) {
    return value instanceof Number number && Double.isFinite(number.doubleValue())
        ? Decimals.text(new BigDecimal(number.toString()))
        : value == null ? "" : SpreadsheetText.guard(value.toString());
  }
}
