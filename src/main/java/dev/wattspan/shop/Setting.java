package dev.wattspan.shop;

import static dev.wattspan.shop.BadInputException.quote;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Describes a parameter or a model setting once, for its sweep file key, its flag and its column.
 * Values are {@link BigDecimal}, {@link Integer} or {@link String}, by {@link Kind}.
 */
public record Setting(
    String name, Kind kind, BigDecimal min, BigDecimal max, List<String> choices, String help)
    implements Serializable {

  /** The type of a setting's values. */
  public enum Kind {
    DECIMAL,
    INTEGER,
    CHOICE
  }

  public static Setting decimal(String name, double min, double max, String help) {
    return new Setting(name, Kind.DECIMAL, Decimals.of(min), Decimals.of(max), List.of(), help);
  }

  public static Setting integer(String name, int min, int max, String help) {
    return new Setting(name, Kind.INTEGER, Decimals.of(min), Decimals.of(max), List.of(), help);
  }

  public static Setting choice(String name, Enum<?>[] constants, String help) {
    List<String> choices = Arrays.stream(constants).map(Setting::word).toList();
    return new Setting(name, Kind.CHOICE, BigDecimal.ZERO, BigDecimal.ZERO, choices, help);
  }

  /** How users write a constant: {@code SWITCH_OFF} is {@code switch-off}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The inverse of {@link #word}. */
  public static <E extends Enum<E>> E constant(Class<E> type, Object word) {
    return Enum.valueOf(type, word.toString().toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** Its column in results, where {@code auxiliary_energy} is the whole part of that name. */
  public String column() {
    return name.equals("auxiliary_energy") ? "auxiliary_constant" : name;
  }

  /** Reads a value as a user wrote it. */
  public Object parse(String text) {
    if (kind == Kind.CHOICE) {
      String word = text.toLowerCase(Locale.ROOT).replace('_', '-');
      if (!choices.contains(word)) {
        throw BadInputException.unknown(name, text, choices);
      }
      return word;
    }
    if (Decimals.isNumber(text)) {
      BigDecimal value = new BigDecimal(text);
      if (value.compareTo(min) < 0 || value.compareTo(max) > 0) {
        throw new BadInputException(
            "%s %s is outside %s..%s. Use a value in that range."
                .formatted(name, text, Decimals.text(min), Decimals.text(max)));
      }
    }
    BigDecimal value = Decimals.parse(name, text);
    if (kind == Kind.INTEGER && value.scale() > 0) {
      throw new BadInputException(name + " " + quote(text) + " is not a whole number. Round it.");
    }
    return valueOf(value);
  }

  /** A number that is known to be valid, as this setting's type. */
  public Object valueOf(BigDecimal number) {
    return kind == Kind.INTEGER ? (Object) number.intValueExact() : Decimals.normal(number);
  }
}
