package dev.wattspan.tune;

import java.util.Map;

/**
 * One choice of the raced parameters.
 *
 * @param number in the order in which they were drawn
 * @param places along each raced parameter, from 0 up to 1
 * @param spread the deviation of its children's places from its own
 */
@SuppressWarnings("ArrayRecordComponent") // No two have one number.
record Candidate(int number, double[] places, double spread, Map<String, Object> values) {
  /** Its run in a block, which is a scenario with a seed. */
  record Trial(int candidate, int block) {}

  Trial in(int block) {
    return new Trial(number, block);
  }
}
