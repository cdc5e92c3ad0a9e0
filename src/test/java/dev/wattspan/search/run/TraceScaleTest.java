package dev.wattspan.search.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wattspan.Shops;
import dev.wattspan.search.bounds.Bounds;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.shop.Model;
import org.junit.jupiter.api.Test;

class TraceScaleTest {
  @Test
  void theHypervolumeIsTheShareOfTheBoxThatThePointsDominate() {
    Problem problem = new Problem(Shops.paper(), Model.DEFAULT);
    Archive archive =
        new Archive(
            problem, new Objective(Objective.Aim.TCHEBYCHEFF, 0.5, Bounds.of(problem)), false);
    for (long[] point : new long[][] {{12, 150}, {15, 120}, {21, 101}}) {
      archive.offer(point[0], point[1], new int[problem.operations], new long[problem.operations]);
    }

    // The first covers 0.8 by 0.5, the second 0.5 by 0.3 more, and the third lies outside.
    assertThat(new TraceScale(10, 100, 10, 100).hypervolume(archive))
        .isCloseTo(0.55, within(1e-12));
  }
}
