package dev.wattspan.search.run;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Setting;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * What a user's class says of itself. A results folder keeps it, so the class is needed only to
 * make runs.
 *
 * @param defaults of its options, by name. A whole number has no point, and any other number has
 *     one
 * @param digest of its compiled code, by which a change that kept the version is noticed
 */
public record Declaration(int version, Map<String, String> defaults, String digest)
    implements Serializable {
  /** Begins the name of an option where it stands among other settings. */
  public static final String OPTION = "options.";

  private static final double MOST = 1e12;

  public Declaration {
    defaults = new TreeMap<>(defaults);
  }

  /** An option as a setting, of the type that its default has. */
  public Setting setting(String option) {
    String name = OPTION + option;
    String otherwise = Objects.requireNonNull(defaults.get(option));
    if (otherwise.equals("true") || otherwise.equals("false")) {
      return Setting.choice(name, List.of("true", "false"), "");
    }
    if (!Decimals.isNumber(otherwise)) {
      return Setting.choice(name, List.of(), "").as(Setting.Form.ANY_TEXT);
    }
    return otherwise.contains(".")
        ? Setting.decimal(name, -MOST, MOST, "")
        : Setting.integer(name, -Integer.MAX_VALUE, Integer.MAX_VALUE, "");
  }

  /** The setting of an option that one of some classes has, or a refusal. */
  public static Setting setting(String option, Map<String, Declaration> classes) {
    List<String> valid =
        classes.values().stream()
            .flatMap(each -> each.defaults.keySet().stream())
            .distinct()
            .toList();
    return classes.values().stream()
        .filter(each -> each.defaults.containsKey(option))
        .findFirst()
        .orElseThrow(
            () ->
                !valid.isEmpty()
                    ? BadInputException.unknown("option", option, valid)
                    : new BadInputException(
                        classes.isEmpty()
                            ? "the option %s is for a class of your own, and none is named. Set algorithm, crossover or mutation to one."
                                .formatted(quote(option))
                            : "%s has no option %s. List it, with its default, in the method options()."
                                .formatted(String.join(" or ", classes.keySet()), quote(option))))
        .setting(option);
  }
}
