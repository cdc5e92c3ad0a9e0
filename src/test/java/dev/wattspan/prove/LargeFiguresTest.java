package dev.wattspan.prove;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.BruteForce;
import dev.wattspan.LargeFigures;
import dev.wattspan.Plants;
import dev.wattspan.search.bounds.Bounds;
import dev.wattspan.search.bounds.Cap;
import dev.wattspan.search.bounds.LowerFront;
import dev.wattspan.search.bounds.TollBound;
import dev.wattspan.search.bounds.TollSolves;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.Checker;
import dev.wattspan.shop.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/**
 * Holds the bounds and the solver against brute force, on tiny plants whose figures have as many
 * digits as exact arithmetic allows. With {@code -Dseeds=N} it tries more of them.
 */
class LargeFiguresTest {
  /** Up to this cap, the brute force can try every start. */
  private static final long FEW_TICKS = 30;

  @Test
  void noBoundIsAboveASchedule() {
    forPlants(
        300,
        (problem, random) -> {
          long cap = Math.min(Cap.of(problem).time(), problem.clock.horizon);
          List<Point> best = checked(problem, cap);
          if (best.isEmpty()) {
            return false;
          }
          Bounds bounds = Bounds.of(problem);
          assertThat(List.of(bounds.lowTime(), LowerFront.leastTime(problem), best.get(0).time()))
              .isSorted();
          assertThat(Math.subtractExact(bounds.highCost(), bounds.lowCost())).isPositive();
          long[] lower = LowerFront.at(problem, best.stream().mapToLong(Point::time).toArray());
          for (int i = 0; i < lower.length; i++) {
            assertThat(List.of(bounds.lowCost(), lower[i], best.get(i).cost())).isSorted();
          }
          long[] caps =
              LongStream.concat(best.stream().mapToLong(Point::time), LongStream.of(cap))
                  .distinct()
                  .toArray();
          long[] tolled = TollBound.at(problem, caps, TollSolves.solve(problem, caps, 0));
          for (int i = 0; i < tolled.length; i++) {
            assertThat(tolled[i])
                .isLessThanOrEqualTo(best.get(Math.min(i, best.size() - 1)).cost());
          }
          return true;
        });
  }

  @Test
  @Tag("slow")
  @EnabledIf(value = "dev.wattspan.prove.ProveTest#hasOrTools", disabledReason = "needs -Pprove")
  void theSolverFindsTheFastestAndTheCheapest() throws Exception {
    Exact solver = ProveTest.solver();
    forPlants(
        900,
        (problem, random) -> {
          long cap =
              Math.min(
                  Cap.of(problem).time(),
                  random.nextLong(Bounds.of(problem).lowTime(), 2 * Bounds.of(problem).highTime()));
          if (ModelSize.obstacle(problem, cap).isPresent()) {
            return false;
          }
          List<Point> best = checked(problem, cap);
          if (best.isEmpty()) {
            return false;
          }
          Point fastest = best.get(0);
          Point cheapest = best.get(best.size() - 1);
          long makespan = TinyPlantsTest.solved(solver, problem, cheapest, cap, true);
          long energy = TinyPlantsTest.solved(solver, problem, fastest, cap, false);
          assertThat(makespan).isEqualTo(fastest.time());
          if (!problem.clock.hasCalendars && problem.meter.prices == null) {
            assertThat(energy).isEqualTo(cheapest.cost());
          } else if (cap <= FEW_TICKS) {
            assertThat(energy).isEqualTo(BruteForce.front(problem, cap).lastEntry().getValue());
          } else {
            // Breaks and changes of price make corners that the brute force does not try.
            assertThat(energy).isLessThanOrEqualTo(cheapest.cost());
          }
          return true;
        });
  }

  /** The checker's arithmetic has no limit, so it confirms that no figure here has overflowed. */
  private static List<Point> checked(Problem problem, long cap) {
    List<Point> best = BruteForce.atCorners(problem, cap);
    for (Point point : best) {
      Figures figures =
          Checker.check(
                  problem.shop, problem.model, problem.placements(point.option(), point.start()))
              .figures()
              .orElseThrow();
      assertThat(figures.get(problem.model.energyObjective()))
          .isEqualByComparingTo(problem.energyObjective(point.cost()));
    }
    return best;
  }

  /** The property says whether it had something to compare. */
  private static void forPlants(int usual, BiPredicate<Problem, Random> property) {
    int seeds = Integer.getInteger("seeds", usual);
    List<String> faults = new ArrayList<>();
    int atTheLimit = 0;
    for (int seed = 0; seed < seeds; seed++) {
      Random random = new Random(Rng.mix(seed));
      int jobs = 1 + random.nextInt(3);
      int operations = 4 / jobs;
      int machines = jobs == 1 ? 5 : 3;
      try {
        Problem problem =
            LargeFigures.of(
                random.nextInt(3) == 0
                    ? Plants.priced(random, -20, jobs, operations, machines)
                    : Plants.random(random, jobs, operations, machines),
                random);
        atTheLimit += property.test(problem, random) && problem.mostEnergy > 1e14 ? 1 : 0;
      } catch (AssertionError | RuntimeException fault) {
        faults.add("seed " + seed + ": " + fault);
      }
    }
    assertThat(faults).isEmpty();
    assertThat(atTheLimit).isGreaterThan(seeds / 8);
  }
}
