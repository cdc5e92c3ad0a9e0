package dev.wattspan.sweep;

import dev.wattspan.io.Location;
import dev.wattspan.results.Jobs;
import dev.wattspan.results.Json;
import dev.wattspan.results.Table;
import dev.wattspan.results.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/**
 * Moves the journals of one writer into the tables, each task's exactly once. Writing a commit
 * record is the one step that decides: before it the journals stand, and after it the staged files
 * do, so a later sweep can finish from any point at which this one is killed.
 */
final class Ledger {
  /** Bounds a pack's time, and the size of a table's files. */
  private static final long MOST_PACK_BYTES = 96 << 20;

  private static final long LEAST_PACK_BYTES = 8 << 20;

  /** The tasks whose rows are in the staged packs. */
  private record Commit(List<Integer> tasks, List<String> packs) {}

  /** Journals on their way into Parquet. */
  record Packing(List<Location.Entry> journals, JavaFutureAction<List<String>> job) {}

  private final SparkSession spark;
  private final Writer writer;
  private final Location folder;

  private Ledger(SparkSession spark, Writer writer, Location folder) {
    this.spark = spark;
    this.writer = writer;
    this.folder = folder;
  }

  /** Starts this writer's ledger. */
  static Ledger open(SparkSession spark, Writer writer) {
    Ledger ledger = new Ledger(spark, writer, writer.workFolder());
    ledger.marker().touch();
    return ledger;
  }

  /** Commits all that earlier writers left. It comes before deciding which runs are missing. */
  static void recover(SparkSession spark, Writer writer) {
    for (Location folder : writer.workRoot().list()) {
      Ledger ledger = new Ledger(spark, writer, folder);
      if (ledger.marker().exists()) {
        ledger.adopt();
      }
      ledger.close();
    }
  }

  /**
   * Journals count only while this file exists. An executor that outlives its driver may write one
   * after the ledger is closed, when its runs may have been done again.
   */
  Location marker() {
    return folder.resolve("open");
  }

  Location journals() {
    return folder.resolve("journals");
  }

  static String journalName(int task, long attempt) {
    return task + "-" + attempt;
  }

  private static int taskOf(Location.Entry journal) {
    String name = journal.location().name();
    return Integer.parseInt(name.substring(0, name.indexOf('-')));
  }

  private void adopt() {
    Set<Integer> taken = new HashSet<>();
    for (Location file : folder.resolve("commits").list()) {
      if (!file.name().startsWith(".")) {
        Commit commit = Json.read(file, Commit.class);
        taken.addAll(commit.tasks());
        publish(commit);
      }
    }
    List<Location.Entry> left = new ArrayList<>();
    for (Location.Entry journal : journals().entries()) {
      if (journal.location().name().matches("\\d+-\\d+") && taken.add(taskOf(journal))) {
        left.add(journal);
      }
    }
    if (!left.isEmpty()) {
      commit(pack(left, spark.sparkContext().defaultParallelism()));
    }
  }

  /** Starts packing journals of different tasks, shared among the cores that have no runs to do. */
  Packing pack(List<Location.Entry> entries, int idleCores) {
    long share = entries.stream().mapToLong(Location.Entry::size).sum() / idleCores + 1;
    long packBytes = Math.max(LEAST_PACK_BYTES, Math.min(MOST_PACK_BYTES, share));
    List<ArrayList<String>> groups = new ArrayList<>();
    long bytes = packBytes;
    for (Location.Entry journal :
        entries.stream().sorted(Comparator.comparingInt(Ledger::taskOf)).toList()) {
      if (bytes >= packBytes) {
        groups.add(new ArrayList<>());
        bytes = 0;
      }
      groups.get(groups.size() - 1).add(journal.location().name());
      bytes += journal.size();
    }
    Location journals = journals();
    Location staged = folder.resolve("staged");
    JavaFutureAction<List<String>> job =
        Jobs.labelled(
            spark,
            "commit " + entries.size() + " tasks",
            () ->
                JavaSparkContext.fromSparkContext(spark.sparkContext())
                    .parallelize(groups, groups.size())
                    .map(
                        names -> {
                          String pack = UUID.randomUUID().toString();
                          PackTask.pack(
                              names.stream().map(journals::resolve).toList(), staged.resolve(pack));
                          return pack;
                        })
                    .collectAsync());
    return new Packing(entries, job);
  }

  /** Waits for the packs, and publishes them. */
  void commit(Packing packing) {
    List<String> packs = new ArrayList<>(Futures.await(packing.job()));
    Commit commit = new Commit(packing.journals().stream().map(Ledger::taskOf).toList(), packs);
    writer.verify();
    Json.write(folder.resolve("commits/" + packs.get(0) + ".json"), commit);
    writer.verify();
    publish(commit);
    packing.journals().forEach(journal -> journal.location().delete());
  }

  private void publish(Commit commit) {
    for (String pack : commit.packs()) {
      for (Table table : Journal.TABLES) {
        Location staged = Writer.staged(folder.resolve("staged/" + pack), table);
        if (staged.exists()) {
          staged.moveTo(writer.store().folderOf(table).resolve("part-" + pack + ".parquet"));
        }
      }
    }
  }

  /** Call when every task that counts is committed. */
  void close() {
    writer.verify();
    marker().delete();
    folder.delete();
  }
}
