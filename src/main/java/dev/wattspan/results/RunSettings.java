package dev.wattspan.results;

import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.wattspan.plan.Instance;
import dev.wattspan.plan.Plan.Configuration;
import dev.wattspan.plan.Variant;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.UserCode;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A configuration to and from the cells of a row of {@code runs}. */
public final class RunSettings {
  private RunSettings() {}

  /** Sets the cells of its parameters. */
  public static ResultRow write(ResultRow row, Configuration configuration) {
    Parameters parameters = configuration.parameters();
    UserCode code = parameters.code();
    row.set(Columns.ALGORITHM_VERSION, parameters.version())
        .set(Columns.ROUND, parameters.start().round())
        .set(Columns.START_ID, parameters.start().id())
        .set(Columns.VARIANT, configuration.variantName())
        .set(Columns.OPTIONS, code.options().isEmpty() ? null : json(code.options()))
        .set(Columns.CROSSOVER_VERSION, code.versionOf(UserCode.Role.CROSSOVER))
        .set(Columns.MUTATION_VERSION, code.versionOf(UserCode.Role.MUTATION));
    // Nothing is known of another program's parameters.
    return parameters.algorithm() == Parameters.Algorithm.IMPORTED
        ? row.setSettings(
            List.of(Parameters.ALGORITHM, Parameters.ALPHA),
            List.of(parameters.algorithmName(), parameters.alpha()))
        : row.setSettings(Parameters.SETTINGS, parameters.values());
  }

  private static String json(Map<String, String> options) {
    return options.entrySet().stream()
        .map(
            option ->
                new JsonPrimitive(option.getKey())
                    + ":"
                    + (option.getValue().matches("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?")
                        ? option.getValue()
                        : new JsonPrimitive(option.getValue())))
        .collect(Collectors.joining(",", "{", "}"));
  }

  /** That of a stored run of this instance. */
  public static Configuration read(ResultRow row, Instance instance, Store store) {
    Map<String, Object> given = row.settings(Parameters.SETTINGS);
    given.put(Parameters.VERSION, row.get(Columns.ALGORITHM_VERSION));
    Optional.ofNullable(row.find(Columns.START_ID))
        .ifPresent(id -> given.put(Parameters.START, StartFiles.read(store, id)));
    Map<UserCode.Role, UserCode.Versioned> classes = new EnumMap<>(UserCode.Role.class);
    for (UserCode.Role role : UserCode.Role.values()) {
      role.classIn(given)
          .ifPresent(
              name ->
                  classes.put(
                      role,
                      new UserCode.Versioned(
                          name,
                          (Integer)
                              Objects.requireNonNull(row.cell(role.parameter() + "_version")))));
    }
    Map<String, String> options = new TreeMap<>();
    Optional.ofNullable(row.find(Columns.OPTIONS))
        .ifPresent(
            text ->
                JsonParser.parseString(text)
                    .getAsJsonObject()
                    .entrySet()
                    .forEach(
                        option -> options.put(option.getKey(), option.getValue().getAsString())));
    given.put(Parameters.CODE, new UserCode(classes, options));
    String variant = row.find(Columns.VARIANT);
    return new Configuration(
        instance,
        row.model(),
        Parameters.of(given),
        variant == null ? null : new Variant(variant, variant, Map.of()));
  }
}
