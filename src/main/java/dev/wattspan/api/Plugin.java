package dev.wattspan.api;

import java.util.Map;

/**
 * A class of your own that a sweep calls. It must be public, with a public constructor of no
 * arguments. Each run gets a new object, on one thread.
 */
public interface Plugin {
  /**
   * It is part of each run's id. Raise it whenever the results would change, so that no stored run
   * is reused.
   */
  int version();

  /**
   * Its options and their defaults, each an Integer, a Double, a Boolean or a String. A sweep sets
   * them under {@code options}.
   */
  default Map<String, Object> options() {
    return Map.of();
  }
}
