package dev.wattspan.results;

import dev.wattspan.io.Location;
import dev.wattspan.shop.BadInputException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code manifest.json}. It holds no path that is read, so a folder can move.
 *
 * @param instances the name of each stored shop, by its id
 * @param sweep the latest sweep
 * @param derived for each table computed from the runs, the {@link Store#stamp} that it is of
 * @param packs the commits' files that {@code runs} and the tables beside it must each have
 * @param files those of each table that is computed from the runs, unless it is being replaced
 */
public record Manifest(
    String format,
    int formatVersion,
    String wattspanVersion,
    Map<String, String> instances,
    Sweep sweep,
    Map<String, String> derived,
    @Nullable List<String> packs,
    Map<String, List<String>> files) {

  static final String FORMAT = "wattspan-results";
  static final int VERSION = 2;

  /**
   * Where a sweep came from, the ids of its instances in their order, and by those the ids of any
   * starts.
   */
  public record Sweep(
      String file,
      String text,
      List<String> instances,
      int runs,
      String startedAt,
      @Nullable Map<String, Integer> algorithmVersions,
      @Nullable Map<String, String> starts) {
    /** Format 1 does not state them, and had the first of each. */
    Map<String, Integer> versions() {
      return algorithmVersions == null ? Map.of("memetic", 1, "paper", 1) : algorithmVersions;
    }
  }

  /** What every format version begins with. */
  private record Header(
      @Nullable String format, int formatVersion, @Nullable String wattspanVersion) {}

  public Manifest {
    instances = new TreeMap<>(instances);
    derived = new TreeMap<>(derived);
    // Format 1 names no files.
    files = new TreeMap<>(Objects.requireNonNullElse(files, Map.of()));
    Objects.requireNonNull(sweep.text());
  }

  static Manifest read(Location file) {
    byte[] content = file.read(Integer.MAX_VALUE);
    Header header = Json.parse(file, content, Header.class);
    if (!FORMAT.equals(header.format())) {
      throw new BadInputException(
          file + ": this is not the manifest of Wattspan results. Use another folder.");
    }
    if (header.formatVersion() > VERSION) {
      throw new BadInputException(
          "%s: these results have format version %s, from Wattspan %s, and Wattspan %s reads up to version %s. Upgrade Wattspan."
              .formatted(
                  file,
                  header.formatVersion(),
                  header.wattspanVersion(),
                  productVersion(),
                  VERSION));
    }
    return Json.parse(file, content, Manifest.class);
  }

  /** The version of the running jar. */
  public static String productVersion() {
    return Objects.requireNonNullElse(
        Manifest.class.getPackage().getImplementationVersion(), "development");
  }

  Manifest withPacks(@Nullable List<String> names) {
    return new Manifest(
        format, formatVersion, wattspanVersion, instances, sweep, derived, names, files);
  }

  /** No table is known to take in all runs. */
  Manifest outdated() {
    return new Manifest(
        format, formatVersion, wattspanVersion, instances, sweep, Map.of(), packs, files);
  }

  Manifest without(Collection<ResultTable> tables) {
    Manifest next = withPacks(packs);
    for (ResultTable table : tables) {
      next.derived.remove(table.name());
      next.files.remove(table.name());
    }
    return next;
  }

  Manifest with(ResultTable table, String stamp, List<String> names) {
    Manifest next = withPacks(packs);
    next.derived.put(table.name(), stamp);
    next.files.put(table.name(), names);
    return next;
  }
}
