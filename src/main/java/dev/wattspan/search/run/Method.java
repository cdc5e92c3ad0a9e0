package dev.wattspan.search.run;

import java.util.Locale;

/** The methods of the memetic search that the parameter {@code without} can switch off. */
public enum Method {
  REINSERTION,
  TOLLS,
  TABU_SEARCH;

  /** How users write it. Ids and stored rows hold this word, but not the order of the constants. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
