package dev.wattspan.search.run;

import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Digest;
import dev.wattspan.shop.Setting;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The user's own classes that a run calls, and their options. All of it is part of the run's id.
 *
 * @param options every option of those classes, given or not
 */
public record UserCode(Map<Role, Versioned> classes, Map<String, String> options)
    implements Serializable {
  public static final UserCode NONE = new UserCode(Map.of(), Map.of());

  /** What a class may stand in for. Each has the parameter of its name. */
  public enum Role {
    ALGORITHM,
    CROSSOVER,
    MUTATION;

    public String parameter() {
      return Setting.word(this);
    }

    /** The class that some parsed values give this role, if they give it one. */
    public Optional<String> classIn(Map<String, Object> given) {
      return Optional.ofNullable(given.get(parameter()))
          .map(Object::toString)
          .filter(Parameters.ALGORITHM::isClassName);
    }
  }

  /** A class, and the version that it states. */
  public record Versioned(String name, int version) implements Serializable {}

  public UserCode {
    classes = new TreeMap<>(classes);
    options = new TreeMap<>(options);
  }

  /** From parsed values by name, which leaves out what the algorithm does not use. */
  public static UserCode of(Map<String, Object> given, Map<String, Declaration> declared) {
    Parameters.Algorithm algorithm = Parameters.Algorithm.in(given);
    Map<Role, Versioned> classes = new EnumMap<>(Role.class);
    Map<String, String> options = new TreeMap<>();
    for (Role role : Role.values()) {
      role.classIn(given)
          .filter(name -> !algorithm.ignores(role.parameter()))
          .ifPresent(
              name -> {
                Declaration declaration = Objects.requireNonNull(declared.get(name));
                classes.put(role, new Versioned(name, declaration.version()));
                declaration
                    .defaults()
                    .forEach(
                        (option, otherwise) ->
                            options.putIfAbsent(
                                option,
                                Decimals.textOf(
                                    given.getOrDefault(
                                        Declaration.OPTION + option,
                                        Decimals.isNumber(otherwise)
                                            ? new BigDecimal(otherwise)
                                            : otherwise))));
              });
    }
    return new UserCode(classes, options);
  }

  public @Nullable String nameOf(Role role) {
    Versioned own = classes.get(role);
    return own == null ? null : own.name;
  }

  public @Nullable Integer versionOf(Role role) {
    Versioned own = classes.get(role);
    return own == null ? null : own.version;
  }

  void addTo(Digest digest) {
    classes.forEach((role, own) -> digest.add(role.parameter()).add(own.name).add(own.version));
    options.forEach((name, value) -> digest.add(Declaration.OPTION + name).add(value));
  }
}
