package dev.wattspan.results;

import dev.wattspan.io.Location;
import java.io.Serializable;
import java.util.List;

/**
 * The files that one commit added, which hold all rows of their runs. In each, a run's rows stand
 * together, and its points come fastest first.
 */
public record Pack(Location runs, Location points, Location trace, Location candidates)
    implements Serializable {
  public static final List<ResultTable> TABLES =
      List.of(Tables.RUNS, Tables.POINTS, Tables.TRACE, Tables.CANDIDATES);

  /** Ends a file that {@link Migration} wrote anew, where it could not replace the old one. */
  static final String MIGRATED = ".migrated.parquet";

  /** Whether Wattspan could have given a file of any table this name. */
  static boolean isOurs(String name) {
    return name.matches("(part-0|(part-(\\d{5}-)?)?[0-9a-f-]{36})(\\.migrated)?\\.parquet");
  }

  public String name() {
    return nameOf(runs);
  }

  /** What a pack's files are called in the manifest. */
  static String nameOf(Location file) {
    return file.name().replace(MIGRATED, ".parquet");
  }
}
