package dev.wattspan.formats;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.Grid.Line;
import dev.wattspan.formats.Header.Column;
import dev.wattspan.shop.BadInputException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A grid under its header. Every tabular input is read through this class. */
final class Table {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum):?|合计|总计");
  private static final Pattern RULE = Pattern.compile(":?-{3,}:?|```.*");

  /** A header like these, misspelt, would leave a figure at 0. */
  private static final Pattern FIGURE = Pattern.compile(".*(power|idle|startup|restart|功率).*");

  private static final int MOST_KNOWN = 50_000;
  private static final int MOST_FAULTS_AHEAD = 100;

  final Grid grid;
  final Numbers numbers;
  final Header header;
  private final int firstColumn;

  /** Up to the last column that has a header. */
  final int named;

  final Notes notes;

  /** Most figures repeat, and holding each once keeps a large shop in a small heap. */
  private final Map<BigDecimal, BigDecimal> known = new HashMap<>();

  final Conversions conversions;
  private final Map<Field, Column> fields = new EnumMap<>(Field.class);

  Table(Grid grid, Header header, ReadOptions options, Conversions conversions, Notes notes) {
    this.grid = grid;
    this.header = header;
    List<Column> headed =
        header.columns().stream().filter(column -> !column.name().isEmpty()).toList();
    firstColumn = headed.isEmpty() ? 0 : headed.get(0).index();
    named = headed.isEmpty() ? 0 : headed.get(headed.size() - 1).index() + 1;
    this.notes = notes;
    this.conversions = conversions;
    numbers = new Numbers(grid.delimiter, options.get("decimal"), notes);
    header.columns().stream()
        .filter(column -> column.field() != null)
        .forEach(column -> fields.putIfAbsent(Objects.requireNonNull(column.field()), column));
  }

  boolean has(Field... wanted) {
    return Arrays.stream(wanted).allMatch(fields::containsKey);
  }

  /** The column of the first of these fields that the table has. */
  Column column(Field... choices) {
    return Arrays.stream(choices)
        .map(fields::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow(
            () ->
                fault(
                    "there is no column "
                        + quote(choices[0].column())
                        + ". Add it, or give its column that header."));
  }

  /** The named columns that are no known field. */
  List<Column> others() {
    return header.columns().stream()
        .filter(column -> column.field() == null && !column.name().isEmpty())
        .toList();
  }

  /** Says how the table is read, and names each column that is not used. */
  void use(String form, List<Field> used, List<Column> alsoUsed) {
    List<Column> taken =
        header.columns().stream()
            .filter(column -> column.field() != null && used.contains(column.field()))
            .toList();
    for (Column column : header.columns()) {
      if (taken.contains(column) && !column.equals(fields.get(column.field()))) {
        throw fault(
            "the columns %s and %s mean the same. Remove or rename one."
                .formatted(
                    quote(Objects.requireNonNull(fields.get(column.field())).name()),
                    quote(column.name())));
      }
      if (!taken.contains(column)
          && !column.name().isEmpty()
          && Collections.binarySearch(alsoUsed, column, Comparator.comparingInt(Column::index))
              < 0) {
        String unknown =
            BadInputException.unknown(
                    "column", column.name(), used.stream().map(Field::column).toList())
                .getMessage();
        if (column.field() == null
            && FIGURE.matcher(Field.plain(column.name())).matches()
            && used.contains(Field.IDLE_POWER)) {
          throw fault(String.valueOf(unknown));
        }
        notes.warn(grid.name() + ": the column " + quote(column.name()) + " is not used.");
      }
    }
    for (Field field : Field.values()) {
      if (used.contains(field)
          && has(field)
          && (field.isTime() || field.isPower() || field == Field.RESTART_ENERGY)) {
        conversions.declare(field, column(field).unit(), place());
      }
    }
    for (Column column : taken) {
      if (!body().isEmpty()
          && body().stream().allMatch(line -> line.get(column.index()).isEmpty())) {
        notes.warn(grid.name() + ": the column " + quote(column.name()) + " is empty.");
      }
    }
    String cut =
        grid.delimiter == Grid.WORKBOOK
            ? ""
            : ", separated by " + DelimitedText.describe(grid.delimiter);
    String columns =
        taken.stream()
            .map(
                column ->
                    Objects.requireNonNull(column.field()).column()
                        + " is "
                        + quote(column.name())
                        + (column.unit().isEmpty() ? "" : " in " + column.unit()))
            .collect(Collectors.joining(", "));
    notes.understood(place() + ": " + form + cut + "; " + columns + ".");
  }

  /** Goes through the rows ahead of reading. Their faults are left for the reading to name. */
  void lookAhead(Consumer<Row> action) {
    int faults = 0;
    for (int i = 0; i < body().size() && faults < MOST_FAULTS_AHEAD; i++) {
      try {
        if (!TOTAL.matcher(body().get(i).get(firstColumn)).matches()) {
          action.accept(new Row(this, body().get(i)));
        }
      } catch (BadInputException e) {
        faults += body().get(i).repeats(header.line()) ? 0 : 1;
      }
    }
  }

  /** Finds the decimal mark from these columns. */
  void seeNumbers(List<Column> columns) {
    lookAhead(row -> columns.forEach(column -> numbers.see(row.text(column))));
  }

  List<Column> columns(List<Field> wanted) {
    return wanted.stream().map(fields::get).filter(Objects::nonNull).toList();
  }

  private List<Line> body() {
    return grid.lines.subList(header.firstRow(), grid.lines.size());
  }

  /** Reads each row, and then refuses the faults of all. */
  void forEachRow(Consumer<Row> action) {
    int rows = 0;
    for (Line line : body()) {
      String opening = line.get(firstColumn);
      if (TOTAL.matcher(opening).matches() || (opening.startsWith("#") && line.filled() == 1)) {
        notes.warnOnce(
            "aside" + grid.name(),
            () ->
                grid.place(line.number)
                    + ": totals and comments such as this row are passed over.");
      } else if (!line.repeats(header.line()) && !RULE.matcher(opening).matches()) {
        rows++;
        notes.attempt(() -> action.accept(new Row(this, line).checked()));
      }
    }
    notes.refuseFaults();
    if (rows == 0) {
      throw fault("there are no rows below this header. Add them.");
    }
  }

  /** An equal figure that was read before, where there is one. */
  BigDecimal shared(BigDecimal value) {
    return known.size() < MOST_KNOWN
        ? known.computeIfAbsent(value, same -> same)
        : known.getOrDefault(value, value);
  }

  String place() {
    return grid.place(header.line().number);
  }

  BadInputException fault(String message) {
    return new BadInputException(message).at(place());
  }
}
