package dev.wattspan.plan;

import dev.wattspan.plan.Plan.Configuration;
import dev.wattspan.search.run.Objective;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Parameters.Algorithm;
import dev.wattspan.search.run.Steering;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Figures;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Setting;
import dev.wattspan.shop.Shop;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Settings that can change no run, for an algorithm or a shop. Users are told of each that they
 * set.
 */
public final class Inert {
  /** Settings that do nothing for a shop that lacks something. */
  private record Need(List<String> settings, String what, Predicate<Shop> isMet) {}

  private static final List<Need> NEEDS =
      List.of(
          new Need(
              List.of(
                  "alpha", "aim", "spread", "temperature", "polish_rate", "processing_power_scale"),
              "power figures",
              Shop::hasPower),
          new Need(
              List.of("transport_power"), "transport times", shop -> !shop.transport().isEmpty()),
          new Need(List.of("breaks"), "shifts or downtime", shop -> shop.plant().hasBreaks()),
          new Need(List.of("setup_time_scale"), "set-ups", Shop::hasSetups),
          new Need(
              List.of("price_scale", "price_spread_scale"),
              "prices",
              Figures.Kind.ENERGY_COST::isIn),
          new Need(
              List.of("carbon_price"),
              "prices with carbon figures",
              shop -> Figures.Kind.ENERGY_COST.isIn(shop) && Figures.Kind.EMISSIONS.isIn(shop)),
          new Need(List.of("due_date_scale"), "due dates", Shop::hasDueDates),
          new Need(
              List.of("load_coefficient"),
              "cutting power",
              shop -> shop.options().stream().anyMatch(Shop.Option::cutting)),
          new Need(
              List.of("idle", "idle_power_scale"),
              "idle power",
              shop ->
                  shop.machines().stream().anyMatch(machine -> machine.idlePower().signum() > 0)),
          new Need(
              List.of("startup_power_scale"),
              "start-up energy",
              shop -> shop.machines().stream().anyMatch(Inert::paysToStart)));

  static final List<String> OF_BREEDING = List.of("crossover_rate", "mutation_rate", "selection");

  private final List<Instance> instances;

  /** By instance id: the settings that do nothing there, and what the shop lacks for each. */
  private final Map<String, Map<String, String>> lacks = new HashMap<>();

  public Inert(List<Instance> instances) {
    this.instances = instances;
    for (Instance instance : instances) {
      Map<String, String> own = new HashMap<>();
      NEEDS.stream()
          .filter(need -> !need.isMet.test(instance.shop()))
          .forEach(need -> need.settings.forEach(setting -> own.put(setting, need.what)));
      lacks.put(instance.id(), own);
    }
  }

  private static boolean paysToStart(Shop.Machine machine) {
    BigDecimal restart = machine.restartEnergy();
    return machine.startupTime().multiply(machine.startupPower()).signum() > 0
        || (restart != null && restart.signum() > 0);
  }

  public static List<String> warnings(Plan plan) {
    Inert inert = new Inert(plan.instances());
    List<Map<String, List<Object>>> given = plan.given();
    return IntStream.range(0, given.size())
        .boxed()
        .flatMap(
            variant -> inert.warnings(given.get(variant), UnusedMethods.of(plan, variant)).stream())
        .distinct()
        .toList();
  }

  /** For one run. Takes the values that were given for each setting. */
  public static List<String> warnings(Configuration run, Map<String, List<Object>> given) {
    return new Inert(List.of(run.instance()))
        .warnings(given, new UnusedMethods(() -> Stream.of(run)));
  }

  /** Whether a setting changes no run at all of a plan. */
  public static boolean isEverywhere(Plan plan, String name) {
    Inert inert = new Inert(plan.instances());
    return plan.instances().stream().allMatch(instance -> inert.lacks(instance).containsKey(name))
        || plan.algorithms().stream().allMatch(algorithm -> algorithm.ignores(name));
  }

  private static List<Object> algorithms(Map<String, List<Object>> given) {
    return given.getOrDefault("algorithm", List.of(Setting.word(Algorithm.MEMETIC)));
  }

  private List<String> warnings(Map<String, List<Object>> given, UnusedMethods methods) {
    List<String> warnings = new ArrayList<>();
    given.forEach(
        (name, values) -> {
          String same = ending(values);
          List<String> unused = methods.warnings(name, values);
          for (Object algorithm : algorithms(given)) {
            Algorithm chosen = Algorithm.named(algorithm);
            if (chosen.ignores(name)) {
              warnings.add(
                  "%s has no effect on the algorithm %s%s".formatted(name, algorithm, same));
            } else if (chosen == Algorithm.MEMETIC && !unused.isEmpty()) {
              warnings.addAll(unused);
            } else if (chosen == Algorithm.MEMETIC
                && OF_BREEDING.contains(name)
                && values.size() > 1) {
              breeding(name, given).ifPresent(warnings::add);
            } else if (name.equals("polish_rate")
                && List.of(BigDecimal.ONE).equals(given.get("repack_rate"))) {
              warnings.add("polish_rate has no effect where repack_rate is 1" + same);
            } else if (name.equals("spread")
                && given.getOrDefault("aim", List.of()).contains("weighted-sum")) {
              warnings.add("spread has no effect where aim is weighted-sum" + same);
            }
          }
          List<Instance> lacking =
              instances.stream().filter(instance -> lacks(instance).containsKey(name)).toList();
          if (!lacking.isEmpty() && (values.size() > 1 || !name.equals("alpha"))) {
            warnings.add(
                "%s has no effect on %s, for want of %s%s"
                    .formatted(
                        name,
                        firstAndMore(lacking.get(0).name(), lacking.size()),
                        lacks(lacking.get(0)).get(name),
                        same));
          }
        });
    return warnings;
  }

  /**
   * The memetic search breeds only some of its children, so a weak effect says little of breeding.
   */
  private Optional<String> breeding(String name, Map<String, List<Object>> given) {
    Map<String, Object> least = new HashMap<>();
    Stream.of("repack_rate", "polish_rate")
        .filter(given::containsKey)
        .forEach(
            each ->
                least.put(
                    each,
                    Collections.min(
                        given.getOrDefault(each, List.of()),
                        Comparator.comparing(value -> (BigDecimal) value))));
    BigDecimal share = Steering.of(least).bredShare();
    return Optional.of(share)
        .filter(
            each ->
                each.doubleValue() < 0.5
                    && instances.stream().anyMatch(instance -> instance.shop().hasPower()))
        .map(
            each ->
                "%s has no effect on most children of memetic, as at most %s%% of the weight goes to bred ones. Lower repack_rate and polish_rate to let it reach more."
                    .formatted(name, Decimals.text(each.movePointRight(2))));
  }

  /** Ends a warning that a setting with these values has no effect. */
  static String ending(List<Object> values) {
    return values.size() > 1 ? ", so sweeping it only repeats runs." : ".";
  }

  /** Names the first of so many instances, and counts the others. */
  public static String firstAndMore(String first, int count) {
    return first + (count > 1 ? " and " + (count - 1) + " more" : "");
  }

  private Map<String, String> lacks(Instance instance) {
    return lacks.getOrDefault(instance.id(), Map.of());
  }

  /** Equal for configurations that differ only in settings that do nothing. */
  public List<Object> essence(Configuration configuration) {
    Parameters parameters = configuration.parameters();
    List<Setting> settings =
        Stream.concat(Parameters.SETTINGS.stream(), Model.SETTINGS.stream()).toList();
    List<@Nullable Object> values = new ArrayList<>(parameters.values());
    values.addAll(configuration.model().values());
    List<Object> essence = new ArrayList<>(List.of(configuration.instance().id()));
    for (int i = 0; i < settings.size(); i++) {
      String name = settings.get(i).name();
      boolean inert =
          parameters.algorithm().ignores(name)
              || lacks(configuration.instance()).containsKey(name)
              || (name.equals("spread") && parameters.aim() == Objective.Aim.WEIGHTED_SUM);
      essence.add(inert ? "" : Objects.requireNonNullElse(values.get(i), ""));
    }
    essence.add(parameters.code());
    return essence;
  }
}
