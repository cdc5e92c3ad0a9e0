package dev.wattspan.search.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.search.Runs;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.Sketch;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WarmStartTest {
  /**
   * One tick of work and one cycle of the tariff make a horizon of 11, and the default cap is 12.
   */
  @Test
  void aScheduleThatEndsAtTheDefaultCapIsTakenAsItStands() {
    Problem problem = Runs.priced(Runs.oneMachine(0, 1, 1), "", 1, 5, 1, 5, 5, 5, 5, 5, 5, 5, 5);
    Sketch late = Sketch.of(problem.shop, problem.placements(new int[] {0}, new long[] {11}));
    Run run =
        new Run(
            problem,
            Parameters.of(Map.of(Parameters.START, Start.of(0, List.of(late)))),
            1,
            Budget.ofWork(0));

    WarmStart.offerAll(run);

    assertThat(List.of(problem.clock.horizon, run.archive.cap)).containsExactly(11L, 12L);
    assertThat(run.archive.points()).extracting(Point::time).containsExactly(1L, 12L);
  }
}
