package dev.wattspan.formats;

import static dev.wattspan.shop.BadInputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;

/** The cells of a delimited file or of a sheet, trimmed, without the empty rows. */
final class Grid {
  /** Stands in a workbook's cell for a value that must not be taken as a number or a name. */
  static final String UNUSABLE = "#UNUSABLE ";

  static final char WORKBOOK = 0;

  private static final Pattern ODD_SPACE = Pattern.compile("[\\h\\v]++");
  private static final Pattern INVISIBLE = Pattern.compile("[\\u200b\\u200e\\u200f\\u2060\\u00ad]");
  private static final int MOST_SHARED = 50_000;

  /** A row, by its number from 1. */
  static final class Line {
    final int number;
    private String[] cells;

    private Line(int number, String[] cells) {
      this.number = number;
      this.cells = cells;
    }

    int size() {
      return cells.length;
    }

    String get(int column) {
      return column >= 0 && column < cells.length ? cells[column] : "";
    }

    long filled() {
      return Arrays.stream(cells).filter(cell -> !cell.isEmpty()).count();
    }

    boolean repeats(Line other) {
      return Arrays.equals(cells, other.cells);
    }
  }

  final String file;
  final String sheet;
  final char delimiter;
  final boolean hidden;
  final List<Line> lines = new ArrayList<>();

  /** Most cells repeat, and holding each text once keeps a large file in a small heap. */
  private final Map<String, String> shared = new HashMap<>();

  /** The rows and the cells so far, over all sheets of the file. */
  private final long[] counts;

  Grid(String file, char delimiter) {
    this(file, "", delimiter, false, new long[2]);
  }

  private Grid(String file, String sheet, char delimiter, boolean hidden, long[] counts) {
    this.file = file;
    this.sheet = sheet;
    this.delimiter = delimiter;
    this.hidden = hidden;
    this.counts = counts;
  }

  /** Adds a sheet to those of one workbook. */
  static Grid addSheet(List<Grid> sheets, String file, String name, boolean hidden) {
    sheets.add(
        new Grid(
            file, name, WORKBOOK, hidden, sheets.isEmpty() ? new long[2] : sheets.get(0).counts));
    return sheets.get(sheets.size() - 1);
  }

  void add(int number, List<String> texts) {
    Line line = new Line(number, texts.stream().map(this::clean).toArray(String[]::new));
    if (line.filled() > 0) {
      Limits.ROWS.require(++counts[0], file);
      countCells(line.size());
      lines.add(line);
    }
  }

  private void countCells(long more) {
    counts[1] += more;
    Limits.CELLS.require(counts[1], file);
  }

  private String clean(String text) {
    String known = shared.get(text);
    if (known != null) {
      return known;
    }
    String cleaned =
        ODD_SPACE.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" ").strip();
    if (shared.size() < MOST_SHARED) {
      shared.put(text, cleaned);
    }
    return cleaned;
  }

  /** Gives a merged range's value to each of its cells, in the rows that have any content. */
  void merge(CellRangeAddress range) {
    int first =
        Collections.binarySearch(
            lines,
            new Line(range.getFirstRow() + 1, new String[0]),
            Comparator.comparingInt(line -> line.number));
    String value = first < 0 ? "" : lines.get(first).get(range.getFirstColumn());
    // A title merged across the page is still one cell, and not a row of headers.
    if (value.isEmpty()
        || (range.getFirstRow() == range.getLastRow() && lines.get(first).filled() == 1)) {
      return;
    }
    for (int i = first; i < lines.size() && lines.get(i).number <= range.getLastRow() + 1; i++) {
      Line line = lines.get(i);
      int size = line.size();
      countCells(
          Math.max(
              range.getLastColumn() + 1L - size,
              range.getLastColumn() + 1L - range.getFirstColumn()));
      line.cells = Arrays.copyOf(line.cells, Math.max(size, range.getLastColumn() + 1));
      Arrays.fill(line.cells, size, line.size(), "");
      Arrays.fill(line.cells, range.getFirstColumn(), range.getLastColumn() + 1, value);
    }
  }

  String name() {
    return delimiter == WORKBOOK ? file + ", sheet " + quote(sheet) : file;
  }

  String place(int line) {
    return name() + (delimiter == WORKBOOK ? ", row " : ", line ") + line;
  }

  String column(int index) {
    return delimiter == WORKBOOK
        ? CellReference.convertNumToColString(index)
        : Integer.toString(index + 1);
  }
}
