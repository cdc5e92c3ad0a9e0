package dev.wattspan.plan;

import dev.wattspan.io.Location;
import dev.wattspan.search.Search;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Start;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Setting;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Every run of a sweep, by number: instance by instance, then sample by sample of the design, then
 * seed by seed. Nothing here grows with the number of runs.
 *
 * @param source the sweep file's name
 * @param text the sweep file's content
 * @param rounds how often the runs are done, each time from the front so far. The numbers are those
 *     of one round
 * @param sources what the sweep file names to start from, by instance id
 * @param starts what the runs start from, by the id of their scenario or else of their instance
 * @param versions the latest of each algorithm, by name, that a stored sweep could use
 */
public record Plan(
    String source,
    String text,
    List<Instance> instances,
    Design design,
    Seeds seeds,
    Map<String, Integer> versions,
    int rounds,
    Map<String, Location> sources,
    Map<String, Start> starts)
    implements Serializable {

  /** One round, from nothing. */
  public Plan(String source, String text, List<Instance> instances, Design design, Seeds seeds) {
    this(source, text, instances, design, seeds, Map.of(), 1, Map.of(), Map.of());
  }

  /** One run of a scenario, which does next to nothing but take in some schedules. */
  public static Plan toTakeIn(Instance instance, Model model, Start start) {
    Map<String, Object> given = new HashMap<>(model.changed());
    given.putAll(
        Map.of(
            "generations",
            0,
            "population",
            2,
            "effort",
            new BigDecimal("0.01"),
            Model.ENERGY_OBJECTIVE.name(),
            model.energyObjective().column()));
    List<Factor> factors =
        Stream.concat(Model.SETTINGS.stream(), Parameters.SETTINGS.stream())
            .filter(setting -> given.containsKey(setting.name()))
            .map(
                setting ->
                    new Factor(setting, List.of(Objects.requireNonNull(given.get(setting.name())))))
            .toList();
    return new Plan(
            "", "", List.of(instance), new Design(Design.Kind.GRID, factors, 0, 0), Seeds.ONE)
        .withStarts(Map.of(instance.id(), start));
  }

  /** Runs that differ only by seed. */
  public record Configuration(Instance instance, Model model, Parameters parameters) {
    public String scenarioId() {
      return model.scenarioId(instance.id());
    }

    public String id() {
      return parameters.configurationId(scenarioId());
    }

    public double estimatedSeconds() {
      return Search.estimatedSeconds(parameters, instance.operations());
    }
  }

  /** Those that its runs use. */
  public List<Parameters.Algorithm> algorithms() {
    return design.factors().stream()
        .filter(factor -> factor.name().equals("algorithm"))
        .findAny()
        .map(
            factor ->
                factor.levels().stream()
                    .map(word -> Setting.constant(Parameters.Algorithm.class, word))
                    .toList())
        .orElse(List.of(Parameters.Algorithm.MEMETIC));
  }

  public int samples() {
    return (int) design.size();
  }

  public int runs() {
    return instances.size() * samples() * seeds.count();
  }

  /** Whether two run numbers may stand for the same run. */
  public boolean mayRepeat() {
    return design.kind() != Design.Kind.GRID
        || instances.stream().map(instance -> instance.shop().hasPower()).distinct().count() > 1;
  }

  /** The number of a run's configuration. */
  public int configurationOf(int run) {
    return run / seeds.count();
  }

  public int seedOf(int run) {
    return seeds.get(run % seeds.count());
  }

  public Configuration configuration(int number) {
    Instance instance = instances.get(number / samples());
    Map<String, Object> values = design.sample(number % samples());
    if (!instance.shop().hasPower()) {
      values.put("alpha", BigDecimal.ZERO);
    }
    Model model = Model.of(values, instance.shop());
    Object word = values.getOrDefault("algorithm", Setting.word(Parameters.Algorithm.MEMETIC));
    int version = Versions.of(Setting.constant(Parameters.Algorithm.class, word), instance, model);
    values.put(
        Parameters.VERSION, Math.min(version, versions.getOrDefault(word.toString(), version)));
    if (!starts.isEmpty()) {
      values.put(
          Parameters.START,
          starts.getOrDefault(
              model.scenarioId(instance.id()), starts.getOrDefault(instance.id(), Start.NONE)));
    }
    return new Configuration(instance, model, Parameters.of(values));
  }

  public Plan withInstances(UnaryOperator<Instance> change) {
    return new Plan(
        source,
        text,
        instances.stream().map(change).toList(),
        design,
        seeds,
        versions,
        rounds,
        sources,
        starts);
  }

  public Plan withVersions(Map<String, Integer> others) {
    return new Plan(
        source, text, instances, design, seeds, Map.copyOf(others), rounds, sources, starts);
  }

  public Plan withStarts(Map<String, Start> others) {
    return new Plan(
        source, text, instances, design, seeds, versions, rounds, Map.of(), Map.copyOf(others));
  }

  /** With every instance to start from this. */
  public Plan withSource(Location only) {
    return withSources(
        instances.stream().collect(Collectors.toMap(Instance::id, instance -> only)));
  }

  Plan withSources(Map<String, Location> others) {
    return new Plan(source, text, instances, design, seeds, versions, rounds, others, starts);
  }
}
