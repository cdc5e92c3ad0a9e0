package dev.wattspan.api;

/**
 * A shop by numbers, all from 0, in its own units. Operations are numbered job by job, each job's
 * in their order. Set-ups, shifts, trips and prices are not listed, but every evaluation keeps to
 * them.
 */
public interface IndexedShop {
  int jobs();

  int machines();

  int operations();

  int firstOperation(int job);

  /** How many operations a job has. */
  int operationsOf(int job);

  int jobOf(int operation);

  /** How many machines can run an operation. */
  int choices(int operation);

  int machine(int operation, int choice);

  double time(int operation, int choice);

  /** What the processing alone draws. */
  double energy(int operation, int choice);

  double release(int job);

  /** Infinity where the shop has no due dates. */
  double due(int job);

  String jobName(int job);

  String machineName(int machine);
}
