package dev.wattspan.search.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Plants;
import dev.wattspan.Shops;
import dev.wattspan.search.Runs;
import dev.wattspan.search.construction.Construction;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Scales;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.search.timing.OptimalTiming;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Generator;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Origin;
import dev.wattspan.shop.Plant;
import dev.wattspan.shop.Shop;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AcceleratorsTest {
  private static final Problem PAPER = new Problem(Shops.paper(), Model.DEFAULT);

  /** The first row of the proven front has the least makespan. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tabuSearchReachesThePapersLeastMakespan(boolean diversifies) throws Exception {
    Run run = Runs.run(PAPER, "", 1);
    Graph graph = Runs.graphOf(PAPER, Runs.anyPoint(run));

    new TabuSearch(graph, run, diversifies).search(20_000, 0, true);

    assertThat(PAPER.units.time(Runs.confirmed(PAPER, graph.earliest()).time()))
        .isEqualTo(
            Plants.front(Shops.ORACLES.resolve("xie2020.front.csv"), Model.DEFAULT).get(0).get(0));
  }

  @Test
  void aRollingHorizonShortensAShopAndAPlant() {
    Generator generator = new Generator(1);
    Shop shop = generator.shop(40, 60, 20, 2);
    for (Shop each :
        List.of(
            shop,
            Generator.withShifts(
                generator.withSetups(shop, 5), new Origin("2026-03-02T06:00", "")))) {
      Run run = Runs.run(new Problem(each, Model.DEFAULT), "", 1);
      Graph graph = Runs.graphOf(run.problem, Runs.anyPoint(run));
      long before = graph.makespan();

      new RollingHorizon(run, graph, Scales.of(run.problem))
          .sweep(new TabuSearch(graph, run, false), 0, 0.5, true);

      assertThat(graph.makespan()).isLessThan(before * 19 / 20);
    }
  }

  @Test
  void smoothingBeatsDispatchingInASquareShop() {
    Problem problem = new Problem(new Generator(1).shop(25, 25, 25, 1), Model.DEFAULT);
    Run run = Runs.run(problem, "", 1);
    Point dispatched =
        new Construction(run, Scales.of(problem)).dispatch(problem.least(problem.timeOf), 4);
    Graph graph = Runs.graphOf(problem, dispatched);

    new SmoothedAnnealing(run, Scales.of(problem)).anneal(graph, 1, 0, 12_500_000);

    assertThat(graph.makespan()).isLessThan(dispatched.time());
  }

  /** Three shifts of 10 hold the six jobs only as 7 + 3, 6 + 4 and 5 + 5. */
  @Test
  void breakoutFitsJobsBetweenBreaks() {
    Shop shop = Runs.oneMachine(0, 7, 1, 6, 1, 5, 1, 5, 1, 4, 1, 3, 1);
    List<Plant.Downtime> breaks =
        IntStream.of(10, 21, 32)
            .mapToObj(
                start ->
                    new Plant.Downtime(
                        0,
                        Decimals.normal(BigDecimal.valueOf(start)),
                        BigDecimal.valueOf(start + 1)))
            .toList();
    Problem problem =
        new Problem(
            shop.with(new Plant(List.of(), breaks, List.of(), null)), Shops.model("breaks=avoid"));
    Graph graph = new Graph(problem);
    graph.load(IntStream.range(0, 6).toArray());
    assertThat(graph.makespan()).isGreaterThan(32);

    assertThat(
            new Breakout(Runs.run(problem, "", 1), Scales.of(problem))
                .search(graph, 32, 0, 1_000_000))
        .isTrue();

    assertThat(Runs.confirmed(problem, graph.earliest()).time()).isEqualTo(32);
  }

  @Property(tries = 100, seed = "1")
  void theSearchesForEnergyKeepTheCapAndLoseNothing(@ForAll long seed) {
    Generator generator = new Generator(seed);
    Shop shop = generator.shop(5, 4, 4, 3);
    Problem problem =
        new Problem(
            seed % 2 == 0 ? shop : generator.withDates(generator.withSetups(shop, 3)),
            Shops.model(
                List.of("", "idle=horizon", "idle=switch-off").get(Math.floorMod(seed, 3))));
    Run run = Runs.run(problem, "", seed);
    Point from = Runs.anyPoint(run);
    Graph graph = Runs.graphOf(problem, from);
    OptimalTiming timing = new OptimalTiming(graph, run);

    Point annealed =
        new EnergyAnnealing(run, graph, timing, Scales.of(problem))
            .search(from.time(), from.start(), 0.1, 3000, true);
    graph.load(from.genes(problem));
    Point chained =
        new EjectionChainSearch(
                run, graph, new TabuSearch(graph, run, false), timing, Scales.of(problem))
            .search(from.time(), 3000);

    assertThat(List.of(annealed, chained))
        .allSatisfy(
            found -> {
              assertThat(Runs.confirmed(problem, found).time()).isLessThanOrEqualTo(from.time());
              assertThat(found.cost()).isLessThan(from.cost());
            });
  }
}
