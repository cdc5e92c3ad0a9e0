package dev.wattspan.plan;

import dev.wattspan.formats.ReadOptions;
import dev.wattspan.formats.bytes.TextFile;
import dev.wattspan.io.Location;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sweep or a run as a program states it. It is written out as a sweep file and read as one, so it
 * means what that file would. Each value is a text, or a list or a map of values.
 *
 * @param shops each with the keys that stand beside {@code file}
 * @param keys all others, with no sections. Those of an instance count for every shop
 * @param tables CSV texts by their names, for which a value such as {@code <machines>} stands
 */
public record Request(
    List<Map<String, Object>> shops,
    Map<String, Object> keys,
    Map<String, String> tables,
    ReadOptions.Voice voice) {
  private static final String NAME = "code";
  private static final String SEEDS = "seeds";
  private static final Pattern PLACE = Pattern.compile("(?m)^" + NAME + "(, line \\d+)?: ");
  private static final Pattern BARE = Pattern.compile("-?\\w[\\w.-]*+");
  private static final List<String> TOP =
      Keys.TOP.stream()
          .filter(
              key -> !List.of("instances", "parameters", "model", Keys.START_FROM).contains(key))
          .toList();
  private static final List<String> VALID =
      Stream.of(TOP, Keys.PARAMETERS, Keys.MODEL, InstanceReader.KEYS)
          .flatMap(List::stream)
          .filter(key -> !key.equals("file"))
          .toList();

  /** One run: its shop, its parsed parameters and model settings, and what it starts from. */
  public record Single(
      Instance instance, Map<String, Object> given, int seed, @Nullable Location source) {}

  public Request {
    for (String key : keys.keySet()) {
      if (!VALID.contains(key)) {
        throw BadInputException.unknown("keyword", key, VALID);
      }
    }
  }

  /** Its sweep. One shop of which nothing else is asked gets the default sweep. */
  public Plan plan(Location folder, Consumer<String> warnings) {
    Optional<Location> sweepFile = sweepFile(folder);
    if (sweepFile.isPresent()) {
      return fromFile(sweepFile.get(), folder, warnings);
    }
    String settings =
        lines("", TOP) + section("parameters", Keys.PARAMETERS) + section("model", Keys.MODEL);
    TextFile file = new TextFile(NAME, instances() + settings);
    Plan plan = unplaced(warnings, notes -> SweepFile.read(file, inputs(folder), notes));
    plan.instances().forEach(instance -> warnOfNoPower(instance, warnings));
    return settings.isEmpty() && plan.instances().size() == 1
        ? DefaultSweep.of(plan.instances().get(0), file).withSources(plan.sources())
        : plan;
  }

  private Plan fromFile(Location file, Location folder, Consumer<String> warnings) {
    Map<String, Object> others = new TreeMap<>(keys);
    others.putAll(shops.get(0));
    others.remove("file");
    Object start = others.remove(Keys.START_FROM);
    if (!others.isEmpty()) {
      throw new BadInputException(
          "%s: this is a sweep file, so it takes no %s beside it. Write that into the file, or give the shop's own file."
              .formatted(file, String.join(" or ", others.keySet())));
    }
    Plan plan = SweepFile.read(file, warnings);
    return start == null
        ? plan
        : plan.withSource(
            unplaced(
                warnings,
                notes -> inputs(folder).one(Yaml.parse(new TextFile(NAME, flow(start))))));
  }

  public Single single(Location folder, Consumer<String> warnings) {
    Optional<Location> sweepFile = sweepFile(folder);
    if (sweepFile.isPresent()) {
      throw new BadInputException(
          sweepFile.get() + ": this is a sweep file, and solve does one run. Give it a shop.");
    }
    for (String key : TOP) {
      if (keys.containsKey(key) && !(key.equals(SEEDS) && keys.get(key) instanceof List)) {
        throw new BadInputException(
            "solve does one run, so it takes no " + key + ". Give one seed, or use sweep.");
      }
    }
    Map<String, Object> given = new HashMap<>();
    Stream.concat(Parameters.SETTINGS.stream(), Model.SETTINGS.stream())
        .filter(setting -> keys.containsKey(setting.name()))
        .forEach(setting -> given.put(setting.name(), setting.parse(only(setting.name()))));
    int seed = keys.containsKey(SEEDS) ? (Integer) Seeds.SEED.parse(only(SEEDS)) : 1;
    InstanceReader.Listed listed =
        unplaced(
            warnings,
            notes ->
                InstanceReader.read(
                    Yaml.parse(new TextFile(NAME, instances())).entries("key", Keys.TOP),
                    inputs(folder),
                    notes));
    if (listed.instances().size() > 1) {
      throw new BadInputException(
          "solve does one run, and these are %s shops. Give one, or use sweep."
              .formatted(listed.instances().size()));
    }
    Instance instance = listed.instances().get(0);
    warnOfNoPower(instance, warnings);
    return new Single(instance, given, seed, listed.sources().get(instance.id()));
  }

  private void warnOfNoPower(Instance instance, Consumer<String> warnings) {
    if (!instance.shop().hasPower() && !keys.containsKey(Parameters.ALPHA.name())) {
      warnings.accept(
          "instance %s has no power figures, so it uses no energy and only its time is sought. Give a table of machines with their power, or alpha 0 if that is meant."
              .formatted(instance.name()));
    }
  }

  private String only(String key) {
    Object value = keys.get(key);
    if ((value instanceof List<?> list && list.size() == 1 ? list.get(0) : value)
        instanceof String text) {
      return text;
    }
    throw new BadInputException(
        "solve does one run, so " + key + " takes one value. For several, use sweep.");
  }

  private Optional<Location> sweepFile(Location folder) {
    return shops.size() == 1
            && shops.get(0).get("file") instanceof String path
            && !inputs(folder).held().containsKey(path)
        ? Optional.of(folder.resolve(path))
            .filter(file -> file.exists() && !file.isFolder() && !DefaultSweep.isShop(file))
        : Optional.empty();
  }

  private Inputs inputs(Location folder) {
    return new Inputs(
        folder,
        tables.entrySet().stream()
            .map(table -> Location.held(table.getKey(), table.getValue()))
            .collect(Collectors.toMap(Location::toString, table -> table)),
        voice);
  }

  /** The lines of the text that stands in for a file mean nothing to the caller. */
  private static <T> T unplaced(Consumer<String> warnings, Function<Consumer<String>, T> read) {
    try {
      return read.apply(warning -> warnings.accept(PLACE.matcher(warning).replaceAll("")));
    } catch (BadInputException e) {
      throw new BadInputException(PLACE.matcher(String.valueOf(e.getMessage())).replaceAll(""));
    }
  }

  private String instances() {
    if (shops.isEmpty()) {
      throw new BadInputException("there is no shop. Give a file or a table.");
    }
    StringBuilder text = new StringBuilder("instances:\n");
    for (Map<String, Object> shop : shops) {
      Map<String, Object> item = new TreeMap<>(keys);
      item.keySet().retainAll(InstanceReader.KEYS);
      item.putAll(shop);
      text.append("  - ").append(flow(item)).append('\n');
    }
    return text.toString();
  }

  private String section(String title, List<String> names) {
    String lines = lines("  ", names);
    return lines.isEmpty() ? "" : title + ":\n" + lines;
  }

  private String lines(String indent, List<String> names) {
    return names.stream()
        .filter(keys::containsKey)
        .map(name -> indent + name + ": " + flow(keys.get(name)) + "\n")
        .collect(Collectors.joining());
  }

  private static String flow(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Request::flow).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> flow(entry.getKey()) + ": " + flow(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    String text = Objects.toString(value, "");
    return BARE.matcher(text).matches() ? text : ReadOptions.literal(text);
  }
}
