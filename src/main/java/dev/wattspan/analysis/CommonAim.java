package dev.wattspan.analysis;

import dev.wattspan.search.bounds.Bounds;
import dev.wattspan.search.problem.Problem;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The column {@code objective} of a run is under its own aim, so one point has two values under two
 * aims. Runs that differ in aim are all judged by this instead: the least weighted Tchebycheff
 * value of any of their points, on the same box.
 */
public record CommonAim(double lowTime, double timeRange, double lowEnergy, double energyRange)
    implements Serializable {
  public static final String NOTE =
      "objective does not compare across aims, which these runs differ in, so each is judged by the"
          + " best of its points under aim tchebycheff. To judge them under another, give all the"
          + " same aim.";

  public static CommonAim of(Problem problem) {
    Bounds box = Bounds.of(problem);
    double time = problem.storedTime(box.lowTime());
    double energy = problem.storedCost(box.lowCost());
    return new CommonAim(
        time,
        problem.storedTime(box.highTime()) - time,
        energy,
        problem.storedCost(box.highCost()) - energy);
  }

  public double value(double time, double energy, double alpha) {
    return Math.max(
        (1 - alpha) * (time - lowTime) / timeRange,
        energyRange > 0 ? alpha * (energy - lowEnergy) / energyRange : 0);
  }

  public double value(RunFront run, double alpha) {
    return IntStream.range(0, run.makespans().length)
        .mapToDouble(i -> value(run.makespans()[i], run.energies()[i], alpha))
        .min()
        .orElseThrow();
  }
}
