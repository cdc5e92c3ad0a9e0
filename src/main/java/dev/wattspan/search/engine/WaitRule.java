package dev.wattspan.search.engine;

/**
 * After an operation and any trip, a job waits before it goes on or is complete. The wait takes no
 * machine, and draws nothing.
 */
final class WaitRule implements Rule.Lag {
  private final long[] waitOf;

  WaitRule(Timetable timetable) {
    waitOf = timetable.problem.waitOf;
  }

  @Override
  public long lag(int option, int machine) {
    return waitOf[option];
  }
}
