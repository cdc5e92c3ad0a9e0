package dev.wattspan.formats.detect.headers;

import dev.wattspan.formats.ReadOption;
import dev.wattspan.formats.cells.DelimitedText;
import dev.wattspan.formats.cells.Grid;
import dev.wattspan.formats.cells.Grid.Line;
import dev.wattspan.formats.cells.Moment;
import dev.wattspan.formats.reading.ColumnReading;
import dev.wattspan.formats.reading.Part;
import dev.wattspan.formats.reading.TableOption;
import dev.wattspan.formats.reading.TableReading;
import dev.wattspan.formats.table.HeaderRows;
import dev.wattspan.formats.table.Labels;
import dev.wattspan.formats.table.Table;
import dev.wattspan.formats.table.Times;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Heading;
import dev.wattspan.formats.words.Names;
import dev.wattspan.formats.words.UnitWords;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers what is found out about a table, and makes its reading. */
public final class ReadingBuilder {
  /** Days since 1900, from the year 2017 to 2036. */
  private static final Pattern DAY_NUMBER = Pattern.compile("4[3-9]\\d{3}([.,]\\d+)?");

  private final RawTable table;
  private final Part part;
  private final List<String> labels;
  private final Map<TableOption, List<String>> options = new EnumMap<>(TableOption.class);
  private final Map<RawColumn, ColumnReading> roles = new LinkedHashMap<>();
  private final List<Field> fields = new ArrayList<>();
  private final DecimalMark mark = new DecimalMark();
  private boolean markSought;

  /**
   * It begins with where the table stands, and with what the user has said of its rows and cells.
   */
  public ReadingBuilder(RawTable table, Part part) {
    this.table = table;
    this.part = part;
    Grid grid = table.grid;
    HeaderRows header = table.header.rows(grid);
    labels = header.labels(grid);
    set(TableOption.ENCODING, table.origin.file().source.encoding);
    set(TableOption.DELIMITER, grid.isText() ? DelimitedText.name(grid.delimiter) : "");
    table.origin.extent().forEach(this::set);
    set(TableOption.SIDEWAYS, grid.equals(table.origin.grid()) ? "" : "yes");
    set(TableOption.HEADER, header.text());
    set(TableOption.TITLE, titleWithUnit(header, grid));
    List<String> rows = table.skipped.isEmpty() ? List.of() : Labels.ofRows(grid.lines);
    set(
        TableOption.SKIP,
        table.skipped.stream().map(grid.lines::indexOf).sorted().map(rows::get).toList());
    set(
        TableOption.WHERE,
        table.kept.entrySet().stream()
            .flatMap(
                kept ->
                    kept.getValue().stream().map(value -> labels.get(kept.getKey()) + "=" + value))
            .toList());
    set(TableOption.DECIMAL, table.context.options().get(ReadOption.DECIMAL));
  }

  /** The title, where it states a unit and no header does; else empty. */
  private static String titleWithUnit(HeaderRows header, Grid grid) {
    String caption = header.caption(grid);
    boolean statesUnit =
        Stream.of(caption.split("[^\\p{L}]+", -1))
            .anyMatch(
                word ->
                    UnitWords.measure(UnitWords.symbol(word)) != null
                        && (word.length() > 1 || caption.contains("(" + word + ")")));
    return statesUnit
            && header.lines().stream()
                .flatMap(Line::texts)
                .allMatch(cell -> Heading.of(cell).unit().isEmpty())
        ? caption
        : "";
  }

  /** An empty value sets nothing. */
  public ReadingBuilder set(TableOption option, String value) {
    return set(option, value.isEmpty() ? List.of() : List.of(value));
  }

  public ReadingBuilder set(TableOption option, List<String> values) {
    options.compute(option, (same, earlier) -> values.isEmpty() ? null : values);
    return this;
  }

  /** Takes the columns that the table has for these fields. */
  public ReadingBuilder take(Collection<Field> wanted) {
    for (Field field : table.among(List.copyOf(wanted))) {
      fields.add(field);
      role(table.column(field), field);
    }
    return this;
  }

  public ReadingBuilder role(RawColumn column, Field role) {
    return role(column, role, "", 0);
  }

  /** With the unit that the table gives the column, if the role has one. */
  public ReadingBuilder role(RawColumn column, Field role, String of, int group) {
    boolean holdsTimes =
        options.containsKey(TableOption.PAIRS)
            && List.of(Field.MACHINE, Field.MACHINES, Field.ROUTE).contains(role);
    Field figure = holdsTimes ? Field.TIME : role.figure();
    return put(
        column,
        figure.measure() == null
            ? new ColumnReading(role, "", "", of, group)
            : table.unitColumns().reading(role, figure, column, of, group, labels));
  }

  /**
   * Gives a column just this reading. One that is {@link ColumnReading#IGNORED} gets no warning.
   */
  public ReadingBuilder put(RawColumn column, ColumnReading reading) {
    roles.put(column, reading);
    return this;
  }

  public ReadingBuilder ignore(Collection<RawColumn> columns) {
    columns.forEach(column -> roles.putIfAbsent(column, ColumnReading.IGNORED));
    return this;
  }

  /** Those that have a role so far, or are known to need none. */
  public List<RawColumn> taken() {
    return List.copyOf(roles.keySet());
  }

  /** As the reading will name it. */
  public String label(RawColumn column) {
    return labels.get(column.index());
  }

  /** A figure that is only a part of its cell, and may show the decimal mark. */
  public void see(String figure) {
    mark.see(figure);
  }

  /** The table as it would be read so far, to find out more from its figures. */
  public Table tryOut() {
    return new Table(table.origin.file().source, reading(), table.context);
  }

  /** Settles the decimal mark from the columns of figures, of which some were seen in parts. */
  public void findDecimalMark(Collection<RawColumn> seen) {
    if (!options.containsKey(TableOption.DECIMAL) && !markSought) {
      markSought = true;
      roles.forEach(
          (column, reading) -> {
            Field role = reading.role();
            if (role != null && !seen.contains(column) && role.isNumber()) {
              table
                  .cells(column)
                  .forEach(
                      role == Field.QUANTITY || role == Field.BASE_QUANTITY
                          ? mark::seeCount
                          : mark::see);
            }
          });
      set(TableOption.DECIMAL, mark.of(table));
    }
  }

  /**
   * Says how the table is read, in which {@code form} is its rows in words, and deals with each
   * column that has no role.
   */
  public TableReading build(String form) {
    if (!part.mayBeEmpty()) {
      table.requireRows();
    }
    new Usage(table, fields, taken()).settle();
    describe(form);
    findDecimalMark(List.of());
    if (options.getOrDefault(TableOption.DECIMAL, List.of()).contains("comma")) {
      table.context.notes().understood(table.grid.name() + ": numbers have decimal commas.");
    }
    roles.forEach(
        (column, reading) -> {
          if (part != Part.TARIFF && reading.role() != null && reading.role().isMoment()) {
            seeDates(column);
          }
        });
    return reading();
  }

  private void describe(String form) {
    String cut =
        table.grid.isText()
            ? ", separated by " + DelimitedText.name(table.grid.delimiter) + "s"
            : "";
    String columns =
        roles.entrySet().stream()
            .filter(
                entry ->
                    entry.getValue().role() != null
                        && entry.getValue().of().isEmpty()
                        && entry.getValue().group() == 0)
            .sorted(Comparator.comparingInt(entry -> entry.getKey().index()))
            .map(
                entry ->
                    "%s is %s%s"
                        .formatted(
                            Objects.requireNonNull(entry.getValue().role()).column(),
                            table.label(entry.getKey()),
                            entry.getValue().unit().isEmpty()
                                ? ""
                                : " in " + entry.getValue().unit()))
            .collect(Collectors.joining(", "));
    table
        .context
        .notes()
        .understood(
            table.place() + ": " + form + cut + (columns.isEmpty() ? "" : "; " + columns) + ".");
  }

  /** For cells that are read with no columns: only where they stand, and the options so far. */
  public TableReading withoutColumns() {
    options.remove(TableOption.HEADER);
    options.remove(TableOption.TITLE);
    return new TableReading(part, new EnumMap<>(options), Map.of());
  }

  /** Dates in any of a table's columns show which way round all are. */
  private void seeDates(RawColumn column) {
    if (table.hasDates(column) && !options.containsKey(TableOption.DATE_ORDER)) {
      set(TableOption.DATE_ORDER, table.context.options().get(ReadOption.DATE_ORDER));
      if (!options.containsKey(TableOption.DATE_ORDER)) {
        Moment.Order order = Moment.orderOf(table.all().stream().flatMap(table::cells).toList());
        set(
            TableOption.DATE_ORDER,
            order == Moment.Order.UNKNOWN ? "" : Names.folded(order.name()));
      }
    }
    boolean dated =
        table.context.origin().isPresent() && column.name().matches("(?iu).*(date|datum|fecha).*");
    if (column.unit().isEmpty()
        && table
            .evidence()
            .all(
                column,
                cell ->
                    DAY_NUMBER.matcher(cell).matches() || (dated && Times.isNumber("", cell)))) {
      table.warn(
          "the column %s is taken as times from 0, but may be meant as dates. If so, write them as in 2026-03-02, or format its cells as dates. If not, put the unit in its header."
              .formatted(table.label(column)));
    }
  }

  private TableReading reading() {
    Map<Integer, ColumnReading> byIndex = new HashMap<>();
    Stream.concat(table.ignored.stream().map(RawColumn::index), table.kept.keySet().stream())
        .forEach(index -> byIndex.put(index, ColumnReading.IGNORED));
    roles.forEach((column, reading) -> byIndex.put(column.index(), reading));
    roles.values().stream()
        .map(ColumnReading::unitIn)
        .filter(label -> !label.isEmpty())
        .forEach(label -> byIndex.put(labels.indexOf(label), ColumnReading.as(Field.UNIT)));
    List<Line> header = table.header.rows(table.grid).lines();
    Map<String, ColumnReading> columns = new LinkedHashMap<>();
    for (int index = 0; index < labels.size(); index++) {
      if (byIndex.containsKey(index) || header.isEmpty() || !Labels.isBlank(header, index)) {
        columns.put(labels.get(index), byIndex.getOrDefault(index, ColumnReading.IGNORED));
      }
    }
    return new TableReading(part, new EnumMap<>(options), columns);
  }
}
