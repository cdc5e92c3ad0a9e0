package dev.wattspan.plan;

import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Setting;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/**
 * A parameter or a model setting, and the values that a sweep gives it.
 *
 * @param levels the listed values; for a range, its two ends at the precision of its samples
 */
public record Factor(Setting setting, List<Object> levels, Spacing spacing)
    implements Serializable {
  /**
   * Samples tell apart at least a thousand places in a range, and stay fit for exact arithmetic.
   */
  private static final int DIGITS = 4;

  /** Whether the values are listed, or how a range is sampled. */
  public enum Spacing {
    LISTED,
    LINEAR,
    LOGARITHMIC
  }

  Factor(Setting setting, List<Object> levels) {
    this(setting, levels, Spacing.LISTED);
  }

  static Factor range(Setting setting, BigDecimal from, BigDecimal to, boolean logarithmic) {
    BigDecimal finest = logarithmic ? from.min(to.subtract(from)) : to.subtract(from);
    int decimals =
        setting.kind() == Setting.Kind.INTEGER
            ? 0
            : Math.max(
                Math.max(from.scale(), to.scale()), DIGITS - finest.precision() + finest.scale());
    return new Factor(
        setting,
        List.of(from.setScale(decimals), to.setScale(decimals)),
        logarithmic ? Spacing.LOGARITHMIC : Spacing.LINEAR);
  }

  public String name() {
    return setting.name();
  }

  public boolean varies() {
    return levels.size() > 1;
  }

  /** How many different values it can take. */
  public double count() {
    if (spacing == Spacing.LISTED) {
      return levels.size();
    }
    return ((BigDecimal) levels.get(1))
            .subtract((BigDecimal) levels.get(0))
            .unscaledValue()
            .doubleValue()
        + 1;
  }

  /** The value at a place from 0 up to 1. Each whole number of a linear range is as likely. */
  public Object at(double place) {
    if (spacing == Spacing.LISTED) {
      return levels.get(Math.min(levels.size() - 1, (int) (place * levels.size())));
    }
    BigDecimal from = (BigDecimal) levels.get(0);
    BigDecimal to = (BigDecimal) levels.get(1);
    double low = from.doubleValue();
    double high = to.add(to.ulp()).doubleValue();
    double value =
        spacing == Spacing.LINEAR
            ? low + place * (high - low)
            : low * StrictMath.pow(high / low, place);
    return setting.valueOf(
        Decimals.of(value).setScale(from.scale(), RoundingMode.FLOOR).max(from).min(to));
  }
}
