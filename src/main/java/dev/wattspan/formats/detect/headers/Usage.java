package dev.wattspan.formats.detect.headers;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.operations.TickCells;
import dev.wattspan.formats.words.Concept;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Ratios;
import dev.wattspan.formats.words.UnitWords;
import dev.wattspan.shop.BadInputException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Accounts for every column of a table, once its layout has said which it needs. */
record Usage(RawTable table, List<Field> fields, Collection<RawColumn> alsoUsed) {
  /** A header like these, misspelt, would leave a figure at 0. */
  private static final Pattern FIGURE = Pattern.compile(".*(power|idle|startup|restart|功率).*");

  private static final Pattern STATUS =
      Pattern.compile("(?iu).*(status|state|active|enabled|estado|状态).*");

  /** Anything shorter is a code, such as that of a unit. */
  private static final int SHORTEST_TEXT = 3;

  void settle() {

    fields.forEach(this::requireOneColumn);
    Set<RawColumn> used = new HashSet<>(alsoUsed);
    fields.forEach(field -> used.add(table.column(field)));
    for (RawColumn column : table.all()) {
      if (!used.contains(column)
          && !column.name().isEmpty()
          && !table.unitColumns().contains(column)
          && !table.kept.containsKey(column.index())) {
        passOver(column);
      }
    }

    for (Field field : fields) {
      RawColumn column = table.column(field);

      if (table.rowCount() > 0
          && table.evidence().cells(column).stream().allMatch(String::isEmpty)
          && field != Field.PREDECESSOR
          && field != Field.SUCCESSOR) {
        warn("the column " + table.label(column) + " is empty.");
      } else if (!table.surelyHas(field)
          && column.field() == field
          && column.heading().subject().isEmpty()) {
        table.guess(field, column, "its header comes nearest");
      }
    }
  }

  private void requireOneColumn(Field field) {
    RawColumn rival = table.roles.rivals.get(field);
    if (rival != null && !alsoUsed.contains(rival)) {
      RawColumn first = table.column(field);
      throw table.fault(
          "the columns %s and %s could each be the %s. Choose with %s or %s."
              .formatted(
                  table.label(first),
                  table.label(rival),
                  field.column(),
                  table.hint(field, first),
                  table.hint(field, rival)));
    }
  }

  private void passOver(RawColumn column) {
    Field field = column.field();
    boolean doubtful =
        field == null
            ? FIGURE.matcher(Field.plain(column.name())).matches()
            : field == Field.POWER
                || ((field.isPower() || Field.OF_MACHINE.contains(field)) && !table.has(field));
    if (doubtful
        && !column.heading().isSure()
        && table.takes(Field.IDLE_POWER)
        && table.evidence().isNumeric(column)) {
      List<String> figures =
          Stream.concat(Stream.of(Field.POWER, Field.CUTTING_POWER), Field.OF_MACHINE.stream())
              .map(Field::column)
              .toList();
      Field nearest =
          Field.valueOf(
              BadInputException.nearest(column.name(), figures)
                  .orElseThrow()
                  .toUpperCase(Locale.ROOT));
      Field likely = field == null || field == Field.POWER ? nearest : field;
      throw table.fault(
          "the column %s may hold a figure of energy, but its header does not say which. Did you mean %s? Give %s, or %s."
              .formatted(
                  table.label(column),
                  quote(likely.column()),
                  table.hint(likely, column),
                  table.hintToIgnore(column)));
    }
    if (field != null && fields.contains(field) && column.heading().has(Concept.NAME)) {
      table
          .context
          .notes()
          .understood(
              table.grid.name()
                  + ": "
                  + table.label(column)
                  + " is a second name, and is not used.");
    } else if (!LeftOut.speaksOf(
            table, column, alsoUsed.stream().noneMatch(used -> used.field() == field))
        && !table.mentioned.contains(column)
        && !holdsFigures(column)) {
      table
          .context
          .notes()
          .passedOver(table.grid.name(), "column " + table.label(column), mayMatter(column));
    }
  }

  /**
   * Figures of no known meaning may matter, and so may a status, by which some rows are not meant.
   */
  private boolean mayMatter(RawColumn column) {
    Field field = column.field();
    boolean known =
        field == Field.LABEL
            || (field == Field.ASIDE && column.heading().isSure())
            || column.heading().has(Concept.ID);
    Evidence evidence = table.evidence();
    return STATUS.matcher(column.name()).matches()
        ? Set.copyOf(evidence.cells(column)).size() > 1
        : !known
            && (evidence.isNumeric(column)
                || evidence.all(column, cell -> cell.length() < SHORTEST_TEXT));
  }

  /** Warns of an unused column of times, powers or energies. */
  private boolean holdsFigures(RawColumn column) {
    Field field = column.field();
    boolean figures =
        (column.heading().isFigure()
                || (field == null && UnitWords.measureOfCell(column.unit()) != null))
            && table.evidence().fits(field == null ? Field.TIME : field, column);
    if (figures) {
      boolean addend =
          field == Field.TIME
              && fields.contains(Field.TIME)
              && table.takes(Field.LOT_TIME)
              && !table.has(Field.LOT_TIME)
              && !table.evidence().all(column, TickCells::isSign);
      boolean forPieces = Ratios.hasBasis(column.unit()) && !Ratios.isForLot(column.unit());
      table
          .context
          .notes()
          .leftOut(
              "%s: the column %s is not used, though it holds %s.%s"
                  .formatted(
                      table.grid.name(),
                      table.label(column),
                      field != null && field.isMoment()
                          ? "points in time"
                          : "figures of time or energy",
                      !addend
                          ? ""
                          : " If it adds to each operation's time, give %s."
                              .formatted(
                                  forPieces
                                      ? table.hint(Field.TIME, column)
                                          + " and "
                                          + table.hint(Field.LOT_TIME, table.column(Field.TIME))
                                      : table.hint(Field.LOT_TIME, column))));
    }
    return figures;
  }

  private void warn(String message) {
    table.context.notes().warn(table.grid.name() + ": " + message);
  }
}
