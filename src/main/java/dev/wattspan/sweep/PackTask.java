package dev.wattspan.sweep;

import dev.wattspan.io.Location;
import dev.wattspan.results.Cells;
import dev.wattspan.results.ParquetSink;
import dev.wattspan.results.Table;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns journals into one staged Parquet file for each table that they have rows of. */
final class PackTask implements AutoCloseable {
  private final Location staging;
  private final Map<String, ParquetSink> sinks = new HashMap<>();

  private PackTask(Location staging) {
    this.staging = staging;
  }

  static void pack(List<Location> journals, Location staging) {
    Candidates candidates = new Candidates();
    try (PackTask task = new PackTask(staging)) {
      for (Location journal : journals) {
        Journal.read(
            journal,
            row -> {
              if (row.table().name().equals(Tables.CANDIDATES.name())) {
                candidates.offer(row);
              } else {
                task.write(row);
              }
            });
      }
      candidates.forEach(task::write);
    }
  }

  void write(Cells row) {
    Table table = row.table();
    sinks
        .computeIfAbsent(
            table.name(), unused -> new ParquetSink(table, Writer.staged(staging, table)))
        .write(row);
  }

  @Override
  public void close() {
    sinks.values().forEach(ParquetSink::close);
  }
}
