package dev.wattspan.plan;

import dev.wattspan.search.run.Declaration;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.UserCode;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Setting;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * Which code a sweep's runs have.
 *
 * @param versions the latest of each built-in algorithm, by name, that a stored sweep could use
 * @param classes the user's own, by name
 */
public record Code(Map<String, Integer> versions, Map<String, Declaration> classes)
    implements Serializable {
  static final Code BUILT_IN = new Code(Map.of(), Map.of());

  /** Takes parsed values by name. */
  public Parameters parameters(Map<String, Object> given, Instance instance, Model model) {
    Map<String, Object> values = new HashMap<>(given);
    Parameters.Algorithm algorithm = Parameters.Algorithm.in(values);
    int version = Versions.of(algorithm, instance, model);
    values.put(
        Parameters.VERSION,
        Math.min(version, versions.getOrDefault(Setting.word(algorithm), version)));
    if (!classes.isEmpty()) {
      values.put(Parameters.CODE, UserCode.of(values, classes));
    }
    return Parameters.of(values);
  }
}
