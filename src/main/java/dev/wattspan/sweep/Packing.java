package dev.wattspan.sweep;

import dev.wattspan.io.Location;
import dev.wattspan.io.Parallel;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Sinks;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Tasks;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.spark.sql.SparkSession;

/** Turns journals into packs: one staged Parquet file for each table that they have rows of. */
final class Packing {
  /** Bounds a pack's time, and the size of a table's files. */
  private static final long MOST_BYTES = 96 << 20;

  // Less than either of these is not worth a task and its files.
  private static final long LEAST_BYTES = 8 << 20;
  private static final int LEAST_JOURNALS = 256;

  /** How much of the journals a task fetches at once. */
  private static final long FETCH_BYTES = 8 << 20;

  /** A pack in a staging folder. */
  record Staged(String name, int files) implements Serializable {}

  private Packing() {}

  /**
   * Shares the journals among about so many tasks, and returns the packs' folders in {@code
   * staging}.
   */
  static List<String> pack(
      SparkSession spark, List<Location.Entry> journals, int spread, Location staging) {
    long share = journals.stream().mapToLong(Location.Entry::size).sum() / spread + 1;
    List<List<Location.Entry>> groups =
        groups(
            journals.stream().sorted(Comparator.comparingInt(Ledger::taskOf)).toList(),
            Math.max(LEAST_BYTES, Math.min(MOST_BYTES, share)),
            Math.max(LEAST_JOURNALS, journals.size() / spread + 1));
    List<Staged> staged =
        Tasks.map(
            spark, "commit " + journals.size() + " tasks", groups, group -> pack(group, staging));
    return names(staged, staging);
  }

  /** Of packs that executors wrote, once the driver sees them. */
  static List<String> names(List<Staged> staged, Location staging) {
    Parallel.forEach(staged, pack -> requireSeen(staging.resolve(pack.name), pack.files));
    return staged.stream().map(Staged::name).toList();
  }

  /**
   * The driver's view of a shared mount may lag behind an executor's. Until a commit, the journals
   * stand.
   */
  private static void requireSeen(Location pack, int files) {
    if (pack.list().stream().filter(file -> file.name().endsWith(".parquet")).count() < files) {
      throw pack.failure(
          "read",
          new IOException(
              "files that an executor wrote are not there. Check that all nodes see one file"
                  + " system, and run the sweep again"));
    }
  }

  private static Staged pack(List<Location.Entry> journals, Location staging) {
    String name = UUID.randomUUID().toString();
    Candidates candidates = new Candidates();
    try (Sinks sinks = new Sinks(staging.resolve(name))) {
      Consumer<ResultRow> out =
          row -> {
            if (row.table().name().equals(Tables.CANDIDATES.name())) {
              candidates.offer(row);
            } else {
              sinks.write(row);
            }
          };
      for (List<Location.Entry> some : groups(journals, FETCH_BYTES, LEAST_JOURNALS)) {
        Parallel.map(some, journal -> journal.location().read(Integer.MAX_VALUE))
            .forEach(bytes -> Journal.read(bytes, out));
      }
      candidates.forEach(sinks::write);
      return new Staged(name, sinks.count());
    }
  }

  /** A group ends when it reaches either limit. */
  private static List<List<Location.Entry>> groups(
      List<Location.Entry> journals, long bytes, int count) {
    List<List<Location.Entry>> groups = new ArrayList<>();
    long filled = bytes;
    for (Location.Entry journal : journals) {
      if (filled >= bytes || groups.get(groups.size() - 1).size() == count) {
        groups.add(new ArrayList<>());
        filled = 0;
      }
      groups.get(groups.size() - 1).add(journal);
      filled += journal.size();
    }
    return groups;
  }
}
