package dev.wattspan.plan;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.ReadOptions;
import dev.wattspan.formats.reading.ColumnReading;
import dev.wattspan.formats.reading.Part;
import dev.wattspan.formats.reading.Reading;
import dev.wattspan.formats.reading.TableOption;
import dev.wattspan.formats.reading.TableReading;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.UnitWords;
import dev.wattspan.shop.BadInputException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A reading as the value of an instance's key {@code reading}. */
final class ReadingYaml {
  private static final String TABLES = "tables";
  private static final String UNUSED = "unused_sheets";
  private static final String ACCEPT = "accept";
  private static final String TABLE = "table";
  private static final String COLUMNS = "columns";
  private static final String IGNORE = "ignore";
  private static final List<String> TABLE_KEYS =
      Stream.concat(
              Stream.of(TABLE, COLUMNS), Stream.of(TableOption.values()).map(TableOption::key))
          .toList();
  private static final List<String> COLUMN_KEYS = List.of("role", "unit", "unit_in", "of", "group");
  private static final Pattern BARE =
      Pattern.compile("[\\p{L}\\p{N}]([\\p{L}\\p{N}_ ./()-]*[\\p{L}\\p{N}.)])?");

  private ReadingYaml() {}

  static Reading read(Yaml node) {
    Map<String, Yaml> entries = node.entries("reading key", List.of(TABLES, UNUSED, ACCEPT));
    Reading reading =
        new Reading(
            required(node, entries, TABLES).items().stream().map(ReadingYaml::table).toList(),
            texts(entries.get(UNUSED)),
            texts(entries.get(ACCEPT)));
    if (reading.of(Part.OPERATIONS).isEmpty()) {
      throw node.fault(
          "this reading has no table of operations. Add one, or save the reading again.");
    }
    for (Part part : List.of(Part.MACHINES, Part.JOBS, Part.TARIFF)) {
      if (reading.of(part).size() > 1) {
        throw node.fault(
            "this reading has several tables of %s. Keep one.".formatted(part.content));
      }
    }
    return reading;
  }

  private static Yaml required(Yaml node, Map<String, Yaml> entries, String key) {
    return Optional.ofNullable(entries.get(key))
        .orElseThrow(() -> node.fault("the key " + quote(key) + " is missing here. Add it."));
  }

  private static List<String> texts(@Nullable Yaml list) {
    return list == null ? List.of() : list.items().stream().map(Yaml::text).toList();
  }

  private static TableReading table(Yaml node) {
    Map<String, Yaml> entries = node.entries("table key", TABLE_KEYS);
    Map<TableOption, List<String>> options = new EnumMap<>(TableOption.class);
    for (TableOption option : TableOption.values()) {
      Yaml value = entries.get(option.key());
      if (value != null) {
        options.put(
            option,
            (option.isRepeatable() ? value.items() : List.of(value))
                .stream().map(item -> item.read(option::checked)).toList());
      }
    }
    Map<String, ColumnReading> columns = new LinkedHashMap<>();
    Optional.ofNullable(entries.get(COLUMNS))
        .ifPresent(
            map ->
                map.entries("header")
                    .forEach((header, column) -> columns.put(header, column(column))));
    return new TableReading(
        required(node, entries, TABLE)
            .read(name -> constant(TABLE, name, List.of(Part.values()), Part::key)),
        options,
        columns);
  }

  private static ColumnReading column(Yaml node) {
    Map<String, Yaml> entries =
        node.isMap() ? node.entries("column key", COLUMN_KEYS) : Map.of("role", node);
    UnaryOperator<String> text =
        key -> Optional.ofNullable(entries.get(key)).map(Yaml::text).orElse("");
    Yaml role = required(node, entries, "role");
    if (!text.apply("group").matches("\\d{0,6}")) {
      throw node.fault("group is no number. Give one from 1.");
    }
    return role.text().equals(IGNORE)
        ? ColumnReading.IGNORED
        : new ColumnReading(
            role.read(name -> constant("role", name, List.of(Field.values()), Field::column)),
            UnitWords.ofCell(text.apply("unit")),
            text.apply("unit_in"),
            text.apply("of"),
            Integer.parseInt("0" + text.apply("group")));
  }

  private static <T> T constant(String what, String name, List<T> values, Function<T, String> key) {
    return values.stream()
        .filter(value -> key.apply(value).equals(name))
        .findFirst()
        .orElseThrow(
            () -> BadInputException.unknown(what, name, values.stream().map(key).toList()));
  }

  /** Its lines, with no indent of their own. */
  static String write(Reading reading) {
    StringBuilder text = new StringBuilder(TABLES + ":\n");
    for (TableReading table : reading.tables()) {
      text.append("  - %s: %s\n".formatted(TABLE, table.part().key()));
      table
          .options()
          .forEach(
              (option, values) ->
                  text.append(
                      "    %s: %s\n"
                          .formatted(
                              option.key(),
                              values.size() == 1 ? scalar(values.get(0)) : list(values))));
      text.append(table.columns().isEmpty() ? "" : "    " + COLUMNS + ":\n");
      table
          .columns()
          .forEach(
              (header, column) ->
                  text.append("      %s: %s\n".formatted(scalar(header), write(column))));
    }
    if (!reading.unusedSheets().isEmpty()) {
      text.append(UNUSED + ": " + list(reading.unusedSheets()) + "\n");
    }
    if (!reading.accepted().isEmpty()) {
      text.append(
          ACCEPT
              + ":  # Warnings that are not given again. Delete a line to get its warning back.\n");
      reading.accepted().forEach(topic -> text.append("  - " + scalar(topic) + "\n"));
    }
    return text.toString();
  }

  private static String write(ColumnReading column) {
    String role = column.role() == null ? IGNORE : column.role().column();
    List<String> values =
        List.of(
            role,
            column.unit(),
            column.unitIn(),
            column.of(),
            column.group() == 0 ? "" : Integer.toString(column.group()));
    List<String> entries =
        IntStream.range(0, values.size())
            .filter(i -> !values.get(i).isEmpty())
            .mapToObj(i -> COLUMN_KEYS.get(i) + ": " + scalar(values.get(i)))
            .toList();
    return entries.size() == 1 ? role : "{" + String.join(", ", entries) + "}";
  }

  private static String list(List<String> values) {
    return values.stream().map(ReadingYaml::scalar).collect(Collectors.joining(", ", "[", "]"));
  }

  /** A user's text stays text. */
  static String scalar(String text) {
    return BARE.matcher(text).matches() ? text : ReadOptions.literal(text);
  }
}
