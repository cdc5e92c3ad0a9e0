package dev.wattspan.search.run;

import dev.wattspan.shop.Digest;
import dev.wattspan.shop.Setting;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that steers a run, its seed aside.
 *
 * @param generations null where only {@code seconds} limits the run
 */
public record Parameters(
    Algorithm algorithm,
    BigDecimal alpha,
    int population,
    @Nullable Integer generations,
    @Nullable BigDecimal seconds,
    BigDecimal crossoverRate,
    BigDecimal mutationRate,
    Selection selection,
    int elitism,
    Scaling scaling,
    Objective.Aim aim,
    Steering steering,
    int version,
    Start start) {

  /** Each algorithm's defaults, and its version, which rises whenever its results change. */
  public enum Algorithm {
    MEMETIC(4, 8, 6, "1", "0.2", Selection.TOURNAMENT, 1, Objective.Aim.TCHEBYCHEFF),
    PAPER(1, 40, 100, "0.8", "0.05", Selection.ROULETTE, 2, Objective.Aim.WEIGHTED_SUM);

    private final int version;
    private final int population;
    private final int generations;
    private final String crossoverRate;
    private final String mutationRate;
    private final Selection selection;
    private final int elitism;
    private final Objective.Aim aim;

    Algorithm(
        int version,
        int population,
        int generations,
        String crossoverRate,
        String mutationRate,
        Selection selection,
        int elitism,
        Objective.Aim aim) {
      this.version = version;
      this.population = population;
      this.generations = generations;
      this.crossoverRate = crossoverRate;
      this.mutationRate = mutationRate;
      this.selection = selection;
      this.elitism = elitism;
      this.aim = aim;
    }

    /** Whether a parameter, by its name, changes none of this algorithm's runs. */
    public boolean ignores(String parameter) {
      return this == MEMETIC
          ? List.of("elitism", "scaling").contains(parameter)
          : Steering.SETTINGS.stream().anyMatch(setting -> setting.name().equals(parameter));
    }

    /** That of a new run, unless its scenario needs the {@link #latestVersion}. */
    public int version() {
      return version;
    }

    /**
     * For paper, only the runs of a few scenarios under prices have it, whose bounds it changed.
     */
    public int latestVersion() {
      return this == PAPER ? version + 1 : version;
    }
  }

  /** How parents are drawn. */
  public enum Selection {
    ROULETTE,
    TOURNAMENT
  }

  /** Whose minimum and maximum scale the objectives for selection. */
  public enum Scaling {
    GENERATION,
    INSTANCE
  }

  public static final Setting ALPHA =
      Setting.decimal("alpha", 0, 1, "The weight of energy: 0 is fastest, 1 is cheapest.");

  /** The key under which {@link #of} takes an older version of the algorithm. */
  public static final String VERSION = "algorithm_version";

  /** The key under which it takes a {@link Start}. */
  public static final String START = "start";

  /** Those of the genetic algorithm itself. */
  public static final List<Setting> GENETIC =
      List.of(
          Setting.choice("algorithm", Algorithm.values(), "The search."),
          ALPHA,
          Setting.integer("population", 2, 100_000, "Individuals in a generation."),
          Setting.integer("generations", 0, 1_000_000_000, "A budget that repeats exactly."),
          Setting.decimal("seconds", 0.001, 1e6, "A time budget. Alone, it lifts the generations."),
          Setting.decimal("crossover_rate", 0, 1, "The chance that two parents are crossed."),
          Setting.decimal("mutation_rate", 0, 1, "The chance that a child is mutated."),
          Setting.choice("selection", Selection.values(), "How parents are drawn."),
          Setting.integer("elitism", 0, 100_000, "How many of the best survive unchanged."),
          Setting.choice("scaling", Scaling.values(), "Whose range scales the objectives."),
          Setting.choice("aim", Objective.Aim.values(), "How alpha joins the two objectives."));

  /** In the order of {@link #values}. */
  public static final List<Setting> SETTINGS =
      Stream.concat(GENETIC.stream(), Steering.SETTINGS.stream()).toList();

  /** Takes parsed values by name, and the algorithm's defaults for the rest. */
  public static Parameters of(Map<String, Object> given) {
    Algorithm algorithm = choice(given, "algorithm", Algorithm.MEMETIC);
    BigDecimal seconds = (BigDecimal) given.get("seconds");
    Integer generations = (Integer) given.get("generations");
    return new Parameters(
        algorithm,
        (BigDecimal) given.getOrDefault("alpha", new BigDecimal("0.5")),
        (Integer) given.getOrDefault("population", algorithm.population),
        generations == null && seconds == null
            ? Integer.valueOf(algorithm.generations)
            : generations,
        seconds,
        (BigDecimal) given.getOrDefault("crossover_rate", new BigDecimal(algorithm.crossoverRate)),
        (BigDecimal) given.getOrDefault("mutation_rate", new BigDecimal(algorithm.mutationRate)),
        choice(given, "selection", algorithm.selection),
        (Integer) given.getOrDefault("elitism", algorithm.elitism),
        choice(given, "scaling", Scaling.GENERATION),
        choice(given, "aim", algorithm.aim),
        Steering.of(given),
        (Integer) given.getOrDefault(VERSION, algorithm.version),
        (Start) given.getOrDefault(START, Start.NONE));
  }

  private static <E extends Enum<E>> E choice(Map<String, Object> given, String name, E otherwise) {
    Object word = given.get(name);
    return word == null ? otherwise : Setting.constant(otherwise.getDeclaringClass(), word);
  }

  public List<@Nullable Object> values() {
    List<@Nullable Object> values = new ArrayList<>(geneticValues());
    values.addAll(steering.values());
    return values;
  }

  public List<@Nullable Object> geneticValues() {
    return Arrays.<@Nullable Object>asList(
        Setting.word(algorithm),
        alpha,
        population,
        generations,
        seconds,
        crossoverRate,
        mutationRate,
        Setting.word(selection),
        elitism,
        Setting.word(scaling),
        Setting.word(aim));
  }

  /**
   * Identifies these parameters in a scenario: what runs that differ only by seed have in common. A
   * parameter added later must enter only where it is off its default, to keep stored ids.
   */
  public String configurationId(String scenarioId) {
    Digest digest = new Digest().add(scenarioId).add(version);
    geneticValues().forEach(digest::add);
    steering.changed().forEach((name, value) -> digest.add(name).add(value));
    if (start.id() != null) {
      digest.add(START).add(start.id());
    }
    return digest.id();
  }

  public static String runId(String configurationId, long seed) {
    return new Digest().add(configurationId).add(seed).id();
  }
}
