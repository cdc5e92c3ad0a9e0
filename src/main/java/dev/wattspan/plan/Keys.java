package dev.wattspan.plan;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.search.run.Parameters;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Setting;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** The keys of a sweep file, and where each belongs. */
final class Keys {
  static final String READING = "reading";
  static final String START_FROM = "start_from";
  static final String VARIANTS = "variants";
  static final String OPTIONS = "options";
  static final String JARS = "jars";
  static final String REFERENCE = "reference";
  static final String HELD_OUT = "held_out";
  static final List<String> TOP =
      List.of(
          "instances",
          "design",
          "samples",
          "design_seed",
          "seeds",
          "rounds",
          START_FROM,
          "parameters",
          "model",
          VARIANTS,
          JARS,
          REFERENCE,
          HELD_OUT);
  static final List<String> PARAMETERS =
      Stream.concat(Parameters.SETTINGS.stream().map(Setting::name), Stream.of(OPTIONS)).toList();
  static final List<String> MODEL = Model.SETTINGS.stream().map(Setting::name).toList();

  private Keys() {}

  /** Says where a misplaced key belongs, or which valid key is nearest. */
  static String unknown(String what, String name, Collection<String> valid) {
    if (what.equals(VARIANTS) && MODEL.contains(name)) {
      return "%s is a model setting, and variants are compared within one model. Put it under \"model:\"."
          .formatted(quote(name));
    }
    if (PARAMETERS.contains(name) || MODEL.contains(name)) {
      return "%s does not belong here. Indent it under \"%s:\"."
          .formatted(quote(name), MODEL.contains(name) ? "model" : "parameters");
    }
    if (TOP.contains(name)) {
      return quote(name) + " does not belong here. Put it at the top level, with no indent.";
    }
    return String.valueOf(
        BadInputException.unknown(what.equals(VARIANTS) ? "parameter" : what, name, valid)
            .getMessage());
  }
}
