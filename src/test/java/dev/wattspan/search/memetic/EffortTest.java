package dev.wattspan.search.memetic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Shops;
import org.junit.jupiter.api.Test;

class EffortTest {
  private static double level(int operations, long done, int children) {
    return new Effort(Shops.parameters("seconds=20"), operations, done, children, 0.5).level();
  }

  @Test
  void firstChildrenAreCutWhereTheRunIsShortForItsShop() {
    assertThat(level(1000, 0, 0)).isEqualTo(level(100, 0, 0));
    assertThat(level(100_000, 0, 0)).isLessThan(level(100, 0, 0) / 50);
  }

  @Test
  void aCutLevelDoublesWithEachChildUntilTheWorkDecides() {
    long done = 100_000_000;

    assertThat(level(100_000, done, 3)).isEqualTo(2 * level(100_000, done, 2));
    assertThat(level(100_000, done, 5000)).isEqualTo(level(100_000, done, 20));
  }
}
