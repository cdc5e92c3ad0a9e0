/** NSGA-II, the baseline of multi-objective search, on the published encoding. */
package dev.wattspan.search.nsga2;
