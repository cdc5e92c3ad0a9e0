package dev.wattspan.plan;

import dev.wattspan.search.bounds.Bounds;
import dev.wattspan.search.bounds.Cap;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Parameters.Algorithm;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Figures;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Shop;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Which version of an algorithm a scenario's runs have. Memetic has one for all. Paper's latest
 * differs from the one before only where a far due date lowered the default cap, or the bound on
 * cost overflowed. All other scenarios keep the one before, and so keep their stored runs.
 */
public final class Versions {
  private static final int MOST_REMEMBERED = 100_000;

  /** By scenario id, since the answer takes a compilation and each configuration asks. */
  private static final Map<String, Boolean> CHANGED = new ConcurrentHashMap<>();

  private Versions() {}

  /** That of a new run. */
  public static int of(Algorithm algorithm, Instance instance, Model model) {
    return algorithm.latestVersion() > algorithm.version() && isChanged(instance, model)
        ? algorithm.latestVersion()
        : algorithm.version();
  }

  /** Whether this release gives the rows that a version gave in a scenario. */
  public static boolean isRepeatable(
      Algorithm algorithm, int version, Instance instance, Model model) {
    return algorithm == Algorithm.OWN
        || (algorithm != Algorithm.IMPORTED
            && version >= of(algorithm, instance, model)
            && version <= algorithm.latestVersion());
  }

  /**
   * That of the release that wrote format 2, which also repeats all before it. Every later version
   * has the corrected cap and bound.
   */
  public static int ofFormat2(Algorithm algorithm) {
    return switch (algorithm) {
      case MEMETIC -> 2;
      case PAPER -> 1;
      case NSGA2, OWN, IMPORTED -> 0;
    };
  }

  /** False for most scenarios whose cap and bound needed no correction, without compiling them. */
  public static boolean mayChange(Supplier<Shop> stored, Model model) {
    Figures.Kind objective = model.energyObjective();
    if (objective == Figures.Kind.TOTAL_ENERGY) {
      return false;
    }
    Shop shop = stored.get();
    return objective.isIn(shop)
        && (model.timeObjective() == Figures.Kind.MAX_LATENESS
            || Objects.requireNonNull(shop.plant().tariff())
                    .weights(objective, model, shop.measures())
                    .least()
                    .signum()
                < 0);
  }

  private static boolean isChanged(Instance instance, Model model) {
    if (model.energyObjective() == Figures.Kind.TOTAL_ENERGY) {
      return false;
    }
    if (CHANGED.size() > MOST_REMEMBERED) {
      CHANGED.clear();
    }
    return CHANGED.computeIfAbsent(
        model.scenarioId(instance.id()),
        unused -> mayChange(instance::shop, model) && hasOtherBounds(instance, model));
  }

  private static boolean hasOtherBounds(Instance instance, Model model) {
    try {
      Problem problem = instance.compile(model);
      return Bounds.of(problem).isClamped() || Cap.of(problem).skipsDueDates();
    } catch (BadInputException e) {
      // Its runs fail for this cause, and report it.
      return false;
    }
  }
}
