package dev.wattspan.search.construction;

import dev.wattspan.search.numbers.Rng;
import java.util.List;

/**
 * A dispatching rule. Next on a machine goes the operation whose job has most work left, in ticks,
 * with these weights added.
 *
 * @param steps for each operation left, as typical operations
 * @param brevity against each tick of its own time
 * @param haste against each tick until it can start. A low one lets a machine wait for an urgent
 *     job
 * @param queue against each tick that it would then wait at its next machine
 * @param punctuality for each tick by which its job is due sooner
 */
record PriorityRule(double steps, double brevity, double haste, double queue, double punctuality) {
  static final List<PriorityRule> USUAL =
      List.of(
          new PriorityRule(0.1, 4, 300, 0.6, 1),
          new PriorityRule(0.05, 10, 40, 0.3, 1),
          new PriorityRule(5, 0.5, 1000, 0.1, 10),
          new PriorityRule(0.3, 1, 8, 0.3, 1));

  private static final double SPREAD = 1.2;
  private static final double LEAST = 1e-3;
  private static final double MOST = 1e4;

  PriorityRule varied(Rng random) {
    return new PriorityRule(
        varied(steps, random),
        varied(brevity, random),
        varied(haste, random),
        varied(queue, random),
        varied(punctuality, random));
  }

  private static double varied(double weight, Rng random) {
    return Math.max(
        LEAST,
        Math.min(MOST, weight * StrictMath.exp(SPREAD * (random.unit() + random.unit() - 1))));
  }
}
