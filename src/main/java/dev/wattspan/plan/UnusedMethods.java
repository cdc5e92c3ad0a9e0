package dev.wattspan.plan;

import dev.wattspan.plan.Plan.Configuration;
import dev.wattspan.search.run.Parameters.Algorithm;
import dev.wattspan.search.run.SearchMethod;
import dev.wattspan.shop.Feature;
import dev.wattspan.shop.Setting;
import dev.wattspan.shop.Shop;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Warns of parameters of memetic that steer a method which is off for a scenario. */
final class UnusedMethods {
  /** Of an instance's configurations, so many are looked at. */
  private static final int MOST_PROBES = 17;

  private final Supplier<Stream<Configuration>> probes;

  UnusedMethods(Supplier<Stream<Configuration>> probes) {
    this.probes = probes;
  }

  /**
   * Looks at configurations from all over each instance's part of the design, under one variant.
   */
  static UnusedMethods of(Plan plan, int variant) {
    int samples = plan.samples();
    int count = Math.min(samples, MOST_PROBES);
    return new UnusedMethods(
        () ->
            IntStream.range(0, plan.instances().size() * count)
                .map(
                    i ->
                        i / count * plan.configurationsEach()
                            + variant * samples
                            + (int) (i % count * (samples - 1L) / Math.max(1, count - 1)))
                .mapToObj(plan::configuration));
  }

  /** Those for one setting and its values. */
  List<String> warnings(String name, List<Object> values) {
    List<String> warnings = new ArrayList<>();
    if (name.equals("without")) {
      for (SearchMethod method : SearchMethod.values()) {
        if (values.stream()
            .anyMatch(value -> Setting.names((String) value).contains(method.word()))) {
          where(probe -> !suits(method, probe))
              .map(
                  names ->
                      "without has no effect by naming %s, which is off for %s anyway."
                          .formatted(method.word(), names))
              .ifPresent(warnings::add);
        }
      }
    } else if (name.equals("polish_rate")) {
      where(UnusedMethods::hasChangingPrices)
          .map(
              names ->
                  "polish_rate has no effect on %s, whose prices change with the time%s"
                      .formatted(names, Inert.ending(values)))
          .ifPresent(warnings::add);
    } else if (name.equals("repack_rate") || Inert.OF_BREEDING.contains(name)) {
      where(UnusedMethods::hasChangingPrices)
          .map(
              names ->
                  "%s has no effect on most children of memetic for %s, whose prices change with the time. It mainly steers the search for the fastest schedule."
                      .formatted(name, names))
          .ifPresent(warnings::add);
    }
    return warnings;
  }

  /** Names the instances in all of whose scenarios something holds, for today's memetic. */
  private Optional<String> where(Predicate<Configuration> holds) {
    Map<String, Boolean> always = new LinkedHashMap<>();
    probes
        .get()
        .filter(
            probe ->
                probe.parameters().algorithm() == Algorithm.MEMETIC
                    && probe.parameters().version() == Algorithm.MEMETIC.version()
                    && probe.model().energyObjective().isIn(probe.instance().shop()))
        .forEach(
            probe -> always.merge(probe.instance().name(), holds.test(probe), Boolean::logicalAnd));
    always.values().removeIf(held -> !held);
    return always.keySet().stream()
        .findFirst()
        .map(first -> Inert.firstAndMore(first, always.size()));
  }

  private static boolean hasChangingPrices(Configuration probe) {
    return Feature.of(probe.instance().shop(), probe.model()).contains(Feature.TIME_OF_USE);
  }

  private static boolean suits(SearchMethod method, Configuration probe) {
    Shop shop = probe.instance().shop();
    return method.suits(
        Feature.of(shop, probe.model()),
        shop.hasPower(),
        shop.options().size() > probe.instance().operations());
  }
}
