package dev.wattspan.results;

import static dev.wattspan.results.Columns.ENERGY_OBJECTIVE;
import static dev.wattspan.results.Columns.MAKESPAN;
import static dev.wattspan.results.Columns.TIME_OBJECTIVE;
import static dev.wattspan.results.Columns.TOTAL_ENERGY;

import dev.wattspan.io.Location;
import dev.wattspan.io.Parallel;
import dev.wattspan.shop.Figures;
import dev.wattspan.shop.Model;
import java.util.List;

/**
 * Gives the files of older formats the columns that were added since. Other readers take a table's
 * columns from its first file, so no table may hold two kinds. Each file is written whole elsewhere
 * and then moved into place, so the next sweep goes on from wherever this is killed.
 */
public final class Migration {
  private Migration() {}

  /** Call before adding runs. */
  public static void complete(Writer writer) {
    Store store = writer.store();
    for (ResultTable table : List.of(Tables.POINTS, Tables.RUNS)) {
      Parallel.forEach(
          store.listing(table).stream().map(Location.Entry::location).toList(),
          file -> {
            if (ParquetSource.columnCount(file) < table.columns().size()) {
              migrate(writer, table, file);
            }
          });
    }
  }

  /** Gives a row of an older format what is known of its new columns. The others stay null. */
  public static ResultRow filled(ResultRow row) {
    ResultRow filled = row.table().has(Model.IDLE.column()) ? row.setModel(row.model()) : row;
    if (row.table().has(TIME_OBJECTIVE.name()) && row.find(TIME_OBJECTIVE) == null) {
      filled.set(TIME_OBJECTIVE, MAKESPAN.name());
    }
    if (row.table().has(ENERGY_OBJECTIVE.name()) && row.find(ENERGY_OBJECTIVE) == null) {
      filled.set(ENERGY_OBJECTIVE, TOTAL_ENERGY.name());
    }
    if (row.table().has(Columns.ROUND.name()) && row.find(Columns.ROUND) == null) {
      filled.set(Columns.ROUND, 1);
    }
    Figures.Kind setups = Figures.Kind.SETUP_ENERGY;
    return row.table().has(setups.column()) && row.cell(setups.column()) == null
        ? filled.setFigure(setups, 0)
        : filled;
  }

  private static void migrate(Writer writer, ResultTable table, Location file) {
    boolean replaces = file.canReplace();
    Location target = replaces ? file : file.parent().resolve(file.stem() + Pack.MIGRATED);
    if (replaces || !target.exists()) {
      Location draft =
          Derived.draft(
              writer.draft(),
              table,
              out -> ParquetSource.read(table, file, row -> out.accept(filled(row))));
      writer.verify();
      draft.moveTo(target);
    }
    if (!replaces) {
      file.delete();
    }
  }
}
