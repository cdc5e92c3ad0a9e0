package dev.wattspan.search.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Shops;
import dev.wattspan.search.bounds.Bounds;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ArchiveTest {
  private static final Problem PROBLEM = new Problem(Shops.paper(), Model.DEFAULT);

  private final Objective objective =
      new Objective(Objective.Aim.TCHEBYCHEFF, 0.5, new Bounds(0, 0, 1, 1));

  @Property(tries = 200, seed = "1")
  void holdsExactlyTheNonDominatedPointsWithTheirSchedules(@ForAll long seed) {
    Random random = new Random(seed);
    Archive archive = new Archive(PROBLEM, objective, false);
    List<List<Long>> offered = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      long time = random.nextInt(40);
      offered.add(List.of(time, 45 - time + random.nextInt(6)));
      offer(archive, time, offered.get(i).get(1));
    }
    assertThat(archive.points().stream().map(point -> List.of(point.time(), point.cost())))
        .containsExactlyInAnyOrderElementsOf(
            offered.stream()
                .distinct()
                .filter(
                    a ->
                        offered.stream()
                            .noneMatch(
                                b -> !a.equals(b) && b.get(0) <= a.get(0) && b.get(1) <= a.get(1)))
                .toList());
    assertThat(archive.points())
        .allMatch(point -> point.start()[0] == 1000 * point.time() + point.cost());
  }

  @Example
  void whenFullKeepsBothEndsAndTheBest() {
    Archive archive = new Archive(PROBLEM, objective, false);
    for (long time = 0; time <= 2000; time++) {
      offer(archive, time, 2000 - time);
    }
    assertThat(archive.points()).hasSize(512).extracting(Point::time).contains(0L, 1000L, 2000L);
  }

  private static void offer(Archive archive, long time, long energy) {
    long[] start = new long[PROBLEM.operations];
    start[0] = 1000 * time + energy;
    archive.offer(time, energy, new int[PROBLEM.operations], start);
  }
}
