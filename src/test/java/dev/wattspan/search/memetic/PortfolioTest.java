package dev.wattspan.search.memetic;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PortfolioTest {
  private static final Portfolio.Way FIRST = (cap, effort) -> null;
  private static final Portfolio.Way SECOND = (cap, effort) -> null;

  /** The first way's work over the second's, where each child of a way takes and gains the same. */
  private static double ratio(double weight, long work, double gain, double secondGain) {
    Portfolio portfolio = new Portfolio();
    portfolio.add(weight, FIRST);
    portfolio.add(1, SECOND);
    double[] done = new double[2];
    for (int child = 0; child < 5000; child++) {
      Portfolio.Account next = portfolio.next();
      boolean first = next.way.equals(FIRST);
      portfolio.charge(next, first ? work : 10, first ? gain : secondGain);
      done[first ? 0 : 1] += (double) (first ? work : 10);
    }
    return done[0] / done[1];
  }

  @Test
  void workGoesByGainForWorkAndNotByChildren() {
    assertThat(ratio(1, 100, 30, 1)).isBetween(2.9, 3.1);
  }

  @Test
  void aWayThatGainsNothingKeepsASmallShare() {
    assertThat(ratio(1, 10, 0, 1)).isBetween(0.035, 0.045);
  }

  @Test
  void whereNoneGainsTheWeightsDecide() {
    assertThat(ratio(2, 70, 0, 0)).isBetween(1.95, 2.05);
    assertThat(ratio(0, 70, 5, 0)).isZero();
  }
}
