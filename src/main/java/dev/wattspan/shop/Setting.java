package dev.wattspan.shop;

import static dev.wattspan.shop.BadInputException.quote;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Describes a parameter or a model setting once, for its sweep file key, its flag, its part in ids
 * and its column. Values are {@link BigDecimal}, {@link Integer} or {@link String}, by {@link
 * Kind}.
 *
 * @param form what a value of the kind CHOICE may be
 * @param otherwise its default as a user would write it, or empty where it has none of its own
 * @param since the first format of results that has its column
 */
public record Setting(
    String name,
    Kind kind,
    BigDecimal min,
    BigDecimal max,
    List<String> choices,
    Form form,
    String help,
    String otherwise,
    String column,
    int since)
    implements Serializable {
  /** The type of a setting's values. */
  public enum Kind {
    DECIMAL,
    INTEGER,
    CHOICE
  }

  /** What a value of the kind CHOICE may be. */
  public enum Form {
    ONE,
    SUBSET,
    ONE_OR_CLASS,
    ANY_TEXT
  }

  private static final Pattern CLASS_NAME =
      Pattern.compile("([\\p{L}\\w]+\\.)+[\\p{L}\\w$]+|\\p{Lu}[\\p{L}\\w$]*");

  /** The value of a {@link #subset} that names nothing. */
  public static final String NONE = "none";

  private static Setting of(
      String name, Kind kind, double min, double max, List<String> choices, String help) {
    return new Setting(
        name, kind, Decimals.of(min), Decimals.of(max), choices, Form.ONE, help, "", name, 1);
  }

  public static Setting decimal(String name, double min, double max, String help) {
    return of(name, Kind.DECIMAL, min, max, List.of(), help);
  }

  public static Setting integer(String name, int min, int max, String help) {
    return of(name, Kind.INTEGER, min, max, List.of(), help);
  }

  public static Setting choice(String name, List<String> choices, String help) {
    return of(name, Kind.CHOICE, 0, 0, choices, help);
  }

  public static Setting choice(String name, Enum<?>[] constants, String help) {
    return choice(name, Arrays.stream(constants).map(Setting::word).toList(), help);
  }

  /**
   * A choice of {@link #NONE}, the default, or of any names joined by "+". A parsed value has each
   * name once, in alphabetical order.
   */
  public static Setting subset(String name, List<String> names, String help) {
    List<String> choices = Stream.concat(Stream.of(NONE), names.stream()).toList();
    return choice(name, choices, help).as(Form.SUBSET).byDefault(NONE);
  }

  public Setting as(Form other) {
    return new Setting(name, kind, min, max, choices, other, help, otherwise, column, since);
  }

  /** The names in a value of a {@link #subset}. */
  public static List<String> names(String value) {
    return List.of(value.split("\\+", -1));
  }

  public Setting byDefault(String value) {
    return new Setting(name, kind, min, max, choices, form, help, value, column, since);
  }

  public Setting storedAs(String other) {
    return new Setting(name, kind, min, max, choices, form, help, otherwise, other, since);
  }

  public Setting since(int format) {
    return new Setting(name, kind, min, max, choices, form, help, otherwise, column, format);
  }

  /** How users write a constant: {@code SWITCH_OFF} is {@code switch-off}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The inverse of {@link #word}. */
  public static <E extends Enum<E>> E constant(Class<E> type, Object word) {
    return Enum.valueOf(type, word.toString().toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** Reads a value as a user wrote it. */
  public Object parse(String text) {
    if (kind == Kind.CHOICE) {
      return switch (form) {
        case SUBSET -> parseSubset(text);
        case ANY_TEXT -> text;
        default ->
            find(text)
                .or(() -> Optional.of(text).filter(this::isClassName))
                .orElseThrow(() -> BadInputException.unknown(name, text, choices));
      };
    }
    if (Decimals.isNumber(text)) {
      BigDecimal value = new BigDecimal(text);
      if (value.compareTo(min) < 0 || value.compareTo(max) > 0) {
        throw new BadInputException(
            "%s %s is outside %s..%s. Use a value in that range."
                .formatted(name, text, Decimals.text(min), Decimals.text(max)));
      }
    }
    BigDecimal value =
        min.signum() < 0 ? Decimals.parseSigned(name, text) : Decimals.parse(name, text);
    if (kind == Kind.INTEGER && value.scale() > 0) {
      throw new BadInputException(name + " " + quote(text) + " is not a whole number. Round it.");
    }
    return valueOf(value);
  }

  /** Whether a value is none of the choices, and names a user's class. */
  public boolean isClassName(String value) {
    return form == Form.ONE_OR_CLASS && CLASS_NAME.matcher(value).matches();
  }

  private Optional<String> find(String text) {
    String typed = text.toLowerCase(Locale.ROOT).replace('_', '-');
    return choices.stream().filter(word -> word.replace('_', '-').equals(typed)).findFirst();
  }

  private String parseSubset(String text) {
    Set<String> named = new TreeSet<>();
    for (String part : names(text)) {
      if (part.isBlank()) {
        throw new BadInputException(
            "%s %s lacks a name. Write %s, or names with a + between them."
                .formatted(name, quote(text), NONE));
      }
      named.add(find(part.strip()).orElseThrow(() -> unknownName(part.strip())));
    }
    if (named.size() > 1 && named.contains(NONE)) {
      throw new BadInputException(
          "%s %s joins %s with other names. Leave it out.".formatted(name, quote(text), NONE));
    }
    return String.join("+", named);
  }

  private BadInputException unknownName(String part) {
    return new BadInputException(
        "%s has the unknown name %s. Valid: %s. Join several with +."
            .formatted(name, quote(part), String.join(", ", choices)));
  }

  /** A number that is known to be valid, as this setting's type. */
  public Object valueOf(BigDecimal number) {
    return kind == Kind.INTEGER ? (Object) number.intValueExact() : Decimals.normal(number);
  }
}
