package dev.wattspan.analysis;

import dev.wattspan.results.Cells;
import dev.wattspan.results.SparkTables;
import dev.wattspan.results.Table;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.Row;

/** Walks sorted rows one group at a time. */
final class Groups {
  private Groups() {}

  static void forEach(Iterator<Row> rows, Table table, String key, Consumer<List<Cells>> action) {
    List<Cells> group = new ArrayList<>();
    while (rows.hasNext()) {
      Cells row = SparkTables.cells(table, rows.next());
      if (!group.isEmpty() && !group.get(0).value(key).equals(row.value(key))) {
        action.accept(group);
        group = new ArrayList<>();
      }
      group.add(row);
    }
    if (!group.isEmpty()) {
      action.accept(group);
    }
  }
}
