package dev.wattspan.formats;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.Header.Column;
import dev.wattspan.shop.BadInputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Reads the two tables that speak of an instance's machines: their figures, and the trips between
 * them.
 */
final class MachineTables {
  private static final List<Field> FIGURES =
      Stream.concat(Stream.of(Field.POWER, Field.CUTTING_POWER), Field.OF_MACHINE.stream())
          .toList();

  private MachineTables() {}

  static boolean holdsFigures(Table table) {
    return (table.has(Field.MACHINE) || table.has(Field.MACHINES))
        && !table.has(Field.JOB)
        && !table.columns(FIGURES).isEmpty();
  }

  static boolean holdsTrips(Table table) {
    return table.has(Field.FROM, Field.TO, Field.TIME)
        || (table.has(Field.FROM) && !table.has(Field.TO) && table.others().size() > 1);
  }

  static void readFigures(Table table, ShopDraft draft, Notes notes) {
    Column machines = table.column(Field.MACHINE, Field.MACHINES);
    table.use(
        "a row for each machine",
        Stream.concat(Stream.of(Field.MACHINE, Field.MACHINES), FIGURES.stream()).toList(),
        List.of());
    table.seeNumbers(table.columns(FIGURES));
    Names names = new Names(draft.machineNames());
    Set<String> unseen = new TreeSet<>(Names.NATURAL);
    unseen.addAll(draft.machineNames());
    table.forEachRow(
        row -> {
          Optional<String> machine = names.find(row.name(machines));
          if (machine.isEmpty()) {
            notes.understood(
                row.get() + ": no operation uses the machine " + quote(row.name(machines)) + ".");
            return;
          }
          unseen.remove(machine.get());
          if (row.number(Field.POWER) != null && row.number(Field.CUTTING_POWER) != null) {
            throw row.fault("both power and cutting_power are given. Keep one.");
          }
          for (Field field : FIGURES) {
            BigDecimal value = row.number(field);
            if (value != null) {
              draft.setFigure(row, machine.get(), field, value);
            }
          }
        });
    if (!unseen.isEmpty()) {
      throw new BadInputException(
          "%s: there is no row for machine %s, which the instance uses. Add one, with the name that the instance gives it."
              .formatted(table.grid.name(), quote(unseen.iterator().next())));
    }
  }

  /** A row for each trip, or a matrix with "from" in its corner. */
  static void readTrips(Table table, ShopDraft draft, Conversions conversions, Notes notes) {
    Column from = table.column(Field.FROM);
    boolean matrix = !table.has(Field.TO) && !table.has(Field.TIME);
    List<Column> times = matrix ? table.others() : List.of(table.column(Field.TIME));
    table.use(
        matrix ? "a matrix of trips" : "a row for each trip",
        List.of(Field.FROM, Field.TO, Field.TIME),
        times);
    times.forEach(
        column -> conversions.declare(Field.TIME, matrix ? column.unit() : "", table.place()));
    table.seeNumbers(times);
    Names names = new Names(draft.machineNames());
    Column to = matrix ? from : table.column(Field.TO);
    table.forEachRow(
        row -> {
          for (Column column : times) {
            List<String> ends = List.of(row.name(from), matrix ? column.name() : row.name(to));
            List<String> found = ends.stream().flatMap(end -> names.find(end).stream()).toList();
            if (found.size() < 2) {
              String stranger = names.find(ends.get(0)).isEmpty() ? ends.get(0) : ends.get(1);
              notes.warnOnce(
                  "trip",
                  () ->
                      row.get()
                          + ": the instance has no machine "
                          + quote(stranger)
                          + ", so trips such as this are passed over.");
            } else if (!matrix || !StandIns.isDash(row.text(column))) {
              addTrip(row, column, found, draft);
            }
          }
        });
    requireTrips(table, draft, notes);
  }

  private static void addTrip(Row row, Column column, List<String> ends, ShopDraft draft) {
    BigDecimal time = row.number(Field.TIME, column, row.text(column));
    if (ends.get(0).equals(ends.get(1)) && time.signum() > 0) {
      throw row.fault(
          column, "a job that stays on its machine does not travel. Give it time 0, or none.");
    }
    draft.addTrip(row, ends.get(0), ends.get(1), time);
  }

  private static void requireTrips(Table table, ShopDraft draft, Notes notes) {
    List<String> names = draft.machineNames();
    if (names.size() > 1 && !draft.hasTrips()) {
      throw table.fault(
          "no trip here joins two of the instance's machines. Use its names, such as "
              + quote(names.get(0))
              + ".");
    }
    for (String from : names) {
      for (String to : names) {
        if (!from.equals(to) && !draft.hasTrip(from, to)) {
          notes.warn(
              "%s: trips that are not given, such as %s to %s, take no time. Each direction needs its own."
                  .formatted(table.grid.name(), quote(from), quote(to)));
          return;
        }
      }
    }
  }
}
