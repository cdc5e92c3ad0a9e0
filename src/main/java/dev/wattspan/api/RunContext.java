package dev.wattspan.api;

import java.util.Random;

/** What a run gives every class of your own. */
public interface RunContext {
  IndexedShop shop();

  /**
   * Seeded by the run, and the same on every JVM. Draw from nothing else, or the run will not
   * repeat.
   */
  Random random();

  /** One of {@link Plugin#options}, as the sweep has set it. */
  String textOption(String name);

  default int intOption(String name) {
    return Integer.parseInt(textOption(name));
  }

  default double doubleOption(String name) {
    return Double.parseDouble(textOption(name));
  }

  default boolean booleanOption(String name) {
    return Boolean.parseBoolean(textOption(name));
  }
}
