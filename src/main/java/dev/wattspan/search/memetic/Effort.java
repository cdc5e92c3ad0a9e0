package dev.wattspan.search.memetic;

import dev.wattspan.search.run.Budget;
import dev.wattspan.search.run.Parameters;

/**
 * How long a child is searched. It grows with the work that its way has done, so that a run is good
 * whenever it is stopped, whatever the size of the shop.
 *
 * @param done that work
 * @param children how many its way has made
 * @param aimShare the share of the run that goes to its way's portfolio
 */
record Effort(Parameters parameters, int operations, long done, int children, double aimShare) {
  /** For each operation and member of the population, the work of the first generation. */
  private static final double FIRST_WORK = 5000;

  // Of the level: where it begins, and how fast it grows.
  private static final double FIRST_LEVEL = 0.15;
  private static final double GROWTH = 4;

  /**
   * For each operation: about ten times the work of the slowest way's child at a level of 1. Where
   * a run is short for its shop, first children are cut by it, so that every way gets its turn.
   */
  private static final double FIRST_ROUND_WORK = 4e6;

  /**
   * A step that passes over the whole shop costs more in a larger one, which so gets no more steps.
   */
  private static final int MOST_OPERATIONS_COUNTED = 200;

  // The first long search of a way takes this part of its share of the whole run, but for each
  // operation no more work than this.
  private static final double FIRST_PART = 0.25;
  private static final double MOST_FIRST_WORK = 500_000;

  /**
   * Times the square of the operations. Past this, several searches find more than one longer one.
   */
  private static final double MOST_LONG_WORK = 3000;

  /** About what it takes to judge one move, by which a budget in evaluations is planned. */
  private static final double WORK_AN_EVALUATION = 30;

  static double allowedWork(Parameters parameters, int operations) {
    return Math.min(
        parameters.generations() == null
            ? Double.POSITIVE_INFINITY
            : workBy(parameters, operations, parameters.generations()),
        parameters.evaluations() == null
            ? Double.POSITIVE_INFINITY
            : WORK_AN_EVALUATION * parameters.evaluations());
  }

  /** The work that a run has done by the end of a generation, or a little less. */
  static double workBy(Parameters parameters, int operations, int generation) {
    return FIRST_WORK
        * parameters.population()
        * parameters.steering().effort().doubleValue()
        * operations
        * (generation + 1.0)
        * (generation + 2.0)
        / 2;
  }

  /**
   * About the work of a whole run. It follows from the parameters and never from the clock, so runs
   * replay.
   */
  static double expectedWork(Parameters parameters, int operations) {
    return Math.min(
        allowedWork(parameters, operations),
        parameters.seconds() == null
            ? Double.POSITIVE_INFINITY
            : parameters.seconds().doubleValue() / Budget.SECONDS_A_WORK);
  }

  boolean isFirst() {
    return done == 0;
  }

  /**
   * It is about the number of the generation, for a way that does half of the work. In a short run
   * it begins lower, and doubles with each child.
   */
  double level() {
    double affordable =
        aimShare * expectedWork(parameters, operations) / operations / FIRST_ROUND_WORK;
    return parameters.steering().effort().doubleValue()
        * Math.min(
            Math.scalb(affordable, children),
            FIRST_LEVEL + Math.sqrt(GROWTH * (double) done / workBy(parameters, operations, 0)));
  }

  /** Of a search whose steps each pass over the whole shop. */
  long steps(double forEachOperation) {
    return (long) (forEachOperation * Math.min(operations, MOST_OPERATIONS_COUNTED) * level());
  }

  /** An amount of work or of small steps, in proportion to the shop. */
  long work(double forEachOperation) {
    return (long) (forEachOperation * operations * level());
  }

  /** For a search that gains most by one long cooling: a share of all that its way has done. */
  long longWork(double share) {
    double first =
        Math.min(
            FIRST_PART * aimShare * expectedWork(parameters, operations),
            MOST_FIRST_WORK * operations);
    return (long)
        Math.min(share * (first + (double) done), MOST_LONG_WORK * operations * operations);
  }
}
