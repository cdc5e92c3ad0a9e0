package dev.wattspan.results;

import dev.wattspan.io.Location;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;

/** Writes rows of several tables into a folder, a file for each table that has any. */
public final class Sinks implements AutoCloseable {
  private final Location folder;
  private final Map<String, ParquetSink> sinks = new HashMap<>();

  public Sinks(Location folder) {
    this.folder = folder;
  }

  public static Location file(Location folder, ResultTable table) {
    return folder.resolve(table.name() + ".parquet");
  }

  public void write(ResultRow row) {
    open(row.table()).write(row);
  }

  /** Gives a table its file, even if it gets no rows. */
  public ParquetSink open(ResultTable table) {
    return sinks.computeIfAbsent(
        table.name(), unused -> new ParquetSink(table, file(folder, table)));
  }

  /** Of the files so far. */
  public int count() {
    return sinks.size();
  }

  @Override
  public void close() {
    close(sinks.values().iterator());
  }

  /** Closes them all, even where one fails. */
  private static void close(Iterator<ParquetSink> open) {
    if (open.hasNext()) {
      ParquetSink sink = open.next();
      try (sink) {
        close(open);
      }
    }
  }
}
