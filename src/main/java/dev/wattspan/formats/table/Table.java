package dev.wattspan.formats.table;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.ReadOption;
import dev.wattspan.formats.ReadOptions;
import dev.wattspan.formats.cells.Grid;
import dev.wattspan.formats.cells.Moment;
import dev.wattspan.formats.cells.Numbers;
import dev.wattspan.formats.reading.ColumnReading;
import dev.wattspan.formats.reading.Part;
import dev.wattspan.formats.reading.TableOption;
import dev.wattspan.formats.reading.TableReading;
import dev.wattspan.formats.words.Concept;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Names;
import dev.wattspan.formats.words.UnitWords;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Setting;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of a file under its reading. Every tabular input is read through this class. */
public final class Table {
  private static final int MOST_KNOWN = 50_000;
  private static final int MOST_FAULTS_AHEAD = 100;

  public final Grid grid;
  public final Context context;
  final HeaderRows header;
  final Numbers numbers;

  /** Up to the last column that has a header. */
  final int named;

  private final TableReading reading;
  private final Map<String, Column> columns = new LinkedHashMap<>();

  /** The columns of each role that are neither of a machine nor of a group. */
  private final Map<Field, Column> sole = new EnumMap<>(Field.class);

  private final BitSet listed = new BitSet();

  /** The columns that a reader has asked for. */
  private final BitSet asked = new BitSet();

  private final RowFilter filter;
  private final Body body;

  /** Most figures repeat, and holding each once keeps a large shop in a small heap. */
  private final Map<BigDecimal, BigDecimal> known = new HashMap<>();

  /** It refuses a table whose columns are not just those of the reading. */
  public Table(Source source, TableReading reading, Context context) {
    this.reading = reading;
    this.context = context;
    grid = source.grid(reading);
    header = HeaderRows.find(grid, reading);
    named = header.named();
    numbers =
        new Numbers(
            grid.delimiter,
            own(TableOption.DECIMAL, ReadOption.DECIMAL),
            hint(ReadOption.DECIMAL, "point"));
    List<String> labels = header.labels(grid);
    for (int index = 0; index < labels.size(); index++) {
      ColumnReading own = reading.columns().get(labels.get(index));
      if (own != null) {
        add(new Column(index, labels.get(index), own));
      }
    }
    String title = option(TableOption.TITLE);
    if (!title.isEmpty() && !Names.shape(title).equals(Names.shape(caption()))) {
      throw changed(
          place(),
          "its title, which states a unit, was %s and is %s"
              .formatted(quote(title), quote(caption())));
    }
    filter = new RowFilter(this, reading.part() == Part.TARIFF);
    body = filter.body;
  }

  private void add(Column column) {
    columns.put(column.label(), column);
    listed.set(column.index());
    Field role = column.role();
    if ((role == Field.QUANTITY || role == Field.BASE_QUANTITY || role == Field.COUNT)
        && !column.unit().isEmpty()) {
      throw fault(
          "%s is a plain number, and cannot have a unit in the reading. Remove it."
              .formatted(label(column)));
    }
    Column twin =
        role == null
                || role == Field.UNIT
                || role == Field.LABEL
                || !column.of().isEmpty()
                || column.group() > 0
            ? null
            : sole.put(role, column);
    if (twin != null) {
      throw fault(
          "the reading gives %s and %s the same role. Keep it for one, and give %s."
              .formatted(label(twin), label(column), hintToIgnore(column)));
    }
  }

  /** The refusal of a file that is not as its reading says. */
  public static BadInputException changed(String place, String how) {
    return new BadInputException(
        "%s: this does not fit the saved reading, as %s. Mend the file or the reading, or save a new one under another name with inspect --save."
            .formatted(place, how));
  }

  /** Empty where it is not set. */
  public String option(TableOption option) {
    return reading.get(option);
  }

  private String own(TableOption option, ReadOption otherwise) {
    return option(option).isEmpty() ? context.options().get(otherwise) : option(option);
  }

  public List<String> options(TableOption option) {
    return reading.all(option);
  }

  /** Its layout, which must be one of these. The first is the default. */
  public String layout(String... known) {
    String layout = option(TableOption.LAYOUT);
    if (!layout.isEmpty() && !List.of(known).contains(layout)) {
      throw BadInputException.unknown("layout", layout, List.of(known)).at(place());
    }
    return layout.isEmpty() ? known[0] : layout;
  }

  public Moment.Order dateOrder() {
    String stated = own(TableOption.DATE_ORDER, ReadOption.DATE_ORDER);
    return stated.isEmpty() ? Moment.Order.UNKNOWN : Setting.constant(Moment.Order.class, stated);
  }

  /** The lone cell right above the header, or "". */
  public String caption() {
    return header.caption(grid);
  }

  /** The cells above the header. */
  public List<String> titles() {
    return header.titles(grid);
  }

  public boolean has(Field... roles) {
    return Arrays.stream(roles).allMatch(sole::containsKey);
  }

  /** Null where no column has that role for the whole row. */
  public @Nullable Column find(Field role) {
    Column column = sole.get(role);
    if (column != null) {
      asked.set(column.index());
    }
    return column;
  }

  public Column column(Field role) {
    Column column = find(role);
    if (column == null) {
      throw fault(
          "the reading gives no column the role %s. Give it as in %s."
              .formatted(
                  role.column(), context.voiceOfTables().columnHint(role.column(), "HEADER")));
    }
    return column;
  }

  /** Those that have any of these roles, from left to right. */
  public List<Column> columns(Collection<Field> roles) {
    return columns(roles, column -> true);
  }

  public List<Column> columns(Collection<Field> roles, Predicate<Column> test) {
    List<Column> found =
        all().stream()
            .filter(
                column ->
                    column.role() != null && roles.contains(column.role()) && test.test(column))
            .toList();
    found.forEach(column -> asked.set(column.index()));
    return found;
  }

  /** With those that are passed over. */
  public List<Column> all() {
    return List.copyOf(columns.values());
  }

  public Column named(String label) {
    Column column = columns.get(label.strip());
    if (column == null) {
      throw BadInputException.unknown("column", label, columns.keySet()).at(place());
    }
    return column;
  }

  boolean isListed(int index) {
    return listed.get(index);
  }

  /**
   * Makes known the units of its figures. The shop's unit of time and of power is the first that is
   * stated.
   */
  public void declareUnits() {
    Comparator<Column> energyLast =
        Comparator.comparing(column -> roleOf(column).measure() == Concept.ENERGY);
    all().stream()
        .filter(
            column ->
                column.role() != null
                    && roleOf(column).figure().measure() != null
                    && !roleOf(column).isMoment())
        .sorted(energyLast.thenComparing(Table::roleOf).thenComparingInt(Column::group))
        .forEach(column -> declare(roleOf(column).figure(), column));
  }

  private static Field roleOf(Column column) {
    return Objects.requireNonNull(column.role());
  }

  /** What messages call a figure: a wait is read as a time, but keeps its own name. */
  static String nameOf(Field field, Column column) {
    Field role = column.role();
    return (role != null && role.figure() == field ? role : field).column();
  }

  /** Makes known the unit of a column that holds this field. */
  public void declare(Field field, Column column) {
    String unit =
        column.reading().unitIn().isEmpty()
            ? column.unit()
            : cells(named(column.reading().unitIn()))
                .filter(cell -> UnitWords.measureOfCell(cell) == field.measure())
                .map(UnitWords::ofCell)
                .findFirst()
                .orElse("");
    context
        .conversions()
        .declare(field, nameOf(field, column), unit, place(), () -> hint(Field.ENERGY, column));
  }

  public Stream<String> cells(Column column) {
    return body.rows.stream().map(line -> line.get(column.index()));
  }

  public int rowCount() {
    return body.rows.size();
  }

  /** Goes through the rows ahead of reading. Their faults are left for the reading to name. */
  public void lookAhead(Consumer<Row> action) {
    int faults = 0;
    for (int i = 0; i < body.rows.size() && faults < MOST_FAULTS_AHEAD; i++) {
      try {
        action.accept(new Row(this, body.rows.get(i)));
      } catch (BadInputException e) {
        faults++;
      }
    }
  }

  /**
   * Reads each row, and then refuses the faults of all. A role that nothing has asked for is a
   * fault too.
   */
  public void forEachRow(Consumer<Row> action) {
    if (isSaved()) {
      requireSameMark();
    }
    filter.report();
    body.rows.forEach(
        line -> context.notes().attempt(() -> action.accept(new Row(this, line).checked())));
    context.notes().refuseFaults();
    if (body.rows.isEmpty() && reading.part().mayBeEmpty()) {
      return;
    }
    body.requireRows(place());
    for (Column column : columns.values()) {
      if (column.role() != null && column.role() != Field.UNIT && !asked.get(column.index())) {
        throw fault(
            "the role %s of the column %s has no use as it stands in this table of %s. Check its group and what it is of, or give %s."
                .formatted(
                    roleOf(column).column(),
                    label(column),
                    reading.part().content,
                    hintToIgnore(column)));
      }
    }
  }

  /**
   * An export that has gone over to the other decimal mark would have its 1.250 read a thousand
   * times too large.
   */
  private void requireSameMark() {
    String mark = option(TableOption.DECIMAL);
    Numbers.Mark other = mark.equals("comma") ? Numbers.Mark.POINT : Numbers.Mark.COMMA;
    Set<Numbers.Mark> shown =
        all().stream()
            .filter(
                column ->
                    grid.isText()
                        && !mark.isEmpty()
                        && column.role() != null
                        && roleOf(column).isNumber())
            .flatMap(this::cells)
            .map(Numbers::markOf)
            .filter(each -> each != Numbers.Mark.NONE)
            .collect(Collectors.toSet());
    if (shown.equals(Set.of(other, Numbers.Mark.EITHER))) {
      throw changed(grid.name(), "its decimal mark is no " + mark);
    }
  }

  /** An equal figure that was read before, where there is one. */
  BigDecimal shared(BigDecimal value) {
    return known.size() < MOST_KNOWN
        ? known.computeIfAbsent(value, same -> same)
        : known.getOrDefault(value, value);
  }

  /** A column for a message. */
  public String label(Column column) {
    return isBlank(column) ? grid.column(column.index()) : quote(column.name());
  }

  boolean isBlank(Column column) {
    return Labels.isBlank(header.lines(), column.index());
  }

  /** How to set one of its options. */
  public String hint(ReadOption option, String value) {
    return context.voiceOfTables().hint(option, value);
  }

  public String hint(Field field, Column column) {
    return context.voiceOfTables().columnHint(field.column(), reference(column));
  }

  public String hintToIgnore(Column column) {
    return hint(ReadOption.IGNORE, reference(column));
  }

  /** As the user's options name a column. */
  public String reference(Column column) {
    boolean asWritten =
        header.lines().size() == 1
            && header.lines().get(0).texts().filter(column.label()::equals).count() == 1;
    return asWritten || isSaved() ? column.label() : grid.column(column.index());
  }

  public boolean isSaved() {
    return context.voiceOfTables().voice() == ReadOptions.Voice.READING;
  }

  public String place() {
    return header.place(grid);
  }

  /** A topic of this kind of table, by which a saved reading accepts a warning. */
  public String topic(String name) {
    return reading.part().key() + "." + name;
  }

  /** The message names its own place. */
  public void warnOnce(String topic, Supplier<String> message) {
    context.notes().warnOnce(topic(topic), message);
  }

  public void warn(String topic, String message) {
    warnOnce(topic, () -> place() + ": " + message);
  }

  public BadInputException fault(String message) {
    return new BadInputException(message).at(place());
  }
}
