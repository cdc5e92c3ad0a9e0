package dev.wattspan.tune;

import dev.wattspan.analysis.CommonAim;
import dev.wattspan.analysis.Indicators;
import dev.wattspan.analysis.RunFront;
import dev.wattspan.analysis.Staircase;
import dev.wattspan.analysis.statistics.Metric;
import dev.wattspan.plan.Plan.Configuration;
import dev.wattspan.plan.Reference;
import dev.wattspan.results.Columns;
import dev.wattspan.results.ResultColumn;
import dev.wattspan.results.ResultRow;
import dev.wattspan.search.run.Parameters;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Scores runs so that less is better. Indicators go by the reference front, or else by the joint
 * front of all the runs that it has seen, so they are computed anew as that front grows.
 */
final class Judge {
  /** A run's row of {@code runs}, and its points. */
  record Finding(ResultRow row, RunFront front) {}

  private final Metric metric;
  private final Reference reference;
  private final boolean underCommonAim;
  private final Map<String, Scenario> scenarios = new HashMap<>();

  /** What is known of one scenario. */
  private final class Scenario {
    final Staircase front;
    final boolean isFixed;
    final @Nullable CommonAim aim;
    final Map<String, Double> scores = new HashMap<>();
    @Nullable Indicators scale;

    Scenario(Configuration configuration) {
      front = Staircase.of(reference, configuration.instance().id(), configuration.model());
      isFixed = !front.isEmpty();
      aim =
          underCommonAim
              ? CommonAim.of(configuration.instance().compile(configuration.model()))
              : null;
    }
  }

  /**
   * @param underCommonAim whether the metric is the objective, and the runs may differ in their aim
   */
  Judge(Metric metric, Reference reference, boolean underCommonAim) {
    this.metric = metric;
    this.reference = reference;
    this.underCommonAim = underCommonAim;
  }

  void see(Configuration configuration, Finding finding) {
    RunFront run = finding.front;
    Scenario scenario =
        scenarios.computeIfAbsent(run.scenario(), unused -> new Scenario(configuration));
    for (int i = 0; i < run.makespans().length && !scenario.isFixed; i++) {
      if (scenario.front.add(run.makespans()[i], run.energies()[i])) {
        scenario.scale = null;
        scenario.scores.clear();
      }
    }
  }

  /**
   * Of a run that it has seen. Runs with no hypervolume go by their IGD+, behind all that have
   * some.
   */
  double score(Finding finding) {
    Scenario scenario = Objects.requireNonNull(scenarios.get(finding.front.scenario()));
    return scenario.scores.computeIfAbsent(
        finding.front.runId(),
        unused -> {
          double value = value(finding);
          return !metric.higherIsBetter()
              ? value
              : value > 0 ? -value : indicators(finding).get(Columns.IGD_PLUS);
        });
  }

  /** Its metric. */
  double value(Finding finding) {
    CommonAim aim = Objects.requireNonNull(scenarios.get(finding.front.scenario())).aim;
    Object value =
        aim != null
            ? aim.value(
                finding.front, finding.row.get(ResultColumn.number(Parameters.ALPHA.column())))
            : (metric.isIndicator() ? indicators(finding) : finding.row).cell(metric.name());
    return ((Number) Objects.requireNonNull(value)).doubleValue();
  }

  private ResultRow indicators(Finding finding) {
    Scenario scenario = Objects.requireNonNull(scenarios.get(finding.front.scenario()));
    if (scenario.scale == null) {
      scenario.scale = new Indicators(scenario.front.times(), scenario.front.energies());
    }
    return scenario.scale.measure(finding.front);
  }
}
