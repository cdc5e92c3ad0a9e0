package dev.wattspan.shop;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** The settings of the energy model. One shop under one model is a scenario. */
public record Model(
    IdlePolicy idle,
    BigDecimal facilityPower,
    BigDecimal auxiliaryEnergy,
    BigDecimal transportPower,
    BigDecimal loadCoefficient,
    BigDecimal processingScale,
    BigDecimal idleScale,
    BigDecimal startupScale) {

  private static final double MOST = 1e12;

  /** In the order of {@link #values}. */
  public static final List<Setting> SETTINGS =
      List.of(
          Setting.choice("idle", IdlePolicy.values(), "When a used machine draws idle power."),
          Setting.decimal("facility_power", 0, MOST, "Power drawn until the last job ends."),
          Setting.decimal("auxiliary_energy", 0, MOST, "A constant added to every schedule."),
          Setting.decimal("transport_power", 0, MOST, "Power drawn while a job travels."),
          Setting.decimal("load_coefficient", 0, 100, "Load loss, as a share of cutting power."),
          Setting.decimal("processing_power_scale", 0, 1000, "Multiplies power and cutting power."),
          Setting.decimal("idle_power_scale", 0, 1000, "Multiplies idle power."),
          Setting.decimal(
              "startup_power_scale", 0, 1000, "Multiplies start-up and restart energy."));

  public static final Model DEFAULT = of(Map.of());

  /** Takes parsed values by setting name, and defaults for the rest. */
  public static Model of(Map<String, Object> given) {
    return new Model(
        Setting.constant(IdlePolicy.class, given.getOrDefault("idle", "between")),
        (BigDecimal) given.getOrDefault("facility_power", ZERO),
        (BigDecimal) given.getOrDefault("auxiliary_energy", ZERO),
        (BigDecimal) given.getOrDefault("transport_power", ZERO),
        (BigDecimal) given.getOrDefault("load_coefficient", ZERO),
        (BigDecimal) given.getOrDefault("processing_power_scale", ONE),
        (BigDecimal) given.getOrDefault("idle_power_scale", ONE),
        (BigDecimal) given.getOrDefault("startup_power_scale", ONE));
  }

  public List<Object> values() {
    return List.of(
        Setting.word(idle),
        facilityPower,
        auxiliaryEnergy,
        transportPower,
        loadCoefficient,
        processingScale,
        idleScale,
        startupScale);
  }

  /**
   * The id of a shop's scenario under this model. Settings at their defaults are left out, so that
   * adding a setting keeps every stored id.
   */
  public String scenarioId(String shopId) {
    Digest digest = new Digest().add(shopId);
    List<Object> values = values();
    List<Object> defaults = DEFAULT.values();
    for (int i = 0; i < values.size(); i++) {
      if (!values.get(i).equals(defaults.get(i))) {
        digest.add(SETTINGS.get(i).name()).add(values.get(i));
      }
    }
    return digest.id();
  }
}
