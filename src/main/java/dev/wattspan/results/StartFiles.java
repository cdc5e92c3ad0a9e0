package dev.wattspan.results;

import dev.wattspan.io.Location;
import dev.wattspan.io.Parallel;
import dev.wattspan.search.run.Start;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Sketch;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * What runs started from, kept so that they resume and replay. A file is named by its content, so
 * none ever changes.
 */
public final class StartFiles {
  /** The id of each scenario's start in one round. */
  private record Round(Map<String, String> starts) {}

  private StartFiles() {}

  private static Location file(Store store, String id) {
    return store.folderOf(Tables.STARTS).resolve(id + ".parquet");
  }

  public static Start read(Store store, String id) {
    Location file = file(store, id);
    List<ResultRow> rows = new ArrayList<>();
    if (file.exists()) {
      ParquetSource.read(Tables.STARTS, file, rows::add);
    }
    Start start =
        Start.of(
            rows.isEmpty() ? 1 : rows.get(0).get(Columns.ROUND),
            rows.stream().map(row -> Sketch.of(row.get(Columns.SCHEDULE))).toList());
    if (!id.equals(start.id())) {
      throw new BadInputException(
          file
              + " is missing or changed, and runs started from it. Restore it from a copy, or sweep"
              + " into a new folder.");
    }
    return start;
  }

  static Map<String, Start> read(Store store, Map<String, String> ids) {
    return ids.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> read(store, entry.getValue())));
  }

  static Map<String, String> ids(Map<String, Start> starts) {
    Map<String, String> ids = new TreeMap<>();
    starts.forEach((key, start) -> ids.put(key, Objects.requireNonNull(start.id())));
    return ids;
  }

  public static void save(Writer writer, Collection<Start> starts) {
    Parallel.forEach(
        starts.stream().distinct().toList(),
        start -> {
          Location file = file(writer.store(), Objects.requireNonNull(start.id()));
          if (!file.exists()) {
            writer.put(
                file,
                Tables.STARTS,
                start.schedules().stream()
                    .map(
                        schedule ->
                            new ResultRow(Tables.STARTS)
                                .set(Columns.ROUND, start.round())
                                .set(Columns.SCHEDULE, schedule.bytes()))
                    .toList());
          }
        });
  }

  /** Those of another folder that this one lacks. */
  static void copy(Store other, Writer writer) {
    Parallel.forEach(
        other.listing(Tables.STARTS),
        entry -> {
          Location target = writer.store().folderOf(Tables.STARTS).resolve(entry.location().name());
          if (!target.exists()) {
            writer.put(target, entry.location().read(Integer.MAX_VALUE));
          }
        });
  }

  /**
   * By scenario: what a round started from when it was first begun, which is now if it never was.
   */
  public static Map<String, Start> ofRound(
      Writer writer, String key, Supplier<Map<String, Start>> anew) {
    Location file = writer.store().folderOf(Tables.STARTS).resolve("round-" + key + ".json");
    if (file.exists()) {
      return read(writer.store(), Json.read(file, Round.class).starts());
    }
    Map<String, Start> starts = anew.get();
    save(writer, starts.values());
    writer.put(file, Json.bytes(new Round(ids(starts))));
    return starts;
  }
}
