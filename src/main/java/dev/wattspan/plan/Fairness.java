package dev.wattspan.plan;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Parameters.Algorithm;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warns of budgets that would make a comparison unfair. */
public final class Fairness {
  private Fairness() {}

  /** For the algorithms that a comparison has under a budget in evaluations. */
  public static Optional<String> ofEvaluations(Collection<Algorithm> algorithms) {
    return Optional.of(
            "an evaluation of memetic is one move of a local search, and one of the other"
                + " algorithms is a whole schedule, so equal evaluations are not equal effort, nor"
                + " are equal generations. To compare memetic with them, give all the same"
                + " seconds.")
        .filter(
            note -> algorithms.contains(Algorithm.MEMETIC) && Set.copyOf(algorithms).size() > 1);
  }

  static List<String> warnings(Plan plan) {
    List<String> warnings = new ArrayList<>();
    List<Algorithm> counted = new ArrayList<>();
    for (Map<String, List<Object>> given : plan.given()) {
      List<Algorithm> own =
          given.getOrDefault(Parameters.ALGORITHM.name(), List.of("memetic")).stream()
              .map(Algorithm::named)
              .toList();
      counted.addAll(given.containsKey(Parameters.EVALUATIONS.name()) ? own : List.of());
      if (own.contains(Algorithm.NSGA2)
          && given.getOrDefault(Parameters.ALPHA.name(), List.of()).size() > 1) {
        warnings.add(
            "nsga2 seeks the whole front, and alpha only picks its row of runs, so each alpha"
                + " repeats the same search. Give it one alpha and more seeds.");
      }
    }
    ofEvaluations(counted).ifPresent(warnings::add);
    Map<Set<Object>, String> seen = new HashMap<>();
    for (int variant = 0; variant < plan.variants().size(); variant++) {
      int first = variant * plan.samples();
      String label = plan.variants().get(variant).label();
      String same =
          seen.putIfAbsent(
              Stream.of(first, first + plan.samples() - 1)
                  .map(number -> plan.configuration(number).id())
                  .collect(Collectors.toSet()),
              label);
      if (same != null) {
        warnings.add(
            "the variants %s and %s have the same settings, so they share their runs, which the table runs lists under the first."
                .formatted(quote(same), quote(label)));
      }
    }
    return warnings.stream().distinct().toList();
  }
}
