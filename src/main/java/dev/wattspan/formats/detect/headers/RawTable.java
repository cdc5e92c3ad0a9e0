package dev.wattspan.formats.detect.headers;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.ReadOption;
import dev.wattspan.formats.cells.Clocks;
import dev.wattspan.formats.cells.Grid;
import dev.wattspan.formats.cells.Grid.Line;
import dev.wattspan.formats.cells.Unusable;
import dev.wattspan.formats.table.Body;
import dev.wattspan.formats.table.Context;
import dev.wattspan.formats.table.HeaderRows;
import dev.wattspan.formats.table.Times;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Heading;
import dev.wattspan.formats.words.Heading.Trust;
import dev.wattspan.formats.words.Names;
import dev.wattspan.shop.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A grid under its likely header, while it is still open what its columns mean. */
public final class RawTable {
  private static final int MOST_OFFERED = 3;

  public final Grid grid;
  public final Context context;

  /** The cells as the file has them, of which {@link #grid} may be the mirror. */
  final SheetParts.Block origin;

  final Header header;
  final Roles roles;

  /** What its first header says of all its cells, as in "Time (min)" above the jobs' names. */
  final Heading corner;

  /** The columns of which a warning has spoken. */
  final Set<RawColumn> mentioned = new HashSet<>();

  final Set<RawColumn> ignored;

  private final List<Field> wanted;
  private final boolean byPosition;
  private final List<Line> rows;
  private final Body body;
  final Set<Line> skipped;
  final Map<Integer, List<String>> kept;
  private @Nullable Evidence evidence;
  private @Nullable UnitColumns unitColumns;

  /**
   * @param wanted the fields that the user's statements apply to
   * @param byPosition whether those may name a column by its letter or number
   */
  RawTable(
      SheetParts.Block origin,
      Grid grid,
      Header header,
      List<Field> wanted,
      boolean byPosition,
      Context context) {
    Statements statements = origin.file().statements;
    this.origin = origin;
    this.grid = grid;

    this.wanted = wanted;
    this.byPosition = byPosition;
    this.context = context;

    List<String> numbers = byPosition ? context.options().all(ReadOption.SKIP_ROW) : List.of();
    skipped =
        grid.lines.stream()
            .filter(line -> !numbers.isEmpty() && numbers.contains(Integer.toString(line.number)))
            .collect(Collectors.toSet());
    // An export's columns may have no headers, and no other table has a price.
    boolean ofPrices = wanted.contains(Field.PRICE);
    kept = statements.kept(header.columns(), ofPrices || header.line() == null);
    body = new Body(grid, header.rows(grid), skipped, kept, ofPrices);
    rows = body.rows;
    ignored = statements.ignored(header.columns(), byPosition);
    Map<Field, RawColumn> said = new EnumMap<>(Field.class);
    wanted.forEach(
        field ->
            statements
                .column(field, header.columns(), byPosition || ofPrices)
                .ifPresent(column -> said.put(field, column)));
    // A matrix's corner may say what its cells are, and stands above names.
    List<RawColumn> columns =
        new ArrayList<>(statements.withMachines(header.columns(), byPosition));
    RawColumn first = columns.isEmpty() ? null : columns.get(0);
    boolean isCorner =
        first != null
            && first.heading().isFigure()
            && !said.containsValue(first)
            && columns.size() > 2
            && evidence()
                .all(first, cell -> Character.isLetter(cell.charAt(0)) && !Clocks.isIso(cell))
            && columns.stream()
                .skip(1)
                .allMatch(
                    column -> column.heading().namesMachine() || !column.heading().tag().isEmpty());
    corner =
        isCorner
            ? columns
                .set(0, new RawColumn(0, columns.get(0).text(), Heading.of(""), false))
                .heading()
            : Heading.of("");
    this.header = new Header(header.line(), header.top(), header.firstRow(), columns);
    roles = new Roles(all(), said, this::evidence);
  }

  /** With its first column for a header. */
  public RawTable mirror() {
    Grid mirror = origin.grid().mirror();
    return new RawTable(origin, mirror, Header.ofMirror(mirror), wanted, byPosition, context);
  }

  /** As the table that the options speak of: its header's place, and its columns' positions. */
  public RawTable asStated(String row) {
    if (row.isEmpty()) {
      return new RawTable(origin, grid, header, wanted, true, context);
    }
    if (row.equals("left")) {
      return mirror().asStated("");
    }
    Header stated =
        row.equals("none")
            ? Header.none(origin.grid())
            : IntStream.range(0, origin.grid().lines.size())
                .filter(index -> origin.grid().lines.get(index).number == Integer.parseInt(row))
                .mapToObj(index -> Header.at(origin.grid(), index))
                .findFirst()
                .orElseThrow(
                    () ->
                        new BadInputException(
                            origin.grid().name()
                                + ": row "
                                + row
                                + " is empty. Give the header's row."));
    return new RawTable(origin, origin.grid(), stated, wanted, true, context);
  }

  /** Under the header that a rule of its own kind of table finds, if that finds one. */
  public RawTable under(Function<Grid, Optional<HeaderRows>> rule) {
    Grid own = origin.grid();
    return rule.apply(own)
        .filter(rows -> !own.equals(grid) || !rows.equals(header.rows(grid)))
        .map(rows -> new RawTable(origin, own, Header.of(own, rows), wanted, byPosition, context))
        .orElse(this);
  }

  /** The text of each column's header. */
  public List<String> headers() {
    return header.columns().stream().map(RawColumn::text).toList();
  }

  /** The cells above its header. */
  public List<String> titles() {
    return header.rows(grid).titles(grid);
  }

  public Heading title() {
    return Heading.of(grid.title);
  }

  public boolean hasHeader() {
    return header.line() != null;
  }

  /** The lone cell right above the header, or "". */
  public String caption() {
    int above = header.line() == null ? -1 : grid.lines.indexOf(header.line()) - 1;
    return above >= 0 && grid.lines.get(above).filled() == 1
        ? grid.lines.get(above).texts().findFirst().orElseThrow()
        : "";
  }

  public Evidence evidence() {
    if (evidence == null) {
      evidence = new Evidence(rows);
    }
    return evidence;
  }

  UnitColumns unitColumns() {
    if (unitColumns == null) {
      unitColumns = new UnitColumns(this);
    }
    return unitColumns;
  }

  public boolean has(Field... fields) {
    return Arrays.stream(fields).allMatch(roles.columns::containsKey);
  }

  public boolean isStated(Field field) {
    return roles.stated.contains(field);
  }

  /** Whether it has the field by more than a hint. */
  public boolean surelyHas(Field field) {
    return has(field) && (isStated(field) || column(field).heading().isSure());
  }

  /** The column of the first of these fields that the table has. */
  public RawColumn column(Field... choices) {
    for (Field field : choices) {
      RawColumn column = roles.columns.get(field);
      if (column != null) {
        return column;
      }
    }
    throw lacks(choices[0], free());
  }

  /** The fields among these that the table has. */
  public List<Field> among(List<Field> fields) {
    return fields.stream().filter(this::has).toList();
  }

  /** The columns that the user has not ruled out. */
  public List<RawColumn> all() {
    return header.columns().stream().filter(column -> !ignored.contains(column)).toList();
  }

  /** The columns that hold no field, nor units. */
  public List<RawColumn> free() {
    return all().stream()
        .filter(
            column ->
                !roles.columns.containsValue(column)
                    || column.equals(roles.columns.get(Field.UNIT)))
        .filter(column -> !unitColumns().contains(column))
        .toList();
  }

  /** The free columns that have cells, and whose headers say nothing of what those are. */
  public List<RawColumn> unknown() {
    return free().stream()
        .filter(
            column ->
                column.field() == null
                    || column.field() == Field.LABEL
                    || column.field() == Field.UNIT)
        .filter(column -> !column.heading().namesMachine() && !column.spanned())
        .filter(column -> !evidence().filled(column).isEmpty())
        .toList();
  }

  /** Gives a column a field that its header does not. */
  public void assign(Field field, RawColumn column) {
    roles.columns.values().remove(column);
    roles.columns.put(field, column);
  }

  /** Takes a field from a column whose content speaks against it. */
  public void release(Field field) {
    roles.columns.remove(field);
    roles.rivals.remove(field);
  }

  /** As {@link #assign}, with a warning that gives the reason and the way out. */
  public void guess(Field field, RawColumn column, String reason) {
    assign(field, column);
    roles.stated.add(field);
    warn(
        "the column %s is taken as the %s, since %s. To settle it, give %s or %s."
            .formatted(
                label(column), field.column(), reason, hint(field, column), hintToIgnore(column)));
  }

  /** Refuses the table for want of a field, and offers the likeliest columns whose cells fit it. */
  public BadInputException lacks(Field field, List<RawColumn> likely) {
    List<String> hints =
        likely.stream()
            .distinct()
            .filter(column -> evidence().fits(field, column))
            .limit(MOST_OFFERED)
            .map(column -> hint(field, column))
            .toList();
    return fault(
        "there is no column %s. Add it%s."
            .formatted(
                quote(field.column()),
                hints.isEmpty()
                    ? ""
                    : ", or say which column holds it, as in " + String.join(" or ", hints)));
  }

  /** A column for a message. */
  public String label(RawColumn column) {
    return column.name().isEmpty() ? grid.column(column.index()) : quote(column.name());
  }

  public String hint(Field field, RawColumn column) {
    return context.options().columnHint(field.column(), reference(column));
  }

  public String hintToIgnore(RawColumn column) {
    return context.hint(ReadOption.IGNORE, reference(column));
  }

  public String hintAsMachine(RawColumn column) {
    return context.hint(ReadOption.MACHINE_COLUMN, reference(column));
  }

  private String reference(RawColumn column) {
    boolean sole =
        header.columns().stream()
                .filter(other -> other.text().equalsIgnoreCase(column.text()))
                .count()
            == 1;
    return sole && !column.text().isEmpty() && !Unusable.is(column.text())
        ? column.text()
        : grid.column(column.index());
  }

  /** Whether its header or its key columns hold any of these names. */
  public boolean mentions(Names names) {
    Stream<RawColumn> keys =
        Stream.concat(
            all().stream().filter(column -> column.index() == 0 || !evidence().isNumeric(column)),
            among(List.of(Field.JOB, Field.OPERATION, Field.MACHINE, Field.MACHINES, Field.FROM))
                .stream()
                .map(this::column));
    return Stream.concat(
            all().stream().flatMap(column -> Stream.of(column.name(), column.heading().subject())),
            keys.flatMap(column -> evidence().filled(column).stream()))
        .anyMatch(cell -> names.find(cell).isPresent());
  }

  /** Whether it has the field under a header that always means it. */
  public boolean usuallyHas(Field field) {
    return has(field) && (isStated(field) || column(field).heading().trust() == Trust.USUAL);
  }

  public int rowCount() {
    return rows.size();
  }

  public void requireRows() {
    body.requireRows(place());
  }

  /** Of all rows, where the evidence has only so many. */
  public Stream<String> cells(RawColumn column) {
    return rows.stream().map(line -> line.get(column.index()));
  }

  /** The cells of the rows that have only one. */
  public List<String> loneCells() {
    return rows.stream().filter(line -> line.filled() == 1).flatMap(Line::texts).toList();
  }

  /** Whether it has dates that cannot be read yet, and then what the user must add. */
  public Optional<String> lackOfCalendar(RawColumn column) {
    return hasDates(column) && !Times.areDurations(context, column.unit(), cells(column))
        ? context.lackOfCalendar()
        : Optional.empty();
  }

  public boolean hasDates(RawColumn column) {
    return evidence().filled(column).stream()
        .anyMatch(cell -> !Times.isNumber(column.unit(), cell));
  }

  public String place() {
    Line line = header.line();
    return line == null ? grid.name() : grid.place(line.number);
  }

  public void warn(String message) {
    context.notes().warn(place() + ": " + message);
  }

  public BadInputException fault(String message) {
    return new BadInputException(message).at(place());
  }

  /** Whether the user can give one of its columns that field. */
  boolean takes(Field field) {
    return wanted.contains(field);
  }

  /** Warns of a column that is not used, of which nothing more is then said. */
  public void warnOf(RawColumn column, String message) {
    mentioned.add(column);
    warn(message);
  }
}
