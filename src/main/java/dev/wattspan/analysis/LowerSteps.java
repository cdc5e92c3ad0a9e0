package dev.wattspan.analysis;

import dev.wattspan.results.BoundsRow;
import dev.wattspan.results.Columns;
import dev.wattspan.results.ResultColumn;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Tables;
import dev.wattspan.search.bounds.LowerFront;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.shop.Decimals;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** One scenario's lower front, from the linear program and from what {@code prove} has shown. */
final class LowerSteps {
  private final Problem problem;
  private final List<ResultRow> proofs;
  private final long leastMakespan;

  /** Each bound, by its makespan in ticks. */
  private final NavigableMap<Long, Double> steps = new TreeMap<>();

  /** It has a step at each of the front's points, and a tick before each. */
  LowerSteps(Problem problem, List<Double> finishes, List<ResultRow> proofs) {
    this.problem = problem;
    this.proofs = proofs;
    leastMakespan =
        proofs.stream()
            .filter(proof -> proof.get(Columns.SPEND).isInfinite())
            .mapToLong(proof -> ticks(proof.get(Columns.FINISH)) + 1)
            .reduce(LowerFront.leastMakespan(problem), Math::max);
    long[] caps =
        finishes.stream()
            .mapToLong(this::ticks)
            .flatMap(point -> LongStream.of(leastMakespan, point - 1, point))
            .filter(cap -> cap >= leastMakespan)
            .sorted()
            .distinct()
            .toArray();
    long[] least = LowerFront.at(problem, caps);
    for (int i = 0; i < caps.length; i++) {
      steps.put(
          caps[i], Math.max(problem.storedEnergy(least[i]), proven(problem.storedFinish(caps[i]))));
    }
  }

  private long ticks(double finish) {
    return problem.makespanOf(Decimals.of(finish));
  }

  private double proven(double finish) {
    return proofs.stream()
        .filter(proof -> proof.get(Columns.FINISH) >= finish)
        .mapToDouble(proof -> proof.get(Columns.SPEND))
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  Stream<ResultRow> rows(String scenario) {
    return steps.entrySet().stream()
        .map(
            step ->
                new ResultRow(Tables.BOUNDS)
                    .set(Columns.SCENARIO, scenario)
                    .set(
                        ResultColumn.of(problem.model.timeObjective()),
                        problem.storedFinish(step.getKey()))
                    .set(Columns.ENERGY_BOUND, step.getValue()));
  }

  /** Its row of {@code scenarios}, with the ends of the lower front. */
  ResultRow ends() {
    ResultRow row = BoundsRow.of(problem, Tables.SCENARIOS);
    return row.set(
            problem.clock.hasTails ? Columns.LATENESS_BOUND : Columns.MAKESPAN_BOUND,
            problem.storedFinish(leastMakespan))
        .set(
            Columns.ENERGY_BOUND,
            Math.max(row.get(Columns.ENERGY_BOUND), proven(Double.POSITIVE_INFINITY)));
  }

  /**
   * Gives each row of {@code front} its bound. A point is proven where none is cheaper by then, and
   * none as cheap is faster.
   */
  static void mark(List<ResultRow> rows) {
    Map<String, ResultRow> scenarios =
        ResultRow.of(Tables.SCENARIOS, rows).stream()
            .collect(Collectors.toMap(row -> row.get(Columns.SCENARIO), row -> row));
    Map<String, NavigableMap<Double, Double>> bounds =
        Front.bounds(ResultRow.of(Tables.BOUNDS, rows));
    for (ResultRow point : ResultRow.of(Tables.FRONT, rows)) {
      ResultRow scenario = Objects.requireNonNull(scenarios.get(point.get(Columns.SCENARIO)));
      NavigableMap<Double, Double> own =
          Objects.requireNonNull(bounds.get(point.get(Columns.SCENARIO)));
      double finish = point.get(Columns.timeOf(scenario));
      double spend = point.get(Columns.energyOf(scenario));
      double bound = Objects.requireNonNull(own.get(finish));
      Map.Entry<Double, Double> sooner = own.lowerEntry(finish);
      point
          .set(Columns.ENERGY_BOUND, bound)
          .set(Columns.PROVEN, bound >= spend && (sooner == null || sooner.getValue() > spend));
    }
  }
}
