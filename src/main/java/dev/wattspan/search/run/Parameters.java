package dev.wattspan.search.run;

import dev.wattspan.shop.Digest;
import dev.wattspan.shop.Setting;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that steers a run, its seed aside.
 *
 * @param generations null where only {@code seconds} or {@code evaluations} limits the run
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
    @Nullable Integer evaluations,
    UserCode code,
    int version,
    Start start) {

  /** Each algorithm's defaults, and its version, which rises whenever its results change. */
  public enum Algorithm {
    MEMETIC(4, 8, 6, "1", "0.2", Selection.TOURNAMENT, 1, Objective.Aim.TCHEBYCHEFF),
    PAPER(1, 40, 100, "0.8", "0.05", Selection.ROULETTE, 2, Objective.Aim.WEIGHTED_SUM),
    NSGA2(1, 100, 250, "0.9", "1", Selection.TOURNAMENT, 0, Objective.Aim.TCHEBYCHEFF),
    /** A user's class, which states its own version. */
    OWN(0, 100, 100, "0.9", "1", Selection.TOURNAMENT, 0, Objective.Aim.TCHEBYCHEFF),
    /** Another program, whose results were brought in. */
    IMPORTED(1, 2, 0, "0", "0", Selection.TOURNAMENT, 0, Objective.Aim.TCHEBYCHEFF);

    public static final List<Algorithm> BUILT_IN = List.of(MEMETIC, PAPER, NSGA2);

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

    /** By a value of the parameter, or of its column. */
    public static Algorithm named(Object word) {
      return ALGORITHM.isClassName(word.toString()) ? OWN : Setting.constant(Algorithm.class, word);
    }

    /** That of some parsed values, by name. */
    public static Algorithm in(Map<String, Object> given) {
      Object word = given.get(ALGORITHM.name());
      return word == null ? MEMETIC : named(word);
    }

    /** Whether a parameter, by its name, changes none of this algorithm's runs. */
    public boolean ignores(String parameter) {
      return switch (parameter) {
        case "elitism", "scaling" -> this != PAPER;
        case "selection" -> this != PAPER && this != MEMETIC;
        case "crossover", "mutation" -> this != PAPER && this != NSGA2;
        default ->
            this != MEMETIC
                && Steering.SETTINGS.stream().anyMatch(setting -> setting.name().equals(parameter));
      };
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

  public static final Setting ALGORITHM =
      Setting.choice(
              "algorithm", Algorithm.BUILT_IN.stream().map(Setting::word).toList(), "The search.")
          .as(Setting.Form.ONE_OR_CLASS);

  public static final Setting EVALUATIONS =
      Setting.integer(
              "evaluations",
              1,
              2_000_000_000,
              "A budget that repeats exactly. Alone, it lifts the generations.")
          .storedAs("max_evaluations")
          .since(3);

  public static final Setting ALPHA =
      Setting.decimal("alpha", 0, 1, "The weight of energy: 0 is fastest, 1 is cheapest.");

  /** The key under which {@link #of} takes an older version of the algorithm. */
  public static final String VERSION = "algorithm_version";

  /** The key under which it takes a {@link Start}. */
  public static final String START = "start";

  /** The key under which it takes a {@link UserCode}. */
  public static final String CODE = "code";

  /** The operator that is used where no class is named. */
  public static final String PUBLISHED = "published";

  /** Those that a comparison of algorithms needs. */
  public static final List<Setting> OF_STUDIES =
      List.of(
          EVALUATIONS,
          operator("crossover", "How paper and nsga2 cross two parents."),
          operator("mutation", "How paper and nsga2 mutate a child."));

  /** Those of the genetic algorithm itself. */
  public static final List<Setting> GENETIC =
      List.of(
          ALGORITHM,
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
      Stream.of(GENETIC, Steering.SETTINGS, OF_STUDIES).flatMap(List::stream).toList();

  private static Setting operator(String name, String help) {
    return Setting.choice(name, List.of(PUBLISHED), help).as(Setting.Form.ONE_OR_CLASS).since(3);
  }

  /** Takes parsed values by name, and the algorithm's defaults for the rest. */
  public static Parameters of(Map<String, Object> given) {
    Algorithm algorithm = Algorithm.in(given);
    UserCode code = (UserCode) given.getOrDefault(CODE, UserCode.NONE);
    Integer evaluations = (Integer) given.get(EVALUATIONS.name());
    BigDecimal seconds = (BigDecimal) given.get("seconds");
    Integer generations = (Integer) given.get("generations");
    return new Parameters(
        algorithm,
        (BigDecimal) given.getOrDefault("alpha", new BigDecimal("0.5")),
        (Integer) given.getOrDefault("population", algorithm.population),
        generations == null && seconds == null && evaluations == null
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
        evaluations,
        code,
        Objects.requireNonNullElse(
            code.versionOf(UserCode.Role.ALGORITHM),
            (Integer) given.getOrDefault(VERSION, algorithm.version)),
        (Start) given.getOrDefault(START, Start.NONE));
  }

  private static <E extends Enum<E>> E choice(Map<String, Object> given, String name, E otherwise) {
    Object word = given.get(name);
    return word == null ? otherwise : Setting.constant(otherwise.getDeclaringClass(), word);
  }

  public List<@Nullable Object> values() {
    List<@Nullable Object> values = new ArrayList<>(geneticValues());
    values.addAll(steering.values());
    values.add(evaluations);
    values.add(code.nameOf(UserCode.Role.CROSSOVER));
    values.add(code.nameOf(UserCode.Role.MUTATION));
    return values;
  }

  /** A built-in algorithm's word, or the name of a user's class. */
  public String algorithmName() {
    return Objects.requireNonNullElse(
        code.nameOf(UserCode.Role.ALGORITHM), Setting.word(algorithm));
  }

  public long mostEvaluations() {
    return evaluations == null ? Long.MAX_VALUE : evaluations;
  }

  public List<@Nullable Object> geneticValues() {
    return Arrays.<@Nullable Object>asList(
        algorithmName(),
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
    if (evaluations != null) {
      digest.add(EVALUATIONS.name()).add(evaluations);
    }
    code.addTo(digest);
    if (start.id() != null) {
      digest.add(START).add(start.id());
    }
    return digest.id();
  }

  public static String runId(String configurationId, long seed) {
    return new Digest().add(configurationId).add(seed).id();
  }
}
