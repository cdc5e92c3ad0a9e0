package dev.wattspan.results;

import dev.wattspan.io.Location;
import java.util.HashMap;
import java.util.Map;

/** Writes rows of several tables into a staging folder, a file for each table. */
public final class Sinks implements AutoCloseable {
  private final Location staging;
  private final Map<String, ParquetSink> sinks = new HashMap<>();

  public Sinks(Location staging) {
    this.staging = staging;
  }

  public void write(Cells row) {
    open(row.table()).write(row);
  }

  /** Makes sure that the table has a file, rows or none. */
  ParquetSink open(Table table) {
    return sinks.computeIfAbsent(
        table.name(), unused -> new ParquetSink(table, Writer.staged(staging, table)));
  }

  @Override
  public void close() {
    sinks.values().forEach(ParquetSink::close);
  }
}
