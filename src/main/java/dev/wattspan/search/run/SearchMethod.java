package dev.wattspan.search.run;

import java.util.Locale;

/** The methods of the memetic search that the parameter {@code without} can switch off. */
public enum SearchMethod {
  TABU_SEARCH,
  SMOOTHING,
  PROJECTIONS,
  BREAKOUT,
  LP_ROUNDING,
  ASSIGNMENT_ANNEALING,
  ENERGY_ANNEALING,
  EJECTION_CHAINS,
  NO_IDLE_SEARCH,
  OPTIMAL_TIMING,
  BLOCK_SHIFT,
  REINSERTION,
  RELOCATION,
  TOLLS;

  /** How users write it. Ids and stored rows hold this word, but not the order of the constants. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
