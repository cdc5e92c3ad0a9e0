package dev.wattspan.search.nsga2;

import dev.wattspan.search.numbers.Rng;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Ranks individuals by front and by crowding distance. With two objectives, one sort gives the same
 * fronts as comparing all pairs does.
 */
final class NondominatedSorting {
  private static final Comparator<Individual> FASTEST_FIRST =
      (one, other) ->
          one.time != other.time
              ? Long.compare(one.time, other.time)
              : Long.compare(one.cost, other.cost);

  private NondominatedSorting() {}

  /**
   * Orders them so that the first {@code survivors} are the best. The cap is a constraint: each
   * individual within it dominates each past it, and of two that are past it the faster dominates.
   * Ties fall by lot. A fixed order would keep children from replacing equal parents, and fill the
   * population with copies of one point.
   */
  static void sort(List<Individual> all, int survivors, long cap, Rng random) {
    shuffle(all, random);
    List<List<Individual>> fronts = fronts(all, cap);
    all.clear();
    for (List<Individual> front : fronts) {
      if (all.size() < survivors) {
        measureCrowding(front);
        if (all.size() + front.size() > survivors) {
          shuffle(front, random);
          front.sort((one, other) -> Double.compare(other.crowding, one.crowding));
        }
      }
      all.addAll(front);
    }
  }

  private static void shuffle(List<Individual> some, Rng random) {
    for (int i = some.size() - 1; i > 0; i--) {
      Collections.swap(some, i, random.below(i + 1));
    }
  }

  private static List<List<Individual>> fronts(List<Individual> all, long cap) {
    all.sort(FASTEST_FIRST);
    List<List<Individual>> fronts = new ArrayList<>();
    long before = Long.MIN_VALUE;
    for (Individual next : all) {
      next.rank =
          next.time <= cap
              ? firstThatAdmits(fronts, next)
              : fronts.size() - (next.time == before ? 1 : 0);
      if (next.rank == fronts.size()) {
        fronts.add(new ArrayList<>());
      }
      fronts.get(next.rank).add(next);
      before = next.time;
    }
    return fronts;
  }

  /** A front's last member is its cheapest, so only that can dominate one who is no faster. */
  private static int firstThatAdmits(List<List<Individual>> fronts, Individual next) {
    int low = 0;
    int high = fronts.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      Individual last = fronts.get(middle).get(fronts.get(middle).size() - 1);
      if (last.cost < next.cost || (last.cost == next.cost && last.time < next.time)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static void measureCrowding(List<Individual> front) {
    Individual first = front.get(0);
    Individual last = front.get(front.size() - 1);
    double times = (double) Math.max(1, last.time - first.time);
    double costs = (double) Math.max(1, Math.abs(first.cost - last.cost));
    for (int i = 1; i + 1 < front.size(); i++) {
      Individual before = front.get(i - 1);
      Individual after = front.get(i + 1);
      front.get(i).crowding =
          (double) (after.time - before.time) / times
              + (double) Math.abs(before.cost - after.cost) / costs;
    }
    first.crowding = Double.POSITIVE_INFINITY;
    last.crowding = Double.POSITIVE_INFINITY;
  }
}
