package dev.wattspan.search.construction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.search.Runs;
import dev.wattspan.search.bounds.LowerFront;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Scales;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.Generator;
import dev.wattspan.shop.Model;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ConstructionTest {
  private static final Problem BUSY =
      new Problem(new Generator(1).shop(100, 5, 8, 4), Model.DEFAULT);

  private static long fullest(int[] option) {
    long[] load = new long[BUSY.machines];
    Arrays.stream(option).forEach(chosen -> load[BUSY.machineOf[chosen]] += BUSY.timeOf[chosen]);
    return Arrays.stream(load).max().orElseThrow();
  }

  private static double energy(int[] option) {
    return (double) Arrays.stream(option).mapToLong(chosen -> BUSY.meter.processing[chosen]).sum();
  }

  @Property(tries = 300, seed = "1")
  void whatIsBuiltPassesTheChecker(@ForAll long seed) {
    Problem problem = Runs.plant(seed);
    Run run = Runs.run(problem, "", seed);
    Construction construction = new Construction(run, Scales.of(problem));
    int[] option = Runs.anyPoint(run).option();

    assertThat(
            List.of(
                construction.dispatch(option, 3),
                construction.dispatchAtRandom(option),
                construction.project(option, 50, 0.5, 0.1)))
        .allSatisfy(point -> assertThat(Runs.confirmed(problem, point).option()).isEqualTo(option));
  }

  @Test
  void dispatchingKeepsTheFullestMachineBusy() {
    int[] option = BUSY.least(BUSY.timeOf);

    assertThat(
            new Construction(Runs.run(BUSY, "without=projections", 1), Scales.of(BUSY))
                .dispatch(option, 4)
                .time())
        .isBetween(fullest(option), fullest(option) * 102 / 100);
  }

  @Test
  void projectionsOrderASquareShopFarBetterThanChance() {
    Problem problem = new Problem(new Generator(1).shop(25, 25, 25, 1), Model.DEFAULT);
    Run run = Runs.run(problem, "", 1);
    Point any = Runs.anyPoint(run);

    assertThat(
            new Construction(run, Scales.of(problem))
                .project(any.option(), any.time(), 0, 1)
                .time())
        .isLessThan(any.time() * 2 / 3);
  }

  @Test
  void bothAssignmentsFitUnderATightCapAtLittleMoreEnergy() {
    long bound = LowerFront.leastTime(BUSY);
    long cap = bound * 103 / 100;
    Run run = Runs.run(BUSY, "", 1);
    int[] cheapest = BUSY.least(BUSY.meter.processing);
    int[] annealed = cheapest.clone();
    new AssignmentAnnealing(BUSY, run.random, run.budget, Scales.of(BUSY))
        .assign(annealed, cap, 0, true, 300_000);
    int[] rounded = new LpRounding(run, Scales.of(BUSY)).pack(BUSY.meter.processing, cap, bound);

    assertThat(fullest(cheapest)).isGreaterThan(cap);
    assertThat(List.of(annealed, rounded))
        .allSatisfy(
            option -> {
              assertThat(fullest(option)).isLessThanOrEqualTo(cap);
              assertThat(energy(option))
                  .isLessThan(1.02 * (double) LowerFront.at(BUSY, new long[] {cap})[0]);
            });
  }

  @Test
  void noScheduleIsFasterThanTheRelaxedShopsBoundWhereSetUpsAreLong() {
    Generator generator = new Generator(1);
    Problem problem =
        new Problem(
            generator.withSetups(generator.shop(2, 30, 30, 1), 60),
            Model.of(Map.of("setup_time_scale", BigDecimal.TEN)));
    Point any = Runs.anyPoint(Runs.run(problem, "", 1));

    assertThat(new RelaxedShop(problem, any.option()).bound())
        .isLessThanOrEqualTo((double) any.time());
  }
}
