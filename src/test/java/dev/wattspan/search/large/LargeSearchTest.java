package dev.wattspan.search.large;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Plants;
import dev.wattspan.Shops;
import dev.wattspan.search.Search;
import dev.wattspan.search.bounds.LowerFront;
import dev.wattspan.search.paper.Operators;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.run.Outcome;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Scales;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.search.timing.Timing;
import dev.wattspan.shop.Checker;
import dev.wattspan.shop.Generator;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Origin;
import dev.wattspan.shop.Shop;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Its parts on small random plants, where every rule of time meets every other. */
class LargeSearchTest {
  private static Problem plant(long seed) {
    Random random = new Random(seed);
    return switch (random.nextInt(3)) {
      case 0 -> new Problem(Shops.random(random, 6, 5, 4, 0), Shops.randomModel(random));
      case 1 -> Plants.random(random, 6, 5, 4);
      default -> Plants.priced(random, -10, 6, 5, 4);
    };
  }

  private static Run run(Problem problem, long seed) {
    return new Run(
        problem,
        Shops.parameters("alpha=0.2 population=10 effort=0.2"),
        seed,
        Budget.ofWork(Long.MAX_VALUE));
  }

  private static Graph anyGraph(Run run) {
    int[] genes = new int[run.problem.operations];
    new Operators(run.problem, run.random).randomise(genes, 0);
    Graph graph = new Graph(run.problem);
    graph.load(genes);
    return graph;
  }

  private static void confirm(Problem problem, Point point) {
    assertThat(
            Checker.confirm(
                    problem.shop,
                    problem.model,
                    problem.placements(point.option(), point.start()),
                    problem.timeObjective(point.makespan()),
                    problem.energyObjective(point.energy()))
                .violations())
        .isEmpty();
  }

  @Property(tries = 150, seed = "1")
  void everyPointPassesTheChecker(@ForAll long seed) {
    Run run = run(plant(seed), seed);
    LargeSearch search = new LargeSearch(run);
    search.begin();
    search.advance();
    run.archive.points().forEach(point -> confirm(run.problem, point));
  }

  @Property(tries = 300, seed = "1")
  void aTimetablesPricesAddUpToTheChangeInEnergy(@ForAll long seed) {
    Run run = run(plant(seed), seed);
    Problem problem = run.problem;
    Graph graph = anyGraph(run);
    long[] start = new long[graph.none];
    graph.pushLater(start, new long[graph.none + 1]);
    long lastEnd = graph.lastEnd();
    long cap = graph.makespan() + 10;
    long energy = graph.energy(start, lastEnd);
    OldTable table = new OldTable(problem);
    table.load(graph, start, cap);
    for (int step = 0; step < 100; step++) {
      int operation = run.random.below(graph.none);
      int option = problem.randomOption(operation, run.random);
      long time =
          problem.clock.startFrom(
              option, Math.max(0, table.start[operation] + run.random.below(9) - 4));
      table.lift(operation);
      if (table.put(option, table.last(problem.machineOf[option], time), time)
          && table.closeUp()
          && run.random.next() < 0) {
        energy += table.price();
        table.keep();
      } else {
        table.undo();
      }
    }
    graph.load(Point.genes(problem, table.option, table.start));
    assertThat(graph.energy(table.start, lastEnd)).isEqualTo(energy);
    assertThat(graph.at(table.start).makespan()).isLessThanOrEqualTo(cap);
    confirm(problem, graph.at(table.start));
  }

  @Test
  void windowsShortenAShopAndAPlant() {
    Generator generator = new Generator(1);
    Shop shop = generator.shop(40, 60, 20, 2);
    for (Shop each :
        List.of(
            shop,
            Generator.withShifts(
                generator.withSetups(shop, 5), new Origin("2026-03-02T06:00", "")))) {
      Run run = run(new Problem(each, Model.DEFAULT), 1);
      Graph graph = anyGraph(run);
      long before = graph.makespan();
      new Windows(run, graph, Scales.of(run.problem, 2)).sweep(0, 0.5, true);
      assertThat(graph.makespan()).isLessThan(before * 19 / 20);
    }
  }

  @Test
  void softPathsBeatDispatchingInASquareShop() {
    Run run = run(new Problem(new Generator(1).shop(25, 25, 25, 1), Model.DEFAULT), 1);
    Scales scales = Scales.of(run.problem, 2);
    Graph graph = new Graph(run.problem);
    new Builder(run, graph, Timing.of(graph, run), scales)
        .dispatch(run.problem.least(run.problem.timeOf), 4);
    long dispatched = graph.makespan();
    new SoftPaths(run, scales).anneal(graph, 1, 0, 1000);
    assertThat(graph.makespan()).isLessThan(dispatched);
  }

  @Test
  void aBusyShopComesCloseToItsLowerFrontAndReplays() {
    Problem problem = new Problem(new Generator(1).shop(200, 5, 10, 3), Model.DEFAULT);
    Parameters parameters = Shops.parameters("alpha=0 generations=2 effort=0.2");
    Outcome outcome = Search.solve(problem, parameters, 1);
    Point fastest = outcome.points().get(0);
    assertThat((double) fastest.makespan())
        .isLessThan(1.01 * (double) LowerFront.leastMakespan(problem));
    assertThat((double) fastest.energy())
        .isLessThan(1.03 * (double) LowerFront.at(problem, new long[] {fastest.makespan()})[0]);
    for (long work : List.of(1L, outcome.work() / 7, outcome.work() / 2)) {
      Outcome cut = Search.replay(problem, parameters, 1, work);
      confirm(problem, cut.best());
      assertThat(Search.replay(problem, parameters, 1, cut.work()).trace()).isEqualTo(cut.trace());
    }
  }

  @Test
  void noScheduleIsFasterThanAnOutlinesBoundWhereSetUpsAreLong() {
    Generator generator = new Generator(1);
    Problem problem =
        new Problem(
            generator.withSetups(generator.shop(2, 30, 30, 1), 60),
            Model.of(Map.of("setup_time_scale", BigDecimal.TEN)));
    Graph graph = anyGraph(run(problem, 1));
    assertThat(new Outline(problem, graph.option).bound())
        .isLessThanOrEqualTo((double) graph.makespan());
  }

  @Test
  void aRipplesWorkDoesNotGrowWithTheNumberOfShortJobs() {
    assertThat(rippleWork(16_000)).isLessThan(2 * rippleWork(1000));
  }

  private static long rippleWork(int jobs) {
    Run run = run(new Problem(new Generator(1).shop(jobs, 1, 2, 2), Model.DEFAULT), 1);
    Graph graph = anyGraph(run);
    long[] start = new long[graph.none];
    graph.pushLater(start, new long[graph.none + 1]);
    new Ripples(run, Scales.of(run.problem, 2)).search(graph, start, graph.makespan(), 0.1, 20_000);
    return run.budget.work();
  }
}
