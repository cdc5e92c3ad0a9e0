package dev.wattspan.search.nsga2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Shops;
import dev.wattspan.search.Search;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Run;
import dev.wattspan.search.run.Trace;
import dev.wattspan.shop.Model;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class Nsga2Test {
  private static final long CAP = 6;

  /** Deb's own sorting compares all pairs, under his rule for constraints. */
  @Property(tries = 300, seed = "1")
  void frontsAreThoseOfComparingAllPairs(@ForAll long seed) {
    Random random = new Random(seed);
    List<Individual> all = individuals(random.longs(2L * (1 + random.nextInt(30)), 0, 9).toArray());
    NondominatedSorting.sort(all, all.size(), CAP, new Rng(1));

    List<Individual> left = new ArrayList<>(all);
    for (int rank = 0; !left.isEmpty(); rank++) {
      List<Individual> front =
          left.stream()
              .filter(each -> left.stream().noneMatch(rival -> dominates(rival, each)))
              .toList();
      assertThat(front).extracting(one -> one.rank).containsOnly(rank);
      left.removeAll(front);
    }
    assertThat(all).extracting(one -> one.rank).isSorted();
  }

  private static boolean dominates(Individual one, Individual other) {
    return (one.time > CAP || other.time > CAP)
        ? one.time < other.time
        : one.time <= other.time
            && one.cost <= other.cost
            && (one.time < other.time || one.cost < other.cost);
  }

  @Test
  void theLastFrontLosesItsMostCrowded() {
    // Both ranges are 10. (1, 9) has neighbours 2 and 2 apart, (2, 8) 5 and 7, and (6, 2) 8 and 8.
    List<Individual> all = individuals(1, 9, 10, 0, 6, 2, 0, 10, 2, 8);
    NondominatedSorting.sort(all, 4, Long.MAX_VALUE, new Rng(1));

    assertThat(all).extracting(one -> one.time).endsWith(6L, 2L, 1L);
    assertThat(all)
        .extracting(one -> one.crowding)
        .containsExactly(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 1.6, 1.2, 0.4);
  }

  @Test
  void aChildMayReplaceAnEqualParentAndNoPointsCopiesAreFavoured() {
    Set<Integer> survivors = new HashSet<>();
    for (int seed = 0; seed < 100; seed++) {
      List<Individual> all = individuals(0, 9, 0, 9, 0, 9, 0, 9, 9, 0, 9, 0, 9, 0, 9, 0);
      NondominatedSorting.sort(all, 5, Long.MAX_VALUE, new Rng(seed));
      survivors.add(all.get(4).offset);
    }

    assertThat(survivors).hasSize(8);
  }

  private static List<Individual> individuals(long... figures) {
    List<Individual> all = new ArrayList<>();
    for (int i = 0; i < figures.length; i += 2) {
      all.add(new Individual(i));
      all.get(i / 2).time = figures[i];
      all.get(i / 2).cost = figures[i + 1];
    }
    return all;
  }

  @Property(tries = 40, seed = "1")
  void theCheckerConfirmsAllThatItOffersOnRandomPlants(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = new Problem(Shops.random(random, 4, 3, 3, 1), Shops.randomModel(random));
    Parameters parameters = Shops.parameters("algorithm=nsga2 population=7 generations=5");

    assertThat(
            Search.finish(new Run(problem, parameters, seed, Budget.of(parameters), true))
                .evaluations())
        .isEqualTo(42);
  }

  @Test
  void itsFrontGrowsAndBeatsThatOfAsManyRandomSchedules() {
    Problem problem = new Problem(Shops.paper(), Model.DEFAULT);
    List<Trace.Step> bred =
        Search.solve(problem, Shops.parameters("algorithm=nsga2 evaluations=10000"), 1).trace();
    List<Trace.Step> drawn =
        Search.solve(problem, Shops.parameters("algorithm=nsga2 population=10000 generations=0"), 1)
            .trace();

    assertThat(bred).extracting(Trace.Step::hypervolume).isSorted();
    assertThat(bred.get(bred.size() - 1).hypervolume())
        .isGreaterThan(drawn.get(0).hypervolume() + 0.05);
  }
}
