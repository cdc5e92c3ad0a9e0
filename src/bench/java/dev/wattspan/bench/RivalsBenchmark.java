package dev.wattspan.bench;

import dev.wattspan.bench.Fronts.Pair;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.shop.Model;
import java.nio.file.Path;
import java.util.List;

/** Our search, CP-SAT and NSGA-II, each for the same time on two cores. */
final class RivalsBenchmark {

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
  private static List<Pair> nsga(Problem problem, int seed, double seconds) {
    long deadline = System.nanoTime() + (long) (seconds * 1e9);
    return new JMetalShop(problem, new Rng(seed))
        .nsga2(0.5, Integer.MAX_VALUE, () -> System.nanoTime() >= deadline);
  }
}
