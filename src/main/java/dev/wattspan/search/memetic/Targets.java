package dev.wattspan.search.memetic;

import dev.wattspan.search.Archive;
import dev.wattspan.search.Bounds;
import dev.wattspan.search.Objective;
import dev.wattspan.search.Run;

/**
 * Turns α into makespan caps. A cap can aim at any part of a front, concave or not. Caps scatter
 * around the run's best point, so that a sweep of a few values of α leaves no part unsearched.
 */
final class Targets {
  private static final double SPREAD = T.k("spread", 0.15),
      FAST = T.k("fast", 0.35),
      OWN = T.k("own", 0.2);

  private final Run run;
  private final double alpha;

  Targets(Run run) {
    this.run = run;
    alpha = run.parameters.alpha().doubleValue();
  }

  /** Whether the next child is to be fast at any cost. */
  boolean drawSpeed() {
    if (!run.problem.shop.hasPower()) {
      return true;
    }
    boolean proven = run.archive.makespan(0) <= run.problem.bounds.lowMakespan();
    return !proven && run.random.chance(Math.max(0.02, FAST * (1 - 4 * alpha)));
  }

  long drawCap() {
    Archive archive = run.archive;
    int last = archive.size() - 1;
    long fastest = archive.makespan(0);
    long slowest = archive.makespan(last);
    int target = archive.best();
    if (run.parameters.aim() == Objective.Aim.TCHEBYCHEFF && !run.random.chance(OWN)) {
      double nearby = alpha + 2 * SPREAD * (run.random.unit() - run.random.unit());
      Bounds box = new Bounds(fastest, archive.energy(last), slowest, archive.energy(0));
      target =
          archive.best(
              new Objective(Objective.Aim.TCHEBYCHEFF, Math.max(0, Math.min(1, nearby)), box));
    }
    // From just past the point before the target up to just short of the one after it.
    long low = target > 0 ? archive.makespan(target - 1) + 1 : fastest;
    long high = target < last ? archive.makespan(target + 1) - 1 : slowest + 1 + slowest / 8;
    return low + (long) (run.random.unit() * (double) (high - low + 1));
  }
}
