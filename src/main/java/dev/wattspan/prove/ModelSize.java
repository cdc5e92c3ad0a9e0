package dev.wattspan.prove;

import dev.wattspan.search.problem.Problem;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Tells whether the solver's model can express a scenario and would fit in memory, unbuilt. */
final class ModelSize {
  /** Of options that share a machine, where their order counts. */
  private static final long MOST_PAIRS = 500_000;

  // Each option counts its machine's breaks and the tariff's steps. Prices take several times as
  // many variables for each, so that either limit comes to 1 or 2 GB for a solve.
  private static final long MOST_BREAKS = 100_000;
  private static final long MOST_PRICED_BREAKPOINTS = 20_000;

  private ModelSize() {}

  /** Why there can be no model up to a cap, in whole sentences. */
  static Optional<String> obstacle(Problem problem, long cap) {
    long[] options = new long[problem.machines];
    Arrays.stream(problem.machineOf).forEach(machine -> options[machine]++);
    return Exact.SUPPORT
        .lack(problem.features)
        .map(what -> "The model cannot express " + what + ".")
        .or(() -> ofPairs(problem, options))
        .or(() -> ofBreakpoints(problem, cap, options));
  }

  private static Optional<String> ofPairs(Problem problem, long[] options) {
    long pairs = Arrays.stream(options).map(count -> count * count).sum();
    return (problem.clock.hasSetups || problem.meter.switchesOff) && pairs > MOST_PAIRS
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "It has %,d pairs of options that share a machine, and with %s the limit is %,d."
                    + " Prove a smaller part of the shop.",
                pairs,
                problem.clock.hasSetups ? "set-ups" : "switch-off",
                MOST_PAIRS))
        : Optional.empty();
  }

  private static Optional<String> ofBreakpoints(Problem problem, long cap, long[] options) {
    Breakpoints breakpoints = new Breakpoints(problem, cap, problem.meter.prices);
    boolean priced = problem.meter.prices != null;
    long most = priced ? MOST_PRICED_BREAKPOINTS : MOST_BREAKS;
    // Both streams begin with time 0, which every model has.
    long steps = breakpoints.steps().skip(1).limit(most + 1).count();
    long count = 0;
    for (int machine = 0; machine < options.length && count <= most; machine++) {
      long breaks = breakpoints.breaks(machine).skip(1).limit(most + 1).count();
      count += options[machine] * (steps + breaks);
    }
    return count > most
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "Summed over its options, it has more %s than the limit of %,d. Sweep it with a"
                    + " lower time_cap, or with fewer jobs.",
                priced ? "price steps and breaks" : "breaks",
                most))
        : Optional.empty();
  }
}
