package dev.wattspan.sweep;

import dev.wattspan.search.Outcome;
import dev.wattspan.search.Parameters;
import dev.wattspan.search.Problem;
import java.io.Serializable;

/** What a task calls for each run. Tests put one here that fails or stalls. */
public interface Solver extends Serializable {
  Outcome solve(Problem problem, Parameters parameters, long seed);
}
