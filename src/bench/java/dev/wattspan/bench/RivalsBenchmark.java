package dev.wattspan.bench;

import dev.wattspan.bench.Fronts.Pair;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.shop.Model;
import java.nio.file.Path;
import java.util.List;
import org.uma.jmetal.algorithm.multiobjective.nsgaii.NSGAII;
import org.uma.jmetal.operator.selection.impl.BinaryTournamentSelection;
import org.uma.jmetal.solution.integersolution.IntegerSolution;
import org.uma.jmetal.util.comparator.RankingAndCrowdingDistanceComparator;
import org.uma.jmetal.util.evaluator.impl.SequentialSolutionListEvaluator;

/** Our search, CP-SAT and NSGA-II, each for the same time on two cores. */
final class RivalsBenchmark {
  private static final int POPULATION = 100;

  private RivalsBenchmark() {}

  static void run(Path folder, double seconds) throws Exception {
    Bench.header(
        "Instance",
        "Wattspan",
        "CP-SAT",
        "NSGA-II",
        "CP-SAT's points reached",
        "NSGA-II's points reached",
        "Stored points reached");
    for (Path file : QualityBenchmark.instances(folder)) {
      Problem problem = new Problem(Bench.shop(file), Model.DEFAULT);
      List<Pair> ours = Fronts.sweep(problem, 6, 1, 1, seconds * Fronts.THREADS / 6);
      List<Pair> cpSat = Fronts.nonDominated(CpSat.front(problem, seconds));
      List<Pair> nsga =
          Fronts.nonDominated(
              Fronts.each(Fronts.THREADS, seed -> nsga(problem, seed, seconds)).stream()
                  .flatMap(List::stream)
                  .toList());
      List<List<Pair>> all = List.of(ours, cpSat, nsga);
      Bench.row(
          QualityBenchmark.name(file),
          Bench.fixed(Fronts.hypervolume(ours, all), 3),
          Bench.fixed(Fronts.hypervolume(cpSat, all), 3),
          Bench.fixed(Fronts.hypervolume(nsga, all), 3),
          Fronts.reached(ours, cpSat) + " of " + cpSat.size(),
          Fronts.reached(ours, nsga) + " of " + nsga.size(),
          QualityBenchmark.reached(ours, file));
    }
  }

  /** On the published encoding and operators, with earliest starts, mutating every other child. */
  @SuppressWarnings("serial")
  private static List<Pair> nsga(Problem problem, int seed, double seconds) {
    long deadline = System.nanoTime() + (long) (seconds * 1e9);
    JMetalShop shop = new JMetalShop(problem, new Rng(seed));
    NSGAII<IntegerSolution> search =
        new NSGAII<>(
            shop,
            Integer.MAX_VALUE,
            POPULATION,
            POPULATION,
            POPULATION,
            shop.crossover(),
            shop.mutation(0.5),
            new BinaryTournamentSelection<>(new RankingAndCrowdingDistanceComparator<>()),
            new SequentialSolutionListEvaluator<>()) {
          @Override
          protected boolean isStoppingConditionReached() {
            return System.nanoTime() >= deadline;
          }
        };
    search.run();
    return search.result().stream()
        .map(
            found ->
                Fronts.pair(problem, (long) found.objectives()[0], (long) found.objectives()[1]))
        .toList();
  }
}
