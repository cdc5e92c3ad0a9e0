package dev.wattspan.plan;

import dev.wattspan.io.Location;
import dev.wattspan.search.Search;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Start;
import dev.wattspan.shop.Model;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every run of a sweep, by number: instance by instance, then variant by variant, then sample by
 * sample of the design, then seed by seed. Nothing here grows with the number of runs.
 *
 * @param source the sweep file's name
 * @param text the sweep file's content
 * @param variants empty where it names none
 * @param rounds how often the runs are done, each time from the front so far. The numbers are those
 *     of one round
 * @param starts what the runs start from, by the id of their scenario or else of their instance
 */
public record Plan(
    String source,
    String text,
    List<Instance> instances,
    List<Variant> variants,
    Design design,
    Seeds seeds,
    Code code,
    int rounds,
    Attachments attachments,
    Map<String, Start> starts)
    implements Serializable {

  /** One round, from nothing. */
  public Plan(String source, String text, List<Instance> instances, Design design, Seeds seeds) {
    this(
        source,
        text,
        instances,
        List.of(),
        design,
        seeds,
        Code.BUILT_IN,
        1,
        Attachments.NONE,
        Map.of());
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

  /** Runs that differ only by seed. Their variant's name decides nothing, and so is in no id. */
  public record Configuration(
      Instance instance, Model model, Parameters parameters, @Nullable Variant variant) {
    public Configuration(Instance instance, Model model, Parameters parameters) {
      this(instance, model, parameters, null);
    }

    public String scenarioId() {
      return model.scenarioId(instance.id());
    }

    public String id() {
      return parameters.configurationId(scenarioId());
    }

    public @Nullable String variantName() {
      return variant == null ? null : variant.name();
    }

    public double estimatedSeconds() {
      return Search.estimatedSeconds(parameters, instance.operations());
    }
  }

  /** Those that its runs use. */
  public List<Parameters.Algorithm> algorithms() {
    return given().stream()
        .flatMap(
            values -> values.getOrDefault(Parameters.ALGORITHM.name(), List.of("memetic")).stream())
        .map(Parameters.Algorithm::named)
        .distinct()
        .toList();
  }

  /** For each variant, or else once: the values that each setting is given. */
  List<Map<String, List<Object>>> given() {
    Map<String, List<Object>> shared = new LinkedHashMap<>();
    design.factors().forEach(factor -> shared.put(factor.name(), factor.levels()));
    return variants.isEmpty()
        ? List.of(shared)
        : variants.stream()
            .<Map<String, List<Object>>>map(
                variant -> {
                  Map<String, List<Object>> own = new LinkedHashMap<>(shared);
                  new TreeMap<>(variant.values())
                      .forEach((name, value) -> own.put(name, List.of(value)));
                  return own;
                })
            .toList();
  }

  public int samples() {
    return (int) design.size();
  }

  /** Of one instance. */
  public int configurationsEach() {
    return Math.max(1, variants.size()) * samples();
  }

  public int configurations() {
    return instances.size() * configurationsEach();
  }

  public int runs() {
    return configurations() * seeds.count();
  }

  /** Whether two run numbers may stand for the same run. */
  public boolean mayRepeat() {
    return design.kind() != Design.Kind.GRID
        || !variants.isEmpty()
        || !code.classes().isEmpty()
        || instances.stream().map(instance -> instance.shop().hasPower()).distinct().count() > 1;
  }

  /** The number of a run's configuration. */
  public int configurationOf(int run) {
    return run / seeds.count();
  }

  public int seedOf(int run) {
    return seeds.get(run % seeds.count());
  }

  /** Its place among the instances. */
  public int instanceOf(int configuration) {
    return configuration / configurationsEach();
  }

  public @Nullable Variant variantOf(int configuration) {
    return variants.isEmpty()
        ? null
        : variants.get(configuration % configurationsEach() / samples());
  }

  public Configuration configuration(int number) {
    return configuration(
        instances.get(instanceOf(number)), design.sample(number % samples()), variantOf(number));
  }

  /** Takes parsed values by name. */
  public Configuration configuration(
      Instance instance, Map<String, Object> given, @Nullable Variant variant) {
    Map<String, Object> values = new HashMap<>(given);
    if (variant != null) {
      values.putAll(variant.values());
    }
    if (!instance.shop().hasPower()) {
      values.put("alpha", BigDecimal.ZERO);
    }
    Model model = Model.of(values, instance.shop());
    if (!starts.isEmpty()) {
      values.put(
          Parameters.START,
          starts.getOrDefault(
              model.scenarioId(instance.id()), starts.getOrDefault(instance.id(), Start.NONE)));
    }
    return new Configuration(instance, model, code.parameters(values, instance, model), variant);
  }

  public Plan withInstances(List<Instance> others) {
    return new Plan(
        source, text, others, variants, design, seeds, code, rounds, attachments, starts);
  }

  public Plan withStarts(Map<String, Start> others) {
    return new Plan(
        source,
        text,
        instances,
        variants,
        design,
        seeds,
        code,
        rounds,
        attachments.withSources(Map.of()),
        Map.copyOf(others));
  }

  /** With every instance to start from this. */
  public Plan withSource(Location only) {
    return with(
        attachments.withSources(
            instances.stream().collect(Collectors.toMap(Instance::id, instance -> only))));
  }

  public Plan with(Attachments others) {
    return new Plan(source, text, instances, variants, design, seeds, code, rounds, others, starts);
  }
}
