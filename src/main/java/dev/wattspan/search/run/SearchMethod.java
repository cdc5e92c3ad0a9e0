package dev.wattspan.search.run;

import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Orders;
import dev.wattspan.shop.Feature;
import java.util.Locale;
import java.util.Set;

/**
 * The methods of the memetic search, which the parameter {@code without} can switch off. Each
 * accelerator declares here the features that it supports, and is off for any other.
 */
public enum SearchMethod {
  TABU_SEARCH,
  SMOOTHING,
  PROJECTIONS,
  BREAKOUT,
  LP_ROUNDING,
  ASSIGNMENT_ANNEALING,
  ENERGY_ANNEALING,
  EJECTION_CHAINS,

  OPTIMAL_TIMING,
  BLOCK_SHIFT,
  REINSERTION,
  RELOCATION,
  TOLLS;

  /** Their quick timing knows what gaps draw, and nothing of prices that change. */
  private static final Feature.Support ORDERS_FOR_ENERGY =
      Orders.SUPPORT.but("searching the orders for energy", Feature.TIME_OF_USE);

  private static final Feature.Support FLOW =
      Orders.CLASSIC.but("timing by minimum-cost flow", Feature.TIME_OF_USE);

  /** How users write it. Ids and stored rows hold this word, but not the order of the constants. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it supports a scenario, and has something to do there. */
  public boolean suits(Problem problem) {
    return suits(problem.features, problem.shop.hasPower(), problem.isFlexible());
  }

  /** As above, for a scenario that is not compiled. */
  public boolean suits(Set<Feature> features, boolean hasPower, boolean isFlexible) {
    return switch (this) {
      case PROJECTIONS, REINSERTION, RELOCATION -> true;
      case LP_ROUNDING, ASSIGNMENT_ANNEALING -> isFlexible;
      case BLOCK_SHIFT, TOLLS -> features.contains(Feature.TIME_OF_USE);
      case TABU_SEARCH, SMOOTHING -> Orders.SUPPORT.covers(features);
      case OPTIMAL_TIMING -> FLOW.covers(features) && hasPower;
      case BREAKOUT -> Orders.SUPPORT.covers(features) && features.contains(Feature.AVOIDED_BREAKS);
      case ENERGY_ANNEALING -> ORDERS_FOR_ENERGY.covers(features) && hasPower;
      case EJECTION_CHAINS -> ORDERS_FOR_ENERGY.covers(features) && hasPower && isFlexible;
    };
  }
}
