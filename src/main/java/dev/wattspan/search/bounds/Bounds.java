package dev.wattspan.search.bounds;

import dev.wattspan.search.engine.Timetable;
import dev.wattspan.search.problem.Prices;
import dev.wattspan.search.problem.Problem;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The box that scales a scenario's objectives, the same for every run. No schedule is below the low
 * ends. The high ends come from two greedy schedules, and a schedule may lie above them.
 */
public record Bounds(long lowTime, long lowCost, long highTime, long highCost) {
  /** {@link Prices} keep costs within 10^18 of 0, so the distance from here to one fits a long. */
  public static final long BELOW_ANY_COST = -8_000_000_000_000_000_000L;

  public static Bounds of(Problem problem) {
    return problem.derived(Bounds.class, Bounds::compute);
  }

  /** Whether the bound on cost is too far below 0 for a long. */
  public boolean isClamped() {
    return lowCost == BELOW_ANY_COST;
  }

  private static Bounds compute(Problem problem) {
    long lowTime = LowerBounds.makespan(problem, true);
    long lowCost =
        LowerBounds.energy(
            problem, problem.clock.hasTails ? LowerBounds.makespan(problem, false) : lowTime);
    Timetable greedy = new Timetable(problem);
    greedy.decode(roundRobin(problem, problem.least(problem.meter.processing)), 0);
    long highTime = greedy.timeObjective();
    long highCost = greedy.cost();
    greedy.decode(roundRobin(problem, balancedOptions(problem)), 0);
    highTime = Math.max(lowTime + 1, Math.max(highTime, greedy.timeObjective()));
    Prices prices = problem.meter.prices;
    if (prices != null) {
      lowCost = CostBound.of(problem, prices, lowCost, Cap.of(problem, lowTime, highTime).time());
    }
    return new Bounds(
        lowTime, lowCost, highTime, Math.max(lowCost + 1, Math.max(highCost, greedy.cost())));
  }

  /** Every job's first operation, then every second, and so on. */
  private static int[] roundRobin(Problem problem, int[] chosen) {
    return IntStream.range(0, problem.operations)
        .boxed()
        .sorted(
            Comparator.comparingInt(
                operation -> operation - problem.firstOperation[problem.jobOf[operation]]))
        .mapToInt(operation -> chosen[operation])
        .toArray();
  }

  /** Each operation goes where its machine's load ends up least. */
  private static int[] balancedOptions(Problem problem) {
    int[] chosen = new int[problem.operations];
    long[] load = new long[problem.machines];
    for (int operation = 0; operation < chosen.length; operation++) {
      long least = Long.MAX_VALUE;
      for (int option = problem.firstOption[operation];
          option < problem.firstOption[operation + 1];
          option++) {
        long loaded = load[problem.machineOf[option]] + problem.timeOf[option];
        if (loaded < least) {
          least = loaded;
          chosen[operation] = option;
        }
      }
      load[problem.machineOf[chosen[operation]]] = least;
    }
    return chosen;
  }
}
