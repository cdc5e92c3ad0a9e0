package dev.wattspan.formats;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.Header.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Cuts a row into its options, still as text, in each form that a table of operations may have. */
final class RowOptions {
  /** A slash cell of five or seven numbers has these; the paper's has the first five. */
  static final List<Field> SLASHED =
      List.of(
          Field.TIME,
          Field.POWER,
          Field.STARTUP_TIME,
          Field.STARTUP_POWER,
          Field.IDLE_POWER,
          Field.RESTART_TIME,
          Field.RESTART_ENERGY);

  private static final Pattern BRACKETS = Pattern.compile("^[\\[{(] ?| ?[\\]})]$");
  private static final Pattern STRONG = Pattern.compile(" ?[;；/|、] ?");
  private static final Pattern COMMA = Pattern.compile(" ?[,，] ?");
  private static final Pattern SPACED_COMMA = Pattern.compile(", ");
  private static final Pattern SPACE = Pattern.compile(" ");
  private static final Pattern NUMBERED = Pattern.compile("(?i)m?\\d+");
  private static final Pattern PAIR =
      Pattern.compile(
          "\\G([^:：=(（;,，；]{1,100}?) ?[:：=(（] ?(\\d{1,20}(?:\\.\\d{1,20})?)[)）]?[ ,;，；、/]*");

  /** A figure of an option, and the column that it stands in. */
  record Figure(Field field, Column column, String text) {}

  /** A machine and its figures, of which the time is the first. */
  record Option(String machine, List<Figure> figures) {
    Figure time() {
      return figures.get(0);
    }
  }

  private RowOptions() {}

  static List<Option> ofMatrix(Row row, List<Column> machines, List<Column> shared) {
    List<Option> options = new ArrayList<>();
    for (Column machine : machines) {
      String cell = row.text(machine);
      String[] parts =
          StandIns.isMark(cell) || cell.startsWith(Grid.UNUSABLE)
              ? new String[] {cell}
              : cell.split(" ?[/／] ?", -1);
      if (!List.of(1, 2, 5, 7).contains(parts.length)) {
        throw row.fault(
            machine,
            "%s has %s numbers. Give a time, time/power, or time/power/startup_time/startup_power/idle_power."
                .formatted(quote(cell), parts.length));
      }
      List<Figure> figures = new ArrayList<>();
      for (int i = 0; i < parts.length; i++) {
        figures.add(new Figure(SLASHED.get(i), machine, parts[i]));
      }
      shared.forEach(column -> figures.add(figure(column, row.text(column))));
      options.add(new Option(SpreadsheetText.unguard(machine.name()), figures));
    }
    return options;
  }

  /** A row of the long form, or one with lists. The first of the figures' columns is the time's. */
  static List<Option> ofLists(Row row, Column machine, List<Column> figures) {
    String cell = row.name(machine);
    String times = row.text(figures.get(0));
    List<String> names = List.of(cell);
    if (cell.length() > 1 && !NUMBERED.matcher(cell).matches()) {
      List<String> parts = split(cell, 0);
      boolean numbered = parts.stream().allMatch(part -> NUMBERED.matcher(part).matches());
      boolean spaced = !STRONG.matcher(cell).find() && !COMMA.matcher(cell).find();
      // "Mill 1" with a time of "2,5" is one machine, and "Mill, Lathe" with "2,5" two.
      boolean matched =
          parts.size() > 1
              && (spaced
                  ? times.split(" ", -1).length == parts.size()
                  : split(times, parts.size()).size() == parts.size());
      names = numbered || matched || (machine.field() == Field.MACHINES && !spaced) ? parts : names;
    }
    if (machine.field() == Field.MACHINES && cell.matches("\\d+\\.\\d+")) {
      throw row.fault(
          machine,
          quote(cell)
              + " looks like a list that a spreadsheet took for a number. Write it with"
              + " semicolons.");
    }
    List<Option> options = new ArrayList<>();
    names.forEach(name -> options.add(new Option(name, new ArrayList<>())));
    for (Column column : figures) {
      String text = row.text(column);
      List<String> parts =
          names.size() == 1 ? List.of(unbracketed(text)) : split(text, names.size());
      if ((parts.size() != 1 && parts.size() != names.size())
          || (names.size() == 1
              && machine.field() == Field.MACHINES
              && row.delimiter() == ','
              && text.contains(","))) {
        throw row.fault(
            column,
            "%s has %s figures for %s machines. Give one for each."
                .formatted(quote(text), split(text, 0).size(), names.size()));
      }
      for (int i = 0; i < names.size(); i++) {
        options.get(i).figures.add(figure(column, parts.get(parts.size() == 1 ? 0 : i)));
      }
    }
    return options;
  }

  /** A cell such as {@code M1:10, M2:15} or {@code M1(10) M2(15)}. */
  static List<Option> ofPairs(Row row, Column machine, List<Column> shared) {
    String cell = row.name(machine);
    List<Option> options = new ArrayList<>();
    int end = 0;
    for (Matcher pair = PAIR.matcher(cell); pair.find(); end = pair.end()) {
      List<Figure> figures =
          new ArrayList<>(List.of(new Figure(Field.TIME, machine, pair.group(2))));
      shared.forEach(column -> figures.add(figure(column, row.text(column))));
      options.add(new Option(pair.group(1), figures));
    }
    if (end < cell.length()) {
      throw row.fault(
          machine,
          "there is no column \"time\", and "
              + quote(cell)
              + " holds no times. Add the column, or write \"M1:10, M2:15\".");
    }
    return options;
  }

  private static Figure figure(Column column, String text) {
    return new Figure(Objects.requireNonNull(column.field()), column, text);
  }

  private static String unbracketed(String text) {
    return text.length() > 2 && "[{(".indexOf(text.charAt(0)) >= 0
        ? BRACKETS.matcher(text).replaceAll("")
        : text;
  }

  /** By the separator that gives the expected number of parts, or else by the first that occurs. */
  private static List<String> split(String cell, int expected) {
    String text = unbracketed(cell);
    List<List<String>> ways =
        Stream.of(STRONG, COMMA, SPACED_COMMA, SPACE)
            .map(separator -> List.of(separator.split(text, -1)))
            .toList();
    return ways.stream()
        .filter(parts -> parts.size() == expected)
        .findFirst()
        .or(() -> ways.stream().filter(parts -> parts.size() > 1).findFirst())
        .orElse(List.of(text));
  }
}
