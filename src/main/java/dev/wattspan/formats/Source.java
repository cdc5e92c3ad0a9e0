package dev.wattspan.formats;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.io.Location;
import dev.wattspan.shop.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A user's file, told by its content to be a workbook or text, and the tables that are in it. */
final class Source {
  final String name;

  /** Null for a workbook. */
  final @Nullable TextFile text;

  private final ReadOptions options;
  private final Conversions conversions;
  private final Notes notes;
  private final List<Grid> sheets;
  private final List<String> used = new ArrayList<>();

  Source(Location file, ReadOptions options, Conversions conversions, Notes notes) {
    this.options = options;
    this.conversions = conversions;
    this.notes = notes;
    name = file.toString();
    byte[] bytes = TextFile.bytes(file);
    boolean workbook = Workbooks.recognises(bytes);
    text = workbook ? null : Encodings.decode(name, bytes, options.get("encoding"), notes);
    sheets = workbook ? Workbooks.read(name, bytes) : List.of();
  }

  /**
   * A text's table, or a workbook's sheet: the named one, or else the only visible one that fits.
   *
   * @param option the option that names the sheet
   */
  Optional<Table> find(String what, String option, Predicate<Table> fits) {
    if (text != null) {
      return table(DelimitedText.read(text));
    }
    String wanted = options.get(option);
    List<Table> found;
    if (wanted.isEmpty()) {
      found =
          sheets.stream()
              .filter(sheet -> !sheet.hidden && !used.contains(sheet.sheet))
              .flatMap(sheet -> table(sheet).stream())
              .filter(fits)
              .toList();
    } else if (wanted.equals("none")) {
      found = List.of();
    } else {
      Grid sheet =
          sheets.stream()
              .filter(each -> each.sheet.strip().equalsIgnoreCase(wanted))
              .findFirst()
              .orElseThrow(
                  () ->
                      BadInputException.unknown(
                              "sheet", wanted, sheets.stream().map(each -> each.sheet).toList())
                          .at(name));
      found =
          List.of(
              table(sheet)
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              sheet.name()
                                  + ": there is no header for "
                                  + what
                                  + ". Add one, or name another sheet.")));
    }
    if (found.size() > 1) {
      throw new BadInputException(
          "%s: the sheets %s could each hold the %s. Choose one with %s."
              .formatted(
                  name,
                  found.stream()
                      .map(table -> quote(table.grid.sheet))
                      .collect(Collectors.joining(", ")),
                  what,
                  ReadOptions.hint(option, "NAME")));
    }
    found.forEach(table -> used.add(table.grid.sheet));
    return found.stream().findFirst();
  }

  /** As {@link #find}, for a table that must be there. */
  Table require(String what, String option, Predicate<Table> fits, String header) {
    return find(what, option, fits).orElseThrow(() -> lacks(what, header));
  }

  BadInputException lacks(String what, String header) {
    return new BadInputException(
        "%s: there is no table of %s here. Give it a header with %s, and rows below it."
            .formatted(name, what, header));
  }

  private Optional<Table> table(Grid grid) {
    return Optional.ofNullable(Header.find(grid))
        .map(header -> new Table(grid, header, options, conversions, notes));
  }

  /** Says which sheets were used, where there were others. */
  void close() {
    List<String> others =
        sheets.stream()
            .filter(sheet -> !sheet.lines.isEmpty() && !used.contains(sheet.sheet))
            .map(sheet -> quote(sheet.sheet))
            .toList();
    if (!others.isEmpty()) {
      notes.warn(
          "%s: using the sheets %s, and passing over %s."
              .formatted(
                  name,
                  used.stream().map(BadInputException::quote).collect(Collectors.joining(", ")),
                  String.join(", ", others)));
    }
  }
}
