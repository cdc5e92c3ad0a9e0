package dev.wattspan.cli.runs;

import dev.wattspan.cli.frame.Action;
import dev.wattspan.cli.print.Words;
import dev.wattspan.cli.shops.InstanceOptions;
import dev.wattspan.cli.shops.SettingFlags;
import dev.wattspan.plan.Inert;
import dev.wattspan.plan.Instance;
import dev.wattspan.plan.Seeds;
import dev.wattspan.search.Search;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Outcome;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.shop.Model;
import dev.wattspan.sweep.Starts;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    description = "Does one run on one thread, without Spark, and prints its points.",
    modelTransformer = SettingFlags.OfRun.class)
public final class SolveCommand extends Action {
  @Mixin InstanceOptions files = new InstanceOptions();
  @Mixin RunOutput output = new RunOutput();

  @Option(names = "--seed", paramLabel = "N", description = "Fixes every random draw. Default: 1.")
  String seed = "1";

  @Option(
      names = "--start-from",
      paramLabel = "PATH",
      description = "A schedule's file or a results folder to improve on.")
  @Nullable String startFrom;

  @Override
  public Integer call() {
    Map<String, Object> given = SettingFlags.given(spec, Parameters.SETTINGS);
    Instance instance = files.read(this);
    Map<String, List<Object>> set = new TreeMap<>();
    Stream.of(given, SettingFlags.given(spec, Model.SETTINGS))
        .forEach(each -> each.forEach((name, value) -> set.put(name, List.of(value))));
    new Inert(List.of(instance)).warnings(set).forEach(this::warn);
    if (!instance.shop().hasPower()) {
      given.putIfAbsent("alpha", BigDecimal.ZERO);
    }
    if (startFrom != null) {
      given.put(Parameters.START, Starts.read(locate(startFrom), instance, this::warn));
    }
    Parameters parameters = Parameters.of(given);
    instance.require(parameters);
    if (!set.containsKey(Model.TIME_OBJECTIVE.name())) {
      instance.otherObjective().ifPresent(this::note);
    }
    Problem problem = instance.compileReachable(SettingFlags.model(spec, instance.shop()));
    instance.notesOnPrices(problem).forEach(this::note);
    output.prepare(this);
    Outcome outcome = Search.solve(problem, parameters, (Integer) Seeds.SEED.parse(seed));
    output.print(problem, outcome, this);
    note(
        String.format(
            Locale.ROOT,
            "%s and %s in %.2f s",
            Words.count(outcome.generations(), "generation"),
            Words.count(outcome.evaluations(), "evaluation"),
            outcome.elapsedSeconds()));
    return 0;
  }
}
