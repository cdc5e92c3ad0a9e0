package dev.wattspan.search.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import dev.wattspan.Shops;
import dev.wattspan.search.Search;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.run.Outcome;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Trace;
import dev.wattspan.shop.Model;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PaperAlgorithmTest {
  private static final Problem PAPER = new Problem(Shops.paper(), Model.DEFAULT);

  @Example
  void atAlphaZeroTheMeansAreNearThePapers() {
    List<Outcome> runs = fifteenRuns(0);
    assertThat(
            runs.stream()
                .mapToDouble(run -> PAPER.units.time(run.best().time()))
                .average()
                .orElseThrow())
        .isCloseTo(54.3, withinPercentage(15));
    assertThat(
            runs.stream()
                .mapToDouble(run -> PAPER.units.energy(run.best().cost()))
                .average()
                .orElseThrow())
        .isCloseTo(500.5, withinPercentage(15));
  }

  @Example
  void atAlphaOneTheBestIsAtOrBelowThePapers() {
    assertThat(fifteenRuns(1)).anyMatch(run -> PAPER.units.energy(run.best().cost()) <= 331.86);
  }

  @Example
  void unchangedIndividualsAreNotDecodedAgain() {
    Outcome outcome =
        Search.solve(
            PAPER, Shops.parameters("algorithm=paper crossover_rate=0 mutation_rate=0"), 1);
    assertThat(outcome.evaluations()).isEqualTo(40);
    assertThat(outcome.trace())
        .extracting(Trace.Step::generation)
        .containsExactly(0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 100);
  }

  /** One object a generation would be 160 kB. The archive grows by a few slots. */
  @Example
  void theGenerationLoopAllocatesNothing() {
    Run run = new Run(PAPER, Shops.parameters("algorithm=paper"), 1, Budget.ofWork(Long.MAX_VALUE));
    PaperAlgorithm algorithm = new PaperAlgorithm(run);
    algorithm.begin();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int generation = 0; generation < 10_000; generation++) {
      algorithm.advance();
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(40_000);
  }

  @Property(tries = 1000, seed = "1")
  void operatorsKeepChromosomesValid(@ForAll long seed) {
    Problem problem = new Problem(Shops.random(new Random(seed), 6, 5, 4, 0), Model.DEFAULT);
    int length = problem.operations;
    Operators operators = new Operators(problem, new Rng(seed));
    int[] genes = new int[3 * length];
    operators.randomise(genes, 0);
    operators.randomise(genes, length);
    int cut = operators.drawCut();
    operators.cross(genes, 0, length, 0, cut, genes, 2 * length);

    assertThat(Arrays.copyOfRange(genes, 2 * length, 2 * length + cut))
        .isEqualTo(Arrays.copyOf(genes, cut));
    assertThat(Arrays.stream(genes, length, 2 * length).boxed())
        .containsAll(Arrays.stream(genes, 2 * length + cut, 3 * length).boxed().toList());
    operators.mutate(genes, 0);
    for (int individual = 0; individual < 3; individual++) {
      int[] next = problem.firstOperation.clone();
      for (int gene : Arrays.copyOfRange(genes, individual * length, (individual + 1) * length)) {
        assertThat(problem.operationOf[gene]).isEqualTo(next[problem.jobOfOption[gene]]++);
      }
    }
  }

  @Property(tries = 300, seed = "1")
  void packedChromosomesBreedWhatWideOnesDo(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = new Problem(Shops.random(random, 8, 8, 4, 0), Model.DEFAULT);
    Parameters parameters =
        Shops.parameters(
            "algorithm=paper mutation_rate=0.3 population=" + (2 + random.nextInt(300)));
    assertThat(PackedPool.takes(problem)).isTrue();

    assertThat(history(problem, parameters, seed, true))
        .isEqualTo(history(problem, parameters, seed, false));
  }

  private static List<Object> history(
      Problem problem, Parameters parameters, long seed, boolean packed) {
    Run run = new Run(problem, parameters, seed, Budget.ofWork(Long.MAX_VALUE));
    PaperAlgorithm algorithm = new PaperAlgorithm(run, packed);
    Trace trace = new Trace(run, () -> 0);
    algorithm.begin();
    for (int generation = 0; generation < 20; generation++) {
      algorithm.advance();
      algorithm.record(trace, generation);
    }
    return List.of(
        trace.steps(),
        algorithm.evaluations(),
        run.archive.points().stream()
            .map(point -> Arrays.toString(point.option()) + Arrays.toString(point.start()))
            .toList());
  }

  private static List<Outcome> fifteenRuns(int alpha) {
    return IntStream.rangeClosed(1, 15)
        .mapToObj(
            seed -> Search.solve(PAPER, Shops.parameters("algorithm=paper alpha=" + alpha), seed))
        .toList();
  }
}
