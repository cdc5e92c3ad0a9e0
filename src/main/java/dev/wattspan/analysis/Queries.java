package dev.wattspan.analysis;

import dev.wattspan.io.Resources;

/** The project's SQL. */
public final class Queries {
  private Queries() {}

  /** The text of {@code NAME.sql}. */
  public static String text(String name) {
    return Resources.text("/dev/wattspan/sql/" + name + ".sql");
  }
}
