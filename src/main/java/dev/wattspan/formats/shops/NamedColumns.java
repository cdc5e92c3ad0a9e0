package dev.wattspan.formats.shops;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.Notes;
import dev.wattspan.formats.ReadOptions;
import dev.wattspan.formats.bytes.Encodings;
import dev.wattspan.formats.cells.DelimitedText;
import dev.wattspan.formats.cells.Grid;
import dev.wattspan.formats.cells.Numbers;
import dev.wattspan.formats.cells.Unusable;
import dev.wattspan.formats.table.Source;
import dev.wattspan.formats.words.Names;
import dev.wattspan.formats.words.SpreadsheetText;
import dev.wattspan.io.Location;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table that a program wrote, such as another solver's results. Nothing is guessed of it: a
 * column means what its header says in the words of our own tables, and figures are in the shop's
 * own units.
 */
public final class NamedColumns {
  /** The header is the first row that has this column. */
  public static final String INSTANCE = "instance";

  private final Grid grid;
  private final List<Grid.Line> lines;
  private final Grid.Line header;
  private final Map<String, Integer> places = new LinkedHashMap<>();
  private final Numbers numbers;

  /** The {@code numeric} columns together show the decimal mark. */
  public NamedColumns(Location file, Collection<String> numeric, Notes notes) {
    String name = file.toString();
    Source source =
        new Source(file, bytes -> Encodings.detect(name, bytes, ReadOptions.NONE, notes), notes);
    List<Grid> grids =
        source
            .sheets(text -> DelimitedText.detect(text, line -> isHeader(line) ? line.size() : 0))
            .values()
            .stream()
            .filter(sheet -> !sheet.hidden && sheet.lines.stream().anyMatch(NamedColumns::isHeader))
            .toList();
    if (grids.size() != 1) {
      throw new BadInputException(
          name
              + (grids.isEmpty()
                  ? ": no header here has the column \"instance\". Add it, with each shop's name as"
                      + " the results have it."
                  : ": several sheets have the column \"instance\". Keep one."));
    }
    grid = grids.get(0);
    header = grid.lines.stream().filter(NamedColumns::isHeader).findFirst().orElseThrow();
    // Files that were joined end to end repeat their header.
    lines =
        grid.lines.stream()
            .filter(line -> line.number > header.number && !line.repeats(header))
            .toList();
    if (lines.isEmpty()) {
      throw new BadInputException(grid.name() + ": there are no rows below the header. Add some.");
    }
    for (int place = 0; place < header.size(); place++) {
      if (!header.get(place).isEmpty() && places.put(key(header.get(place)), place) != null) {
        throw new BadInputException(
                "the column %s stands twice. Keep one.".formatted(quote(header.get(place))))
            .at(grid.place(header.number));
      }
    }
    Set<Numbers.Mark> shown =
        numeric.stream()
            .filter(this::has)
            .flatMap(column -> rows().map(row -> Numbers.markOf(row.text(column))))
            .collect(Collectors.toSet());
    boolean points = shown.contains(Numbers.Mark.POINT);
    numbers =
        new Numbers(
            grid.delimiter,
            points == shown.contains(Numbers.Mark.COMMA) ? "" : points ? "point" : "comma",
            "another number whose decimal mark is clearly a point");
  }

  private static String key(String header) {
    return header.toLowerCase(Locale.ROOT).replaceAll("[\\s-]+", "_");
  }

  private static boolean isHeader(Grid.Line line) {
    return line.texts().map(NamedColumns::key).anyMatch(INSTANCE::equals);
  }

  public String name() {
    return grid.name();
  }

  public boolean has(String column) {
    return places.containsKey(column);
  }

  /** Refuses a table that lacks a column. {@code why} says what to add it for. */
  public void require(String column, String why) {
    if (!has(column)) {
      throw new BadInputException(
              "there is no column %s. Add it %s, with no unit in its header. The columns are: %s."
                  .formatted(
                      quote(column),
                      why,
                      places.keySet().stream()
                          .map(BadInputException::quote)
                          .collect(Collectors.joining(", "))))
          .at(grid.place(header.number));
    }
  }

  /** The columns that are not among some. */
  public List<String> besides(Collection<String> known) {
    return places.keySet().stream().filter(column -> !known.contains(column)).toList();
  }

  public Stream<Cells> rows() {
    return lines.stream().map(Cells::new);
  }

  /** A row below the header. */
  public final class Cells {
    private final Grid.Line line;

    private Cells(Grid.Line line) {
      this.line = line;
      boolean stray =
          IntStream.range(header.size(), line.size()).anyMatch(place -> !line.get(place).isEmpty());
      if (grid.isText() && (stray || line.size() < header.size())) {
        throw fault(
            "there are %s cells, and the header has %s. Quote any cell that holds a delimiter, and write empty cells out."
                .formatted(line.size(), header.size()));
      }
    }

    public String place() {
      return grid.place(line.number);
    }

    public BadInputException fault(String message) {
      return new BadInputException(message).at(place());
    }

    /** Empty where the table lacks the column. */
    public String text(String column) {
      return line.get(places.getOrDefault(column, -1));
    }

    public String name(String column) {
      String text = text(column);
      if (text.isEmpty() || Unusable.is(text)) {
        throw fault(
            column
                + (text.isEmpty()
                    ? " is empty. Fill it in."
                    : " is " + Unusable.reason(text) + "."));
      }
      return SpreadsheetText.unguard(text);
    }

    /** To the digits that a double holds, so that 0.30000000000000004 is 0.3. */
    public BigDecimal number(String column) {
      String text = name(column);
      try {
        BigDecimal value =
            numbers.parse(column, text).round(new MathContext(Decimals.EXACT_DIGITS));
        if (value.precision() - value.scale() > Decimals.EXACT_DIGITS) {
          throw new BadInputException(
              "%s %s is too large. Check its unit.".formatted(column, quote(text)));
        }
        return Decimals.normal(
            value.setScale(Math.min(value.scale(), Decimals.EXACT_DIGITS), RoundingMode.HALF_EVEN));
      } catch (BadInputException e) {
        throw e.at(place());
      }
    }

    /** Null where the cell is empty, or the table lacks the column. */
    public @Nullable BigDecimal optional(String column) {
      return text(column).isEmpty() ? null : number(column);
    }

    /** The instance among some whose name it gives, perhaps as the name of its file. */
    public Optional<String> instanceAmong(Collection<String> names) {
      String given = name(INSTANCE);
      String stem = given.replaceFirst(".*[/\\\\]", "").replaceFirst("\\.\\p{Alpha}\\w{1,3}$", "");
      return Stream.of(given, Names.plain(given), stem)
          .filter(names::contains)
          .findFirst()
          .or(
              () ->
                  Optional.of(names.stream().filter(stem::equalsIgnoreCase).toList())
                      .filter(found -> found.size() == 1)
                      .map(found -> found.get(0)));
    }
  }
}
