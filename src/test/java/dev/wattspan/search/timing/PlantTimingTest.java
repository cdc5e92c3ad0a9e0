package dev.wattspan.search.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Plants;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.paper.Operators;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.shop.Checker;
import dev.wattspan.shop.Generator;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Shop;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PlantTimingTest {
  /** Caps from the least makespan up to this many ticks more. */
  private static final int SLACK = 4;

  /** The brute force tries every start, and the checker judges and meters each timing. */
  @Property(tries = 400, seed = "1")
  void equalsBruteForceAtEveryCap(@ForAll long seed) {
    Random random = new Random(seed);
    requireExact(
        graph(
            Plants.random(
                random, 2, 2, 2, "transport_power=1 facility_power=" + random.nextInt(2) / 4.0),
            seed));
  }

  /** Below a price of 0 the timing is exact only where nothing draws until the last end. */
  @Property(tries = 400, seed = "1")
  void andSoItDoesUnderPrices(@ForAll long seed) {
    Random random = new Random(seed);
    String standing =
        List.of("facility_power=0", "facility_power=0.5", "idle=horizon").get(random.nextInt(3));
    Problem problem =
        Plants.priced(
            random, standing.endsWith("=0") ? -15 : 0, 2, 2, 2, "transport_power=1", standing);
    if (problem.meter.prices != null) {
      requireExact(graph(problem, seed));
    }
  }

  private static void requireExact(Graph graph) {
    // An operation of no length may lie in a break for the checker, where the search puts none.
    if (graph.makespan() > 30
        || (graph.problem.clock.hasCalendars
            && Arrays.stream(graph.problem.timeOf).anyMatch(time -> time == 0))) {
      return;
    }
    long[] least = new long[SLACK + 1];
    Arrays.fill(least, Long.MAX_VALUE);
    enumerate(graph, 0, new long[graph.none + 1], least);
    Arrays.parallelPrefix(least, Math::min);
    CutTiming cuts = new CutTiming(graph, Budget.ofWork(Long.MAX_VALUE));
    assertThat(
            IntStream.rangeClosed(0, SLACK)
                .mapToLong(slack -> energy(graph, cuts, graph.makespan() + slack))
                .toArray())
        .isEqualTo(least);
  }

  /** With no breaks the problem is convex, so strides must reach what the exact flow does. */
  @Example
  void stridesEqualTheFlowOnPlainShops() {
    for (int seed = 0; seed < 100; seed++) {
      Shop shop = new Generator(seed).shop(8, 5, 4, 2);
      Graph fast = graph(new Problem(shop, Model.DEFAULT), seed);
      Graph general = graph(new Problem(Plants.disguised(shop), Model.DEFAULT), seed);
      Budget budget = Budget.ofWork(Long.MAX_VALUE);
      long cap = fast.makespan() * 5 / 4;
      assertThat(energy(general, new CutTiming(general, budget), cap))
          .isEqualTo(energy(fast, new FlowTiming(fast, budget), cap));
    }
  }

  private static long energy(Graph graph, StartSolver starts, long cap) {
    assertThat(starts.solve(cap)).isTrue();
    assertThat(starts.makespan()).isLessThanOrEqualTo(cap);
    return graph.energy(starts.start(), starts.lastEnd());
  }

  private static Graph graph(Problem problem, long seed) {
    int[] genes = new int[problem.operations];
    new Operators(problem, new Rng(seed)).randomise(genes, 0);
    Graph graph = new Graph(problem);
    graph.load(genes);
    return graph;
  }

  private static void enumerate(Graph graph, int rank, long[] start, long[] least) {
    Problem problem = graph.problem;
    if (rank == graph.none) {
      Checker.check(problem.shop, problem.model, problem.placements(graph.option, start))
          .figures()
          .ifPresent(
              figures ->
                  IntStream.rangeClosed(0, SLACK)
                      .filter(
                          slack ->
                              figures
                                      .get(problem.model.timeObjective())
                                      .compareTo(problem.timeObjective(graph.makespan() + slack))
                                  <= 0)
                      .forEach(
                          slack ->
                              least[slack] =
                                  Math.min(
                                      least[slack],
                                      figures
                                          .get(problem.model.energyObjective())
                                          .divide(problem.energyObjective(1))
                                          .longValueExact())));
      return;
    }
    int operation = graph.order[rank];
    int before = graph.before[operation];
    long earliest =
        Math.max(
            graph.end[operation] - graph.time[operation],
            start[before] + graph.time[before] + graph.lag[operation]);
    for (start[operation] = earliest;
        start[operation] + graph.time[operation] <= graph.makespan() + SLACK;
        start[operation]++) {
      enumerate(graph, rank + 1, start, least);
    }
  }
}
