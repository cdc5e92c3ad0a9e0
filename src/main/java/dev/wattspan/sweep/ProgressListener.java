package dev.wattspan.sweep;

/** Hears how a sweep goes, on the thread that runs it. */
public interface ProgressListener {
  ProgressListener SILENT = new ProgressListener() {};

  /** Before the first run. */
  default void planned(int runs, int stored) {}

  /** Several times a second. The share is of the missing runs' cost, from 0 to 1. */
  default void advanced(int done, int missing, double share) {}

  default void note(String message) {}
}
