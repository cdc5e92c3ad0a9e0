package dev.wattspan.search.nsga2;

/** A member of the population, whose genes lie at an offset in one array for all. */
final class Individual {
  final int offset;
  long time;
  long cost;

  /** The number of its front, from 0. */
  int rank;

  double crowding;

  Individual(int offset) {
    this.offset = offset;
  }

  /**
   * The crowded-comparison operator: the better front wins, and within a front the less crowded
   * place.
   */
  boolean beats(Individual other) {
    return rank < other.rank || (rank == other.rank && crowding > other.crowding);
  }
}
