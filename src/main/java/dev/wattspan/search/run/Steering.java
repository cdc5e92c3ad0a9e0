package dev.wattspan.search.run;

import dev.wattspan.shop.Setting;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The parameters of the memetic search's own steps. docs/search.md explains them. */
public record Steering(
    BigDecimal repackRate,
    BigDecimal polishRate,
    BigDecimal effort,
    BigDecimal temperature,
    BigDecimal spread,
    String without) {
  public static final Setting WITHOUT =
      Setting.subset(
              "without",
              Stream.of(SearchMethod.values()).map(SearchMethod::word).toList(),
              "The methods to switch off.")
          .since(3);

  private static final List<Setting> NUMBERS =
      Stream.of(
              Setting.decimal(
                      "repack_rate",
                      0,
                      1,
                      "The weight of children that start from a new choice of machines.")
                  .byDefault("0.4"),
              Setting.decimal(
                      "polish_rate",
                      0,
                      1,
                      "Of the others, the weight of those that go on from a point of the front,"
                          + " unbred.")
                  .byDefault("0.6"),
              Setting.decimal(
                      "effort",
                      0.01,
                      100,
                      "Multiplies the work of a generation, and of each child in it.")
                  .byDefault("1"),
              Setting.decimal(
                      "temperature", 0.01, 100, "Multiplies the heat of the annealing for energy.")
                  .byDefault("1"),
              Setting.decimal("spread", 0, 1, "How far along the front from its alpha a run looks.")
                  .byDefault("0.3"))
          .map(setting -> setting.since(2))
          .toList();

  /** In the order of {@link #values}. */
  public static final List<Setting> SETTINGS =
      Stream.concat(NUMBERS.stream(), Stream.of(WITHOUT)).toList();

  private static final Steering DEFAULT = of(Map.of());

  public static Steering of(Map<String, Object> given) {
    List<BigDecimal> values =
        NUMBERS.stream()
            .map(
                setting ->
                    (BigDecimal)
                        given.getOrDefault(setting.name(), new BigDecimal(setting.otherwise())))
            .toList();
    return new Steering(
        values.get(0),
        values.get(1),
        values.get(2),
        values.get(3),
        values.get(4),
        (String) given.getOrDefault(WITHOUT.name(), WITHOUT.otherwise()));
  }

  public List<Object> values() {
    return List.of(repackRate, polishRate, effort, temperature, spread, without);
  }

  /** Whether a method is left on. */
  public boolean uses(SearchMethod method) {
    return !Setting.names(without).contains(method.word());
  }

  // How much the rates raise or lower each kind of child's share of the work. All are 1 by default.

  public double repackWeight() {
    return repackRate.doubleValue() / DEFAULT.repackRate.doubleValue();
  }

  public double polishWeight() {
    return polishedShare() / DEFAULT.polishedShare();
  }

  public double breedingWeight() {
    return bredShare().doubleValue() / DEFAULT.bredShare().doubleValue();
  }

  private double polishedShare() {
    return BigDecimal.ONE.subtract(repackRate).multiply(polishRate).doubleValue();
  }

  /** The share of those weights that goes to children which are bred from two parents. */
  public BigDecimal bredShare() {
    return BigDecimal.ONE.subtract(repackRate).multiply(BigDecimal.ONE.subtract(polishRate));
  }

  /** Those that are off their defaults, by name. */
  Map<String, Object> changed() {
    Map<String, Object> changed = new TreeMap<>();
    for (int i = 0; i < SETTINGS.size(); i++) {
      Object value = values().get(i);
      Object otherwise = DEFAULT.values().get(i);
      if (value instanceof BigDecimal number
          ? number.compareTo((BigDecimal) otherwise) != 0
          : !value.equals(otherwise)) {
        changed.put(SETTINGS.get(i).name(), value);
      }
    }
    return changed;
  }
}
