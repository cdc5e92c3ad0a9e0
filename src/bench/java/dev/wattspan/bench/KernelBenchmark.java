package dev.wattspan.bench;

import dev.wattspan.search.Search;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Selector;
import dev.wattspan.shop.Model;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.uma.jmetal.algorithm.singleobjective.geneticalgorithm.GenerationalGeneticAlgorithm;
import org.uma.jmetal.operator.selection.SelectionOperator;
import org.uma.jmetal.solution.integersolution.IntegerSolution;
import org.uma.jmetal.util.evaluator.impl.SequentialSolutionListEvaluator;

/** A run of the published size, by our kernel and by jMetal's generational GA, in turns. */
final class KernelBenchmark {
  private static final int ROUNDS = 9;
  private static final int RUNS = 110;

  private KernelBenchmark() {}

  static void run() throws Exception {
    Problem problem = new Problem(Bench.shop(Bench.PAPER_SHOP), Model.DEFAULT);
    Bench.header("jMetal's wheel is built", "Wattspan, ms a run", "jMetal, ms a run", "Ratio");
    compare(problem, "for each draw, as its operators are stateless", 1);
    compare(problem, "once a generation, by our own selector", 40);
  }

  private static void compare(Problem problem, String label, int drawsAWheel) throws Exception {
    double[] ours = new double[ROUNDS];
    double[] theirs = new double[ROUNDS];
    double[] ratios = new double[ROUNDS];
    List<Parameters> settings =
        IntStream.range(0, RUNS).mapToObj(KernelBenchmark::parameters).toList();
    // Two rounds warm the compiler up, and are overwritten.
    for (int round = -2; round < ROUNDS; round++) {
      int slot = Math.max(0, round);
      ours[slot] = millis(run -> Search.solve(problem, settings.get(run), run));
      theirs[slot] = millis(run -> jMetal(problem, settings.get(run), run, drawsAWheel));
      ratios[slot] = theirs[slot] / ours[slot];
    }
    Bench.row(
        label,
        Bench.fixed(Bench.median(ours), 2),
        Bench.fixed(Bench.median(theirs), 2),
        Bench.fixed(Bench.median(ratios), 1));
  }

  private static double millis(IntConsumer run) throws Exception {
    return Bench.seconds(() -> IntStream.range(0, RUNS).forEach(run)) * 1e3 / RUNS;
  }

  /** The published parameters, with α taking its 11 values in turn. */
  static Parameters parameters(int run) {
    return Parameters.of(Map.of("algorithm", "paper", "alpha", BigDecimal.valueOf(run % 11, 1)));
  }

  private static void jMetal(Problem problem, Parameters parameters, int seed, int drawsAWheel) {
    Rng random = new Rng(seed);
    JMetalShop shop = new JMetalShop(problem, random);
    new GenerationalGeneticAlgorithm<>(
            shop,
            40 * 101,
            40,
            shop.crossover(),
            shop.mutation(0.05),
            new Roulette(parameters.alpha().doubleValue(), random, drawsAWheel),
            new SequentialSolutionListEvaluator<>())
        .run();
  }

  /** The paper's wheel as a jMetal operator. */
  @SuppressWarnings("serial")
  private static final class Roulette
      implements SelectionOperator<List<IntegerSolution>, IntegerSolution> {
    private final double alpha;
    private final double[] cost = new double[40];
    private final Selector selector;
    private final int drawsAWheel;
    private int draws;

    Roulette(double alpha, Rng random, int drawsAWheel) {
      this.drawsAWheel = drawsAWheel;
      this.alpha = alpha;
      selector = new Selector(Parameters.Selection.ROULETTE, cost, random);
    }

    @Override
    public IntegerSolution execute(List<IntegerSolution> population) {
      if (draws++ % drawsAWheel == 0) {
        Arrays.fill(cost, 0);
        add(population, 0, 1 - alpha);
        add(population, 1, alpha);
        selector.prepare();
      }
      return population.get(selector.draw());
    }

    private void add(List<IntegerSolution> population, int objective, double weight) {
      double low = Double.POSITIVE_INFINITY;
      double high = 0;
      for (IntegerSolution solution : population) {
        low = Math.min(low, solution.objectives()[objective]);
        high = Math.max(high, solution.objectives()[objective]);
      }
      for (int i = 0; i < cost.length && high > low; i++) {
        cost[i] += weight * (population.get(i).objectives()[objective] - low) / (high - low);
      }
    }
  }
}
