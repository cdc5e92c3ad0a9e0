package dev.wattspan.results;

import dev.wattspan.io.Location;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Stores tables that Spark computes from the runs. Each ends as one file, so it changes at once.
 */
public final class Derived {
  /** Turns a partition's rows into rows of the tables, on an executor. */
  public interface Step extends Serializable {
    void apply(Iterator<Row> rows, Consumer<Cells> out);
  }

  private Derived() {}

  public static void publish(
      Writer writer, List<Table> tables, String label, Dataset<Row> input, Step step) {
    Location folder = writer.workFolder().resolve(UUID.randomUUID().toString());
    List<String> parts =
        Jobs.labelled(
            input.sparkSession(),
            label,
            () ->
                input
                    .javaRDD()
                    .mapPartitions(rows -> List.of(stage(folder, tables, rows, step)).iterator())
                    .collect());
    for (Table table : tables) {
      ParquetSink.concatenate(
          table,
          parts.stream().map(part -> Writer.staged(folder.resolve(part), table)).toList(),
          Writer.staged(folder, table));
    }
    writer.publish(folder, tables);
  }

  private static String stage(Location folder, List<Table> tables, Iterator<Row> rows, Step step) {
    String attempt = UUID.randomUUID().toString();
    try (Sinks sinks = new Sinks(folder.resolve(attempt))) {
      tables.forEach(sinks::open);
      step.apply(rows, sinks::write);
    }
    return attempt;
  }
}
