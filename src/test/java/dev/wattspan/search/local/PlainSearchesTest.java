package dev.wattspan.search.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Shops;
import dev.wattspan.search.Search;
import dev.wattspan.search.paper.Operators;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Scales;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.search.timing.Timing;
import dev.wattspan.shop.Checker;
import dev.wattspan.shop.Generator;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PlainSearchesTest {
  @Property(tries = 100, seed = "1")
  void whatTheSqueezerReturnsKeepsTheCapAndPassesTheChecker(@ForAll long seed) {
    Problem problem =
        new Problem(
            new Generator(seed).shop(5, 4, 4, 3),
            Shops.model(
                List.of("", "idle=horizon", "idle=switch-off").get(Math.floorMod(seed, 3))));
    Run run = new Run(problem, Shops.parameters("alpha=0"), seed, Budget.ofWork(Long.MAX_VALUE));
    Graph graph = new Graph(problem);
    int[] genes = new int[problem.operations];
    new Operators(problem, run.random).randomise(genes, 0);
    graph.load(genes);
    TabuSearch tabu = new TabuSearch(graph, run);
    tabu.search(20, 0, true);
    long cap = graph.makespan() + 2;

    Point found =
        new Squeezer(run, graph, tabu, Timing.of(graph, run), Scales.of(problem, 2))
            .search(cap, 3000);

    assertThat(found.makespan()).isLessThanOrEqualTo(cap);
    confirm(problem, found);
  }

  @Property(tries = 100, seed = "1")
  void soDoesWhatTheSearchOverRowsReturns(@ForAll long seed) {
    Problem problem =
        new Problem(new Generator(seed).shop(5, 4, 4, 3), Shops.model("facility_power=1.5"));
    Run run = new Run(problem, Shops.parameters("alpha=1"), seed, Budget.ofWork(Long.MAX_VALUE));
    Point from =
        Search.solve(problem, Shops.parameters("algorithm=paper generations=0"), seed).best();

    Point found = new RowSearch(run, Scales.of(problem, 2)).search(from, from.makespan(), 20_000);

    Assume.that(found != null);
    assertThat(found.makespan()).isLessThanOrEqualTo(from.makespan());
    confirm(problem, found);
  }

  private static void confirm(Problem problem, Point found) {
    Checker.confirm(
        problem.shop,
        problem.model,
        problem.placements(found.option(), found.start()),
        problem.timeObjective(found.makespan()),
        problem.energyObjective(found.energy()));
  }
}
