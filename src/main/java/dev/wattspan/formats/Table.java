package dev.wattspan.formats;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A delimited file with a header. Every tabular input is read through this class. */
final class Table {
  private static final Pattern EDGE_SPACE = Pattern.compile("^[\\h\\v]+|(?<![\\h\\v])[\\h\\v]+$");
  private static final Pattern WORD_BREAK = Pattern.compile("[\\h_-]+");

  private final TextFile file;
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<String> header = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private long headerLine = 1;

  private Table(TextFile file) {
    this.file = file;
  }

  /** Reads a table that must have the given columns and at least one row. */
  static Table read(TextFile file, String... required) {
    Table table = new Table(file);
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter(file.text()))
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    long line = 1;
    try (CSVParser parser = CSVParser.parse(file.text(), format)) {
      for (CSVRecord record : parser) {
        table.add(line, record.stream().map(Table::trim).toList(), required);
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          file.place(line)
              + ": a quote is not closed, or text follows it. Double any \" inside a quoted cell.");
    }
    if (table.rows.isEmpty()) {
      throw new BadInputException(
          file.name()
              + ": there are no rows. Give a header with "
              + String.join(", ", required)
              + ", and rows below it.");
    }
    return table;
  }

  private static char delimiter(String text) {
    String first = text.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
    return Stream.of(',', ';', '\t').filter(c -> first.indexOf(c) >= 0).findFirst().orElse(',');
  }

  private static String trim(String cell) {
    return EDGE_SPACE.matcher(cell).replaceAll("");
  }

  private void add(long line, List<String> cells, String[] required) {
    if (cells.stream().allMatch(String::isEmpty)) {
      return;
    }
    if (header.isEmpty()) {
      readHeader(line, cells, required);
      return;
    }
    Row row = new Row(line, cells);
    if (cells.size() < header.size()
        || cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw row.fault(
          "there are %s cells, but the header has %s. Give a cell for each column, write decimals with a point, and quote names that hold a comma."
              .formatted(cells.size(), header.size()));
    }
    rows.add(row);
  }

  private void readHeader(long line, List<String> cells, String[] required) {
    headerLine = line;
    for (String cell : cells) {
      String name =
          WORD_BREAK
              .matcher(cell.toLowerCase(Locale.ROOT))
              .replaceAll("_")
              .replace("start_up", "startup");
      if (!name.isEmpty() && columns.put(name, header.size()) != null) {
        throw fault("the column " + quote(cell) + " stands twice. Remove or rename one.");
      }
      header.add(name);
    }
    while (header.get(header.size() - 1).isEmpty()) {
      header.remove(header.size() - 1);
    }
    for (String column : required) {
      if (!has(column)) {
        throw fault(
            "there is no column %s. The first row must be a header with %s."
                .formatted(quote(column), String.join(", ", required)));
      }
    }
  }

  boolean has(String column) {
    return columns.containsKey(column);
  }

  List<Row> rows() {
    return rows;
  }

  /** The named columns that are not among {@code known}. */
  List<String> otherColumns(List<String> known) {
    return header.stream().filter(name -> !name.isEmpty() && !known.contains(name)).toList();
  }

  BadInputException fault(String message) {
    return new BadInputException(message).at(file.place(headerLine));
  }

  /** A row below the header. */
  final class Row {
    private final long line;
    private final List<String> cells;

    private Row(long line, List<String> cells) {
      this.line = line;
      this.cells = cells;
    }

    String place() {
      return file.place(line);
    }

    /** The cell, or "" where the table lacks the column. */
    String text(String column) {
      Integer index = columns.get(column);
      return index == null ? "" : cells.get(index);
    }

    String name(String column) {
      if (text(column).isEmpty()) {
        throw fault(column + " is empty. Fill it in on every row.");
      }
      return text(column);
    }

    BigDecimal number(String column) {
      String text = name(column);
      try {
        return Decimals.parse(column, text);
      } catch (BadInputException e) {
        throw e.at(place());
      }
    }

    Optional<BigDecimal> optionalNumber(String column) {
      return text(column).isEmpty() ? Optional.empty() : Optional.of(number(column));
    }

    BadInputException fault(String message) {
      return new BadInputException(message).at(place());
    }
  }
}
