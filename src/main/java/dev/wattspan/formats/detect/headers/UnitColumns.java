package dev.wattspan.formats.detect.headers;

import dev.wattspan.formats.cells.Clocks;
import dev.wattspan.formats.reading.ColumnReading;
import dev.wattspan.formats.words.Concept;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Heading;
import dev.wattspan.formats.words.Marks;
import dev.wattspan.formats.words.UnitWords;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that give the unit of each row's figures, found by their content. */
final class UnitColumns {
  private final RawTable table;
  private final Map<RawColumn, Concept> measures = new LinkedHashMap<>();

  /** From a title such as "Times (min)", or from the file as a whole. */
  private final Map<Field, String> titled = new EnumMap<>(Field.class);

  UnitColumns(RawTable table) {
    this.table = table;
    for (String unit : table.grid.units) {
      Stream.of(Field.values())
          .filter(field -> field.measure() == UnitWords.measure(unit))
          .forEach(field -> titled.put(field, unit));
    }
    for (Heading title : List.of(table.title(), Heading.of(table.caption()), table.corner)) {
      if (title.isSure() && title.isFigure() && UnitWords.measure(title.unit()) != null) {
        titled.put(Objects.requireNonNull(title.field()), title.unit());
      }
    }
    for (RawColumn column : table.all()) {
      boolean headed =
          column.field() == Field.UNIT
              || (column.name().matches("(?iu).*(unit|uom|einheit)")
                  && holdsUnits(table.evidence(), column))
              || column.equals(table.roles.columns.get(Field.UNIT));
      RawColumn time = table.roles.columns.get(Field.TIME);
      // Initials such as HR or MW are no units, so with no header to say so it must follow the
      // times.
      if (headed
          || (time != null
              && column.index() == time.index() + 1
              && !table.roles.columns.containsValue(column))) {
        List<String> cells =
            table.evidence().cells(column).stream().filter(cell -> !Marks.isDash(cell)).toList();
        cells.stream()
            .map(UnitWords::measureOfCell)
            .filter(Objects::nonNull)
            .findFirst()
            .filter(
                measure ->
                    headed
                        || cells.stream()
                            .allMatch(
                                cell ->
                                    UnitWords.measureOfCell(cell) == Concept.TIME
                                        && !cell.matches("\\p{Lu}{1,2}|[ds]")))
            .ifPresent(measure -> measures.put(column, measure));
      }
    }
  }

  boolean contains(RawColumn column) {
    return measures.containsKey(column);
  }

  /** Of several, the first to the right of the figure, or else the last. */
  private @Nullable RawColumn of(Field field, RawColumn figure) {
    RawColumn found = null;
    for (Map.Entry<RawColumn, Concept> entry : measures.entrySet()) {
      if (entry.getValue() == field.measure()
          && (entry.getKey().field() != Field.SETUP_TIME || figure.field() == Field.SETUP_TIME)
          && (entry.getKey().field() != Field.WAIT || figure.field() == Field.WAIT)
          && (found == null || found.index() < figure.index())) {
        found = entry.getKey();
      }
    }
    return found;
  }

  /**
   * With the unit that its header or a title gives, or else the column that gives one in each row.
   */
  ColumnReading reading(
      Field role, Field field, RawColumn figure, String of, int group, List<String> labels) {
    boolean own =
        field.isTime()
            || figure.equals(table.roles.columns.get(field))
            || UnitWords.measure(figure.unit()) == field.measure();
    String headed = own ? figure.unit() : "";
    // A header such as "Time per piece" leaves the unit itself open.
    boolean open = headed.isEmpty() || headed.startsWith("/");
    RawColumn units = open ? of(field, figure) : null;
    if (units != null) {
      return new ColumnReading(role, headed, labels.get(units.index()), of, group);
    }
    String unit = open ? titled.getOrDefault(field, "") + headed : headed;
    boolean durations =
        unit.isEmpty()
            && field.isTime()
            && table.context.conversions().isUnitOpen()
            && table.evidence().filled(figure).stream().anyMatch(Clocks::isIso);
    return new ColumnReading(role, durations ? "min" : unit, "", of, group);
  }

  static boolean holdsUnits(Evidence evidence, RawColumn column) {
    return evidence.all(column, cell -> UnitWords.measureOfCell(cell) != null);
  }
}
