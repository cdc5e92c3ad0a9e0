package dev.wattspan.results;

import dev.wattspan.io.Location;
import dev.wattspan.io.Parallel;
import dev.wattspan.shop.BadInputException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What stands in for fingerprints. The manifest of format 2 has only the names of files, and that
 * of format 1 not even those, so the tables are held to each other.
 */
final class OlderFormats {
  /** Trying every subset of more files would take too long. */
  private static final int MOST_TRIED = 14;

  private final Store store;
  private final Set<List<Location.Entry>> compared = ConcurrentHashMap.newKeySet();
  private final Map<List<Object>, Optional<List<String>>> stamped = new ConcurrentHashMap<>();

  OlderFormats(Store store) {
    this.store = store;
  }

  /** The files of a table of which the manifest names none. */
  Collection<String> names(Manifest manifest, ResultTable table) {
    if (Pack.TABLES.contains(table)) {
      return packs(manifest);
    }
    return manifest.derived().containsKey(table.name()) ? List.of(Derived.FIRST) : listed(table);
  }

  private List<String> listed(ResultTable table) {
    return store.inventory().found(table).keySet().stream().filter(Pack::isOurs).toList();
  }

  private Collection<String> packs(Manifest manifest) {
    List<String> runs = listed(Tables.RUNS);
    if (store.isCommitting()) {
      // A commit moves its file of runs last, and the stamp is from before it.
      return counted(runs);
    }
    return stamped
        .computeIfAbsent(List.of(manifest, runs), unused -> ofLastAnalysis(manifest, runs))
        .orElseGet(() -> allPacks(runs));
  }

  /** The front's stamp is a digest of the names of the files that it took in. */
  private static Optional<List<String>> ofLastAnalysis(Manifest manifest, List<String> runs) {
    String stamp = manifest.derived().get(Tables.FRONT.name());
    return IntStream.range(0, runs.size() <= MOST_TRIED ? 1 << runs.size() : 1)
        .mapToObj(
            without ->
                IntStream.range(0, runs.size())
                    .filter(i -> (without >> i & 1) == 0)
                    .mapToObj(runs::get)
                    .toList())
        .filter(names -> manifest.stamp(names).equals(stamp))
        .findFirst();
  }

  /** Where the stamp does not tell, as after a sweep that was stopped. */
  private List<String> allPacks(List<String> runs) {
    Set<String> all = new TreeSet<>();
    Pack.TABLES.forEach(table -> all.addAll(listed(table)));
    for (ResultTable table : Pack.TABLES) {
      Set<String> lacking = new TreeSet<>(all);
      listed(table).forEach(lacking::remove);
      if (!lacking.isEmpty()) {
        throw new BadInputException(
            "%s is missing, though another table has a file of that name. If that one came from elsewhere, move it away. Otherwise restore this one from a copy, or sweep into a new folder."
                .formatted(store.folderOf(table).resolve(lacking.iterator().next())));
      }
    }
    return counted(runs);
  }

  /** Runs are never taken away, and each has had a row of indicators. */
  private List<String> counted(List<String> runs) {
    long stored = store.rowCount(Tables.RUNS, present(Tables.RUNS, runs));
    long measured;
    try {
      measured =
          store.rowCount(Tables.INDICATORS, present(Tables.INDICATORS, List.of(Derived.FIRST)));
    } catch (DamageException e) {
      measured = 0;
    }
    if (stored < measured) {
      throw new BadInputException(
          "%s has %s runs, and had %s when they were last analysed. Restore its files from a copy, or sweep into a new folder."
              .formatted(store.folderOf(Tables.RUNS), stored, measured));
    }
    return runs;
  }

  private List<Location> present(ResultTable table, Collection<String> names) {
    Map<String, Location.Entry> found = store.inventory().found(table);
    found.keySet().retainAll(Set.copyOf(names));
    return found.values().stream().map(Location.Entry::location).toList();
  }

  /** Throws where files that are sound in themselves do not belong with the others. */
  void compare(Manifest manifest, ResultTable table, List<Location.Entry> entries) {
    List<Location> files = entries.stream().map(Location.Entry::location).toList();
    if (Tables.DERIVED.contains(table)) {
      compareDerived(manifest, table, files);
    } else if (Pack.TABLES.contains(table) && !compared.contains(entries)) {
      comparePacks(manifest, table, files);
      compared.add(entries);
    }
  }

  private void comparePacks(Manifest manifest, ResultTable table, List<Location> files) {
    List<Location> runs = present(Tables.RUNS, store.inventory().named(manifest, table).keySet());
    long[] ids = ids(Tables.RUNS, runs);
    if (IntStream.range(1, ids.length).anyMatch(i -> ids[i] == ids[i - 1])) {
      throw new BadInputException(
          store.folderOf(Tables.RUNS)
              + " holds a run twice, so files were copied in from another folder. Restore the"
              + " results from a copy, or sweep into a new folder.");
    }
    // A commit's points and trace begin with its first run.
    ResultTable other = table.equals(Tables.RUNS) ? Tables.POINTS : Tables.RUNS;
    Map<String, Location.Entry> beside = store.inventory().found(other);
    Parallel.forEach(
        table.equals(Tables.CANDIDATES) ? List.of() : files,
        file -> {
          Location.Entry partner = beside.get(Pack.nameOf(file));
          if (partner != null
              && !firstRun(table, file).equals(firstRun(other, partner.location()))) {
            throw new BadInputException(
                "%s and %s do not hold the same runs, so one was replaced. Restore it from a copy, or sweep into a new folder."
                    .formatted(file, partner.location()));
          }
        });
  }

  /** Every folder has a {@code front/part-0.parquet}, so a copy of another replaces this one's. */
  private void compareDerived(Manifest manifest, ResultTable table, List<Location> files) {
    List<String> listed = listed(Tables.RUNS);
    Set<String> packs = store.inventory().named(manifest, Tables.RUNS).keySet();
    if (!packs.containsAll(listed) && !store.isCommitting()) {
      throw new DamageException(
          table, files.get(0), "may have come with the runs that were copied into this folder");
    }
    if ((table.equals(Tables.FRONT) || table.equals(Tables.INDICATORS))
        && listed.containsAll(packs)) {
      long[] stored;
      try {
        stored = ids(Tables.RUNS, present(Tables.RUNS, packs));
      } catch (DamageException e) {
        return;
      }
      if (Arrays.stream(ids(table, files)).anyMatch(id -> Arrays.binarySearch(stored, id) < 0)) {
        throw new DamageException(table, files.get(0), "is of runs that this folder does not have");
      }
    }
  }

  private static String firstRun(ResultTable table, Location file) {
    try (Scan scan = new Scan(table, file, Columns.RUN_ID.name())) {
      return scan.next() ? scan.text(0) : "";
    }
  }

  /** In order. A run's id is 64 bits in hexadecimal. */
  static long[] ids(ResultTable table, List<Location> files) {
    return Parallel.map(
            files,
            file -> {
              LongStream.Builder ids = LongStream.builder();
              try (Scan scan = new Scan(table, file, Columns.RUN_ID.name())) {
                while (scan.next()) {
                  ids.add(Long.parseUnsignedLong(scan.text(0), 16));
                }
              } catch (NumberFormatException e) {
                throw ParquetSource.failure(table, file, e);
              }
              return ids.build();
            })
        .stream()
        .flatMapToLong(ids -> ids)
        .sorted()
        .toArray();
  }
}
