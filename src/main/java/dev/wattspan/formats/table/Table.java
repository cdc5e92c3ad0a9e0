package dev.wattspan.formats.table;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.ReadOption;
import dev.wattspan.formats.cells.Clocks;
import dev.wattspan.formats.cells.Grid;
import dev.wattspan.formats.cells.Grid.Line;
import dev.wattspan.formats.cells.Numbers;
import dev.wattspan.formats.cells.Unusable;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Heading;
import dev.wattspan.formats.words.Heading.Trust;
import dev.wattspan.formats.words.Names;
import dev.wattspan.shop.BadInputException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A grid under its header. Every tabular input is read through this class. */
public final class Table {
  private static final int MOST_KNOWN = 50_000;
  private static final int MOST_FAULTS_AHEAD = 100;

  public final Grid grid;
  public final Reading reading;
  public final Numbers numbers;

  /** The grid as the file has it, of which {@link #grid} may be the mirror. */
  final Grid origin;

  final Header header;
  final Roles roles;
  final Set<Column> ignored;

  /** Up to the last column that has a header. */
  final int named;

  private final List<Field> wanted;
  private final boolean byPosition;
  private final List<Line> rows;
  private final @Nullable Line aside;
  private @Nullable Evidence evidence;
  private @Nullable UnitColumns unitColumns;

  /** Most figures repeat, and holding each once keeps a large shop in a small heap. */
  private final Map<BigDecimal, BigDecimal> known = new HashMap<>();

  /**
   * @param wanted the fields that the user's statements apply to
   * @param byPosition whether those may name a column by its letter or number
   */
  Table(
      Grid origin,
      Grid grid,
      Header header,
      List<Field> wanted,
      boolean byPosition,
      Reading reading) {
    this.origin = origin;
    this.grid = grid;
    this.header =
        new Header(
            header.line(),
            header.firstRow(),
            reading.statements().withMachines(header.columns(), byPosition));
    this.wanted = wanted;
    this.byPosition = byPosition;
    this.reading = reading;
    numbers = new Numbers(grid.delimiter, reading.options(), reading.notes());
    named = header.named();
    Body body =
        new Body(
            grid,
            header,
            byPosition ? reading.options().all(ReadOption.SKIP_ROW) : List.of(),
            wanted.contains(Field.PRICE));
    rows = body.rows;
    aside = body.aside;
    ignored = reading.statements().ignored(header.columns(), byPosition);
    Map<Field, Column> said = new EnumMap<>(Field.class);
    wanted.forEach(
        field ->
            reading
                .statements()
                .column(field, header.columns(), byPosition)
                .ifPresent(column -> said.put(field, column)));
    roles = new Roles(all(), said, this::evidence);
  }

  /** With its first column for a header. */
  public Table mirror() {
    Grid mirror = origin.mirror();
    return new Table(origin, mirror, Header.ofMirror(mirror), wanted, byPosition, reading);
  }

  /** As the table that the options speak of: its header's place, and its columns' positions. */
  public Table asStated(String row) {
    if (row.isEmpty()) {
      return new Table(origin, grid, header, wanted, true, reading);
    }
    if (row.equals("left")) {
      return mirror().asStated("");
    }
    Header stated =
        row.equals("none")
            ? Header.none(origin)
            : IntStream.range(0, origin.lines.size())
                .filter(index -> origin.lines.get(index).number == Integer.parseInt(row))
                .mapToObj(index -> Header.at(origin, index))
                .findFirst()
                .orElseThrow(
                    () ->
                        new BadInputException(
                            origin.name() + ": row " + row + " is empty. Give the header's row."));
    return new Table(origin, origin, stated, wanted, true, reading);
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

  boolean takesPower() {
    return wanted.contains(Field.IDLE_POWER);
  }

  public boolean isStated(Field field) {
    return roles.stated.contains(field);
  }

  /** Whether it has the field by more than a hint. */
  public boolean surelyHas(Field field) {
    return has(field) && (isStated(field) || column(field).heading().isSure());
  }

  /** The column of the first of these fields that the table has. */
  public Column column(Field... choices) {
    for (Field field : choices) {
      Column column = roles.columns.get(field);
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
  public List<Column> all() {
    return header.columns().stream().filter(column -> !ignored.contains(column)).toList();
  }

  /** The columns that hold no field, nor units. */
  public List<Column> free() {
    return all().stream()
        .filter(
            column ->
                !roles.columns.containsValue(column)
                    || column.equals(roles.columns.get(Field.UNIT)))
        .filter(column -> !unitColumns().contains(column))
        .toList();
  }

  /** The free columns that have cells, and whose headers say nothing of what those are. */
  public List<Column> unknown() {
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
  public void assign(Field field, Column column) {
    roles.columns.values().remove(column);
    roles.columns.put(field, column);
  }

  /** Takes a field from a column whose content speaks against it. */
  public void release(Field field) {
    roles.columns.remove(field);
    roles.rivals.remove(field);
  }

  /** As {@link #assign}, with a warning that gives the reason and the way out. */
  public void guess(Field field, Column column, String reason) {
    assign(field, column);
    roles.stated.add(field);
    warn(
        "the column %s is taken as the %s, since %s. To settle it, give %s or %s."
            .formatted(
                label(column), field.column(), reason, hint(field, column), hintToIgnore(column)));
  }

  /** Refuses the table for want of a field, and offers the likeliest column for it. */
  public BadInputException lacks(Field field, List<Column> likely) {
    List<Column> offered =
        likely.stream().filter(column -> !evidence().filled(column).isEmpty()).toList();
    return fault(
        offered.isEmpty()
            ? "there is no column %s. Add it.".formatted(quote(field.column()))
            : "there is no column %s. Add it, or say which column holds it, as in %s."
                .formatted(quote(field.column()), hint(field, offered.get(0))));
  }

  /** A column for a message. */
  public String label(Column column) {
    return column.name().isEmpty() ? grid.column(column.index()) : quote(column.name());
  }

  public String hint(Field field, Column column) {
    return reading.options().columnHint(field.column(), reference(column));
  }

  public String hintToIgnore(Column column) {
    return reading.hint(ReadOption.IGNORE, reference(column));
  }

  public String hintAsMachine(Column column) {
    return reading.hint(ReadOption.MACHINE_COLUMN, reference(column));
  }

  private String reference(Column column) {
    boolean sole =
        header.columns().stream()
                .filter(other -> other.text().equalsIgnoreCase(column.text()))
                .count()
            == 1;
    return sole && !column.text().isEmpty() && !Unusable.is(column.text())
        ? column.text()
        : grid.column(column.index());
  }

  /** Says how the table is read, and deals with each column that is not used. */
  public void use(String form, List<Field> fields, Collection<Column> alsoUsed) {
    new Usage(this, among(fields), alsoUsed).settle(form);
  }

  /** Makes known the unit of a column that holds this field. */
  public void declare(Field field, Column column) {
    String unit = unitColumns().first(field, column);
    boolean durations =
        unit.isEmpty()
            && field.isTime()
            && reading.conversions().isUnitOpen()
            && evidence().filled(column).stream().anyMatch(Clocks::isIso);
    reading
        .conversions()
        .declare(field, durations ? "min" : unit, place(), () -> hint(Field.ENERGY, column));
  }

  /** Goes through the rows ahead of reading. Their faults are left for the reading to name. */
  public void lookAhead(Consumer<Row> action) {
    int faults = 0;
    for (int i = 0; i < rows.size() && faults < MOST_FAULTS_AHEAD; i++) {
      try {
        action.accept(new Row(this, rows.get(i)));
      } catch (BadInputException e) {
        faults++;
      }
    }
  }

  /** Finds the decimal mark from these columns. */
  public void seeNumbers(List<Column> columns) {
    lookAhead(row -> columns.forEach(column -> numbers.see(row.text(column))));
  }

  /** Whether its header or its key columns hold any of these names. */
  public boolean mentions(Names names) {
    Stream<Column> keys =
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

  /** Reads each row, and then refuses the faults of all. */
  public void forEachRow(Consumer<Row> action) {
    if (aside != null) {
      reading
          .notes()
          .warn(
              grid.place(aside.number) + ": totals and comments such as this row are passed over.");
    }
    rows.forEach(
        line -> reading.notes().attempt(() -> action.accept(new Row(this, line).checked())));
    reading.notes().refuseFaults();
    requireRows();
  }

  public void requireRows() {
    if (rows.isEmpty()) {
      throw fault("there are no rows below this header. Add them.");
    }
  }

  /** An equal figure that was read before, where there is one. */
  BigDecimal shared(BigDecimal value) {
    return known.size() < MOST_KNOWN
        ? known.computeIfAbsent(value, same -> same)
        : known.getOrDefault(value, value);
  }

  public String place() {
    Line line = header.line();
    return line == null ? grid.name() : grid.place(line.number);
  }

  public void warn(String message) {
    reading.notes().warn(place() + ": " + message);
  }

  public BadInputException fault(String message) {
    return new BadInputException(message).at(place());
  }
}
