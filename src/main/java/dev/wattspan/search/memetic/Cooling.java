package dev.wattspan.search.memetic;

import dev.wattspan.search.Rng;

/**
 * The temperature of an annealing, and the price of breaking its cap, which rises while the cap is
 * broken and falls while it is kept. It uses {@link StrictMath}, so that runs repeat on every JVM.
 */
final class Cooling {
  static final int STAGES = 200;
  private static final double[] EXPONENTIAL = new double[1024];
  private static final double UP = T.k("up", 1.08), DOWN = T.k("down", 0.95);

  static {
    for (int i = 0; i < EXPONENTIAL.length; i++) {
      EXPONENTIAL[i] = -StrictMath.log((i + 0.5) / EXPONENTIAL.length);
    }
  }

  private final Rng random;
  private final double factor;
  private final double usualPrice;
  private double temperature;
  private double price;

  Cooling(Rng random, double hot, double cold, double price) {
    this.random = random;
    this.price = price;
    usualPrice = price;
    temperature = hot;
    factor = StrictMath.pow(cold / hot, 1.0 / STAGES);
  }

  /**
   * How much worse the next move may make things. Drawing it first lets a bound reject the move.
   */
  double drawAllowance() {
    return temperature * EXPONENTIAL[random.below(EXPONENTIAL.length)];
  }

  /** For each tick past the cap. */
  double price() {
    return price;
  }

  void nextStage(boolean overCap) {
    temperature *= factor;
    price = Math.max(usualPrice / 30, Math.min(usualPrice * 100, price * (overCap ? UP : DOWN)));
  }
}
