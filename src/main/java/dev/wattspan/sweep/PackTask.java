package dev.wattspan.sweep;

import dev.wattspan.io.Location;
import dev.wattspan.results.Sinks;
import dev.wattspan.results.Tables;
import java.util.List;

/** Turns journals into one staged Parquet file for each table that they have rows of. */
final class PackTask {
  private PackTask() {}

  static void pack(List<Location> journals, Location staging) {
    Candidates candidates = new Candidates();
    try (Sinks sinks = new Sinks(staging)) {
      for (Location journal : journals) {
        Journal.read(
            journal,
            row -> {
              if (row.table().name().equals(Tables.CANDIDATES.name())) {
                candidates.offer(row);
              } else {
                sinks.write(row);
              }
            });
      }
      candidates.forEach(sinks::write);
    }
  }
}
