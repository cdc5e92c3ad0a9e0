package dev.wattspan.search.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Shops;
import dev.wattspan.search.paper.Operators;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.Checker;
import dev.wattspan.shop.Generator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SqueezerTest {
  @Property(tries = 100, seed = "1")
  void whatItReturnsKeepsTheCapAndPassesTheChecker(@ForAll long seed) {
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

    Point found = new Squeezer(run, graph, tabu, Scales.of(problem, 2)).search(cap, 3000);

    assertThat(found.makespan()).isLessThanOrEqualTo(cap);
    Checker.confirm(
        problem.shop,
        problem.model,
        problem.placements(found.option(), found.start()),
        problem.timeObjective(found.makespan()),
        problem.energyObjective(found.energy()));
  }
}
