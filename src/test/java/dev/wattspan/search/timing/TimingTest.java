package dev.wattspan.search.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Shops;
import dev.wattspan.search.Runs;
import dev.wattspan.search.engine.Tally;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.paper.Operators;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Archive;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.schedule.Graph;
import dev.wattspan.shop.Figures;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TimingTest {
  /** Caps from the least makespan up to this many ticks more. */
  private static final int SLACK = 4;

  @Property(tries = 1500, seed = "1")
  void equalsBruteForceAtEveryCap(@ForAll long seed) {
    Graph graph = graph(seed, seed % 4 == 0 ? "horizon" : "between");
    assertThat(timed(graph)).isEqualTo(bruteForce(graph));
  }

  @Example
  void underSwitchOffIsNeverBelowBruteForceAndNearlyAlwaysEqual() {
    int equal = 0;
    for (int seed = 0; seed < 1000; seed++) {
      Graph graph = graph(seed, "switch-off");
      long[] found = timed(graph);
      long[] best = bruteForce(graph);
      assertThat(IntStream.range(0, best.length)).allMatch(slack -> found[slack] >= best[slack]);
      equal += Arrays.equals(found, best) ? 1 : 0;
    }
    assertThat(equal).isGreaterThanOrEqualTo(970);
  }

  private static Graph graph(long seed, String idle) {
    Random random = new Random(seed);
    Problem problem =
        new Problem(
            Shops.random(random, 3, 3, 3, 0),
            Shops.model(
                "idle=" + idle + " transport_power=1 facility_power=" + random.nextInt(2) / 4.0));
    int[] genes = new int[problem.operations];
    new Operators(problem, new Rng(seed)).randomise(genes, 0);
    Graph graph = new Graph(problem);
    graph.load(genes);
    return graph;
  }

  private static long[] timed(Graph graph) {
    Run run = Runs.run(graph.problem, "", 1);
    Archive archive = run.archive;
    long[] earliest =
        IntStream.range(0, graph.none)
            .mapToLong(operation -> graph.end[operation] - graph.time[operation])
            .toArray();
    new OptimalTiming(graph, run).offerBest(earliest, graph.makespan());
    return IntStream.rangeClosed(0, SLACK)
        .mapToLong(slack -> archive.costToBeat(graph.makespan() + slack))
        .toArray();
  }

  /** The least energy under each cap, over every timing in whole ticks. */
  private static long[] bruteForce(Graph graph) {
    long[] least = new long[SLACK + 1];
    Arrays.fill(least, Long.MAX_VALUE);
    enumerate(graph, 0, new long[graph.none + 1], least);
    Arrays.parallelPrefix(least, Math::min);
    return least;
  }

  private static void enumerate(Graph graph, int rank, long[] start, long[] least) {
    if (rank == graph.none) {
      Tally parts = new Tally(graph.problem, graph.option, start);
      int slack = (int) (parts.get(Figures.Kind.MAKESPAN) - graph.makespan());
      least[slack] = Math.min(least[slack], parts.get(Figures.Kind.TOTAL_ENERGY));
      return;
    }
    int operation = graph.order[rank];
    int byJob = graph.jobBefore[operation];
    int byMachine = graph.before[operation];
    long ready =
        Math.max(
            start[byJob] + graph.time[byJob] + graph.trip[operation],
            start[byMachine] + graph.time[byMachine]);
    for (start[operation] = ready;
        start[operation] + graph.tail[operation] <= graph.makespan() + SLACK;
        start[operation]++) {
      enumerate(graph, rank + 1, start, least);
    }
  }
}
