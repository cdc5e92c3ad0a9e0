package dev.wattspan.cli.print;

import com.google.gson.stream.JsonWriter;
import dev.wattspan.formats.cells.CsvText;
import dev.wattspan.report.Markup;
import dev.wattspan.shop.Decimals;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The ways to print a sheet. Numbers look the same in every locale. */
public enum Format {
  TABLE,
  CSV,
  JSON,
  XLSX,
  LATEX,
  MARKDOWN;

  /** Whether a person reads it, so that figures are rounded. */
  public boolean isForReading() {
    return this == TABLE || this == LATEX || this == MARKDOWN;
  }

  public Optional<Markup> markup() {
    return this == LATEX || this == MARKDOWN
        ? Optional.of(Markup.valueOf(name()))
        : Optional.empty();
  }

  public void print(Sheet sheet, PrintWriter out) {
    try {
      switch (this) {
        case TABLE -> TextTable.print(sheet, out);
        case CSV -> CsvText.write(sheet.columns(), sheet.rows(), out);
        case LATEX, MARKDOWN -> out.print(TextTable.in(markup().orElseThrow(), sheet));
        case JSON -> printJson(sheet, out);
        case XLSX -> throw new IllegalStateException("a workbook is no text");
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot print: " + e.getMessage(), e);
    }
  }

  private static void printJson(Sheet sheet, PrintWriter out) throws IOException {
    String separator = "\n";
    out.print('[');
    for (List<@Nullable Object> row : sheet.rows()) {
      out.print(separator);
      separator = ",\n";
      JsonWriter json = new JsonWriter(out).beginObject();
      for (int i = 0; i < row.size(); i++) {
        Object value = row.get(i);
        BigDecimal number = number(value);
        json.name(sheet.columns().get(i));
        if (number != null) {
          json.jsonValue(Decimals.text(number));
        } else if (value instanceof Boolean flag) {
          json.value(flag);
        } else {
          json.value(value == null ? null : value.toString());
        }
      }
      json.endObject();
    }
    out.print("\n]\n");
  }

  /** The value as a decimal, where it is a finite number. */
  static @Nullable BigDecimal number(@Nullable Object value) {
    return value instanceof Number number && Double.isFinite(number.doubleValue())
        ? Decimals.normal(new BigDecimal(number.toString()))
        : null;
  }
}
