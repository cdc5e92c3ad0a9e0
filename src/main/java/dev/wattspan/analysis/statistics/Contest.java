package dev.wattspan.analysis.statistics;

import dev.wattspan.plan.Axis;
import dev.wattspan.plan.Design;
import dev.wattspan.plan.Inert;
import dev.wattspan.plan.Plan;
import dev.wattspan.search.run.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The runs that a comparison counts, by the compared value.
 *
 * @param labels of the values
 * @param counted by value. Where they are paired, each has the same blocks in the same order
 * @param sampled the design and its axis where each sample has one of the values; null where every
 *     value was tried in every block
 * @param isInert whether the values differ in nothing that could change a run
 * @param notes warnings of what was left out
 */
public record Contest(
    String parameter,
    Metric metric,
    List<String> labels,
    List<List<DesignPoint>> counted,
    @Nullable Sampled sampled,
    boolean isInert,
    List<String> notes) {
  record Sampled(Design design, Axis axis) {}

  private static final int STRETCHES = 4;

  /** The factor of a sampled design that has this name. A range is compared in quarters. */
  public static Optional<Axis> sampledAxis(Plan plan, String name) {
    return Axis.of(plan, STRETCHES).stream()
        .filter(
            axis ->
                axis.name().equals(name)
                    && axis.index() >= 0
                    && plan.design().kind() != Design.Kind.GRID)
        .findFirst();
  }

  /** Of one sweep's runs. */
  public static Contest of(Measurements measured, String parameter) {
    Plan plan = measured.plan;
    return sampledAxis(plan, parameter)
        .map(axis -> ofSamples(measured, axis))
        .orElseGet(
            () -> {
              Map<String, SeedValues> series = new HashMap<>();
              IntStream.range(0, plan.configurations())
                  .forEach(
                      number ->
                          series.put(plan.configuration(number).id(), measured.series(number)));
              series.values().removeIf(runs -> runs.size() == 0);
              return new WholeBlocks(
                      new Entrants(parameter, List.of(plan), series, ids -> List.of()),
                      measured.metric)
                  .contest(List.of());
            });
  }

  private static Contest ofSamples(Measurements measured, Axis axis) {
    Plan plan = measured.plan;
    Inert inert = new Inert(plan.instances());
    Map<Integer, List<Integer>> byLevel = new TreeMap<>();
    Set<List<Object>> seen = new HashSet<>();
    for (int number = 0; number < plan.configurations(); number++) {
      int sample = number % plan.samples();
      double[] values = measured.of(number);
      int level = axis.level(plan.design().places(sample));
      // Only Saltelli's matrices A and B are drawn freely; the others repeat their settings. Runs
      // that differ only in settings that do nothing are the same runs, and count once.
      if (sample % plan.design().matrices() < 2
          && Arrays.stream(values).noneMatch(Double::isNaN)
          && seen.add(
              List.of(level, Arrays.hashCode(values), inert.essence(plan.configuration(number))))) {
        byLevel.computeIfAbsent(level, unused -> new ArrayList<>()).add(number);
      }
    }
    List<List<DesignPoint>> counted = new ArrayList<>();
    for (List<Integer> numbers : byLevel.values()) {
      int level = counted.size();
      counted.add(
          numbers.stream()
              .map(
                  number ->
                      new DesignPoint(
                          plan.configuration(number),
                          plan.instances().get(plan.instanceOf(number)).name(),
                          plan.instanceOf(number),
                          level,
                          number % plan.samples(),
                          measured.series(number),
                          measured.metric))
              .toList());
    }
    long missing = measured.all().filter(Double::isNaN).count();
    return new Contest(
        axis.name(),
        measured.metric,
        byLevel.keySet().stream().map(axis.labels()::get).toList(),
        counted,
        new Sampled(plan.design(), axis),
        Inert.isEverywhere(plan, axis.name()),
        missing == 0
            ? List.of()
            : List.of(
                "%s of the sweep's %s runs are missing, and their samples are left out. Run it again to finish."
                    .formatted(missing, plan.runs())));
  }

  /** Whether there is anything to compare. */
  public boolean isPossible() {
    return counted.size() > 1 && counted.stream().noneMatch(List::isEmpty);
  }

  /**
   * Whether its runs differ in their aim, so that their column {@code objective} does not compare.
   */
  public boolean mixesAims() {
    return parameters().map(Parameters::aim).distinct().count() > 1;
  }

  Stream<Parameters> parameters() {
    return counted.stream().flatMap(List::stream).map(point -> point.configuration().parameters());
  }

  /** A value's configurations. One that stands in several blocks is here once. */
  List<SeedValues> runs(int level) {
    return runs(counted.get(level));
  }

  static List<SeedValues> runs(List<DesignPoint> points) {
    return List.copyOf(
        points.stream()
            .collect(
                Collectors.toMap(
                    point -> point.configuration().id(),
                    DesignPoint::runs,
                    (one, other) -> one.size() < other.size() ? other : one,
                    LinkedHashMap::new))
            .values());
  }

  public Contest noting(String note) {
    return new Contest(
        parameter,
        metric,
        labels,
        counted,
        sampled,
        isInert,
        Stream.concat(notes.stream(), Stream.of(note)).toList());
  }
}
