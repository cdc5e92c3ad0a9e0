package dev.wattspan.search.memetic;

import dev.wattspan.search.Rng;

/**
 * The temperature of an annealing. It uses {@link StrictMath}, so that runs repeat on every JVM.
 */
final class Cooling {
  static final int STAGES = 200;
  private static final double[] EXPONENTIAL = new double[1024];

  static {
    for (int i = 0; i < EXPONENTIAL.length; i++) {
      EXPONENTIAL[i] = -StrictMath.log((i + 0.5) / EXPONENTIAL.length);
    }
  }

  private final Rng random;
  private final double factor;
  private double temperature;

  Cooling(Rng random, double hot, double cold) {
    this.random = random;
    temperature = hot;
    factor = StrictMath.pow(cold / hot, 1.0 / STAGES);
  }

  /**
   * How much worse the next move may make things. Drawing it first lets a bound reject the move.
   */
  double drawAllowance(double leastTemperature) {
    return (temperature > leastTemperature ? temperature : leastTemperature)
        * EXPONENTIAL[random.below(EXPONENTIAL.length)];
  }

  void nextStage() {
    temperature *= factor;
  }

  /** Keeps the price of breaking a cap where it can still come back within one annealing. */
  static double bounded(double price, double usual) {
    return Math.max(usual / 500, Math.min(usual * 100, price));
  }
}
