package dev.wattspan.api;

/** Hears how a sweep goes, on the thread that runs it. To stop the sweep, interrupt that thread. */
@FunctionalInterface
public interface Progress {
  /** When more of a round's runs are done. The total leaves out those that were stored before. */
  void advanced(int done, int total);

  /** What a reader had to assume, or a setting that does nothing. */
  default void warning(String message) {
    System.err.println("wattspan: " + message);
  }
}
