package dev.wattspan.formats.table;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.Notes;
import dev.wattspan.formats.ReadOption;
import dev.wattspan.formats.ReadOptions;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Heading;
import dev.wattspan.shop.BadInputException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellReference;

/**
 * What the user has said of columns, with {@code column}, {@code machine_column} and {@code
 * ignore}.
 */
public final class Statements {
  private static final Pattern POSITION = Pattern.compile("[1-9]\\d{0,4}|[A-Z]{1,2}");

  private final Map<Field, String> fields = new EnumMap<>(Field.class);
  private final List<String> ignored;
  private final List<String> machines;

  Statements(ReadOptions options) {
    List<String> known = Field.statable();
    for (String statement : options.all(ReadOption.COLUMN)) {
      String name = statement.substring(0, statement.indexOf('=')).strip();
      if (!known.contains(name)) {
        throw BadInputException.unknown("column field", name, known);
      }
      String header = statement.substring(statement.indexOf('=') + 1).strip();
      if (fields.put(Field.valueOf(name.toUpperCase(Locale.ROOT)), header) != null) {
        throw new BadInputException("column " + name + " is given twice. Keep one.");
      }
    }
    ignored = options.all(ReadOption.IGNORE);
    machines = options.all(ReadOption.MACHINE_COLUMN);
  }

  public boolean has(Field field) {
    return fields.containsKey(field);
  }

  /** Whether a cell is a header that the user has named. */
  boolean names(String cell) {
    return fields.values().stream()
        .anyMatch(header -> !isPosition(header) && matches(header, cell));
  }

  Optional<Column> column(Field field, List<Column> columns, boolean byPosition) {
    return Optional.ofNullable(fields.get(field))
        .flatMap(header -> find(header, columns, byPosition).findFirst());
  }

  Set<Column> ignored(List<Column> columns, boolean byPosition) {
    return ignored.stream()
        .flatMap(header -> find(header, columns, byPosition))
        .collect(Collectors.toSet());
  }

  /** The columns, with those marked that are said to be machines. */
  List<Column> withMachines(List<Column> columns, boolean byPosition) {
    Set<Column> said =
        machines.stream()
            .flatMap(header -> find(header, columns, byPosition))
            .collect(Collectors.toSet());
    return columns.stream()
        .map(column -> said.contains(column) ? column.asMachine() : column)
        .toList();
  }

  /** A header wins over a position that is spelt the same. */
  private static Stream<Column> find(String header, List<Column> columns, boolean byPosition) {
    List<Column> exact =
        columns.stream().filter(column -> column.text().equalsIgnoreCase(header)).toList();
    List<Column> named =
        exact.isEmpty()
            ? columns.stream().filter(column -> matches(header, column.text())).toList()
            : exact;
    if (!named.isEmpty() || !byPosition || !isPosition(header)) {
      return named.stream();
    }
    int index =
        Character.isDigit(header.charAt(0))
            ? Integer.parseInt(header) - 1
            : CellReference.convertColStringToIndex(header);
    return columns.stream().filter(column -> column.index() == index);
  }

  private static boolean isPosition(String header) {
    return POSITION.matcher(header).matches();
  }

  private static boolean matches(String header, String cell) {
    String plain = Field.plain(header);
    return !plain.isEmpty()
        && (plain.equals(Field.plain(cell))
            || plain.equals(Field.plain(Heading.of(cell).name()))
            || plain.equals(Field.plain(cell.replaceFirst(" ?[(\\[]\\S+/[kMG]Wh[)\\]].*", ""))));
  }

  /** Refuses a statement about a column that none of the files has, or warns if it is harmless. */
  public void requireFound(List<Source> sources, Notes notes) {
    if (fields.isEmpty() && ignored.isEmpty() && machines.isEmpty()) {
      return;
    }
    List<String> headers = sources.stream().flatMap(Source::headers).distinct().toList();
    int width = sources.get(0).width();
    List<Column> places =
        IntStream.range(0, width).mapToObj(index -> Column.of(index, "")).toList();
    Predicate<String> lacking =
        header ->
            headers.stream()
                    .noneMatch(cell -> cell.equalsIgnoreCase(header) || matches(header, cell))
                && find(header, places, true).findAny().isEmpty();
    for (String header : Stream.concat(fields.values().stream(), machines.stream()).toList()) {
      if (lacking.test(header)) {
        throw BadInputException.unknown("column", header, headers)
            .at(
                sources.stream()
                    .map(source -> source.name)
                    .distinct()
                    .collect(Collectors.joining(" and ")));
      }
    }
    ignored.stream()
        .filter(lacking)
        .forEach(
            header ->
                notes.warn(
                    sources.get(0).name + ": there is no column " + quote(header) + " to ignore."));
  }
}
