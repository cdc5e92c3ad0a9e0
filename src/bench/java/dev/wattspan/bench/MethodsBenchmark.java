package dev.wattspan.bench;

import dev.wattspan.bench.Fronts.Pair;
import dev.wattspan.search.Search;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.SearchMethod;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.Model;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What each method of the search is worth: how much worse each family of instances is solved
 * without it.
 */
final class MethodsBenchmark {
  private static final int SEEDS = 2;
  private static final List<Double> FASTEST = List.of(0.0);
  private static final List<Double> CHEAPEST = List.of(1.0);
  private static final List<Double> WHOLE_FRONT = List.of(0.0, 0.5, 1.0);

  /** Without these, a search has only the methods that ask the engine. */
  private static final String ACCELERATORS =
      "tabu_search+smoothing+breakout+energy_annealing+ejection_chains+optimal_timing";

  /** Its gaps are too small to show, so it counts the share of the points that are missed. */
  private static final String EXACT = "paper";

  /** The first row again. The two differ by the noise of the seeds. */
  private static final String OTHER_SEEDS = "none, with other seeds";

  private record Family(String name, List<Problem> problems, List<Double> alphas, double seconds) {}

  private MethodsBenchmark() {}

  /**
   * Takes the folder that holds the others, and the names of the families that are wanted, or none
   * for all.
   */
  static void run(Path root, List<String> wanted) throws Exception {
    Model meng = Model.of(Map.of("idle", "switch-off", "facility_power", BigDecimal.valueOf(5)));
    List<Family> families =
        Stream.of(
                new Family(
                    "classic",
                    shops(
                        root,
                        "classic/%s.txt",
                        Model.DEFAULT,
                        "dpp07a",
                        "dpp13a",
                        "mk10",
                        "behnke56"),
                    FASTEST,
                    3),
                new Family(
                    "large",
                    shops(
                        root,
                        "large/%s.txt",
                        Model.DEFAULT,
                        "ta41",
                        "dct-long-100-10000-1",
                        "tai_100_100_1"),
                    FASTEST,
                    5),
                new Family(
                    "setups",
                    plants(root, "setups", "fattahi20", "la16", "la18", "la20"),
                    FASTEST,
                    1),
                new Family(
                    "energy",
                    shops(root, "energy/%s.csv", Model.DEFAULT, "mk02", "mk04", "mk07", "mk10"),
                    WHOLE_FRONT,
                    1.5),
                new Family(
                    "meng",
                    shops(root, "meng/%s.csv", meng, "mfjs08", "mfjs09", "mfjs10"),
                    CHEAPEST,
                    1),
                new Family(
                    "tariff", plants(root, "tariff", "mfjs09", "mfjs10", "Behnke7"), FASTEST, 2),
                new Family(
                    EXACT,
                    Stream.of("between", "switch-off")
                        .map(
                            idle ->
                                new Problem(
                                    Bench.shop(Bench.PAPER_SHOP), Model.of(Map.of("idle", idle))))
                        .toList(),
                    WHOLE_FRONT,
                    1),
                new Family("price-fronts", plants(root, "price-fronts", "p61"), WHOLE_FRONT, 3),
                new Family("weeks", plants(root, "weeks", "week200"), WHOLE_FRONT, 3),
                new Family(
                    "generated",
                    List.of(
                        GeneratedPlants.problem(300, true, "max_lateness"),
                        GeneratedPlants.problem(1010, true, "makespan")),
                    WHOLE_FRONT,
                    1.5))
            .filter(family -> wanted.isEmpty() || wanted.contains(family.name))
            .toList();
    List<Map<String, Double>> gaps = new ArrayList<>();
    for (Family family : families) {
      gaps.add(gaps(family));
    }
    Bench.header(
        Stream.concat(Stream.of("Without"), families.stream().map(Family::name))
            .toArray(String[]::new));
    Stream.concat(
            Stream.of("none", OTHER_SEEDS, ACCELERATORS),
            Stream.of(SearchMethod.values()).map(SearchMethod::word))
        .forEach(
            without ->
                Bench.row(
                    Stream.concat(
                            Stream.of("`" + without + "`"),
                            gaps.stream()
                                .map(
                                    gap ->
                                        gap.containsKey(without)
                                            ? Bench.fixed(gap.get(without), 2)
                                            : ""))
                        .toArray()));
  }

  private static List<Problem> shops(Path root, String pattern, Model model, String... names) {
    return Stream.of(names)
        .map(name -> new Problem(Bench.shop(root.resolve(pattern.formatted(name))), model))
        .toList();
  }

  private static List<Problem> plants(Path root, String folder, String... names) {
    return Stream.of(names)
        .map(name -> PlantBenchmark.problem(root.resolve(folder).resolve(name).toAbsolutePath()))
        .toList();
  }

  /**
   * By the method that is off, for those that suit the family: the mean gap to the joint front of
   * all runs, in percent.
   */
  private static Map<String, Double> gaps(Family family) throws Exception {
    List<String> withouts =
        Stream.concat(
                Stream.of("none", OTHER_SEEDS, ACCELERATORS),
                Stream.of(SearchMethod.values())
                    .filter(method -> family.problems.stream().anyMatch(method::suits))
                    .map(SearchMethod::word))
            .toList();
    Map<String, Double> gaps = new HashMap<>();
    for (Problem problem : family.problems) {
      List<List<Pair>> fronts =
          Fronts.each(
              withouts.size() * SEEDS,
              i ->
                  withouts.get(i / SEEDS).equals(OTHER_SEEDS)
                      ? front(family, problem, "none", 1 + SEEDS + i % SEEDS)
                      : front(family, problem, withouts.get(i / SEEDS), 1 + i % SEEDS));
      List<Pair> joint = Fronts.nonDominated(fronts.stream().flatMap(List::stream).toList());
      List<Pair> targets =
          family.alphas.equals(FASTEST)
              ? joint.subList(0, 1)
              : family.alphas.equals(CHEAPEST)
                  ? List.of(new Pair(Double.MAX_VALUE, joint.get(joint.size() - 1).energy()))
                  : joint;
      for (int i = 0; i < fronts.size(); i++) {
        double gap =
            family.name.equals(EXACT)
                ? 100 - 100.0 * (double) Fronts.reached(fronts.get(i), targets) / targets.size()
                : gap(fronts.get(i), targets);
        gaps.merge(withouts.get(i / SEEDS), gap / SEEDS / family.problems.size(), Double::sum);
      }
    }
    return gaps;
  }

  /** In the search's own units, in which a lateness too is above 0. */
  private static List<Pair> front(Family family, Problem problem, String without, int seed) {
    return points(problem, family.alphas, family.seconds, without, seed).stream()
        .map(point -> new Pair((double) point.time(), (double) point.cost()))
        .toList();
  }

  /** The budget is the work of so many seconds, which no other load on the machine changes. */
  static List<Point> points(
      Problem problem, List<Double> alphas, double seconds, String without, int seed) {
    return alphas.stream()
        .map(
            alpha ->
                Parameters.of(
                    Map.of(
                        "alpha",
                        BigDecimal.valueOf(alpha),
                        "seconds",
                        BigDecimal.valueOf(seconds),
                        "without",
                        without)))
        .flatMap(
            parameters ->
                Search.replay(problem, parameters, seed, (long) (seconds / Budget.SECONDS_A_WORK))
                    .points()
                    .stream())
        .toList();
  }

  /** For each target, the nearest point's excess in the worse of its two objectives. */
  private static double gap(List<Pair> front, List<Pair> targets) {
    return 100
        * targets.stream()
            .mapToDouble(
                target ->
                    front.stream()
                        .mapToDouble(
                            point ->
                                Math.max(
                                        point.makespan() / target.makespan(),
                                        (point.energy() + 1) / (target.energy() + 1))
                                    - 1)
                        .min()
                        .orElseThrow())
            .average()
            .orElseThrow();
  }
}
