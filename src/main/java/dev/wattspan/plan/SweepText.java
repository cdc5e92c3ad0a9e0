package dev.wattspan.plan;

import dev.wattspan.formats.ReadOptions;
import dev.wattspan.formats.bytes.TextFile;
import dev.wattspan.search.run.Declaration;
import dev.wattspan.shop.Decimals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The text of a sweep file, to and from its keys. Each value is a text, or a list or a map of
 * values.
 */
public final class SweepText {
  private static final Pattern BARE = Pattern.compile("-?\\w[\\w.-]*+");
  private static final Pattern ABSOLUTE =
      Pattern.compile("(?s)(?:file:|[A-Za-z]:)?[/\\\\](?:.*[/\\\\])?([^/\\\\]+)[/\\\\]?");
  private static final List<String> OF_FILES =
      List.of("instances", Keys.HELD_OUT, Keys.START_FROM, Keys.REFERENCE, Keys.JARS);

  private SweepText() {}

  /** The top-level keys of a valid file, in a map that may be changed. */
  public static Map<String, Object> keys(String text) {
    Map<String, Object> keys = new LinkedHashMap<>();
    top(text).forEach((key, value) -> keys.put(key, value.plain()));
    return keys;
  }

  private static Map<String, Yaml> top(String text) {
    return Yaml.parse(new TextFile("sweep", text)).entries("key");
  }

  /**
   * Parsed values by name as a section of a sweep file has them, with the options under their own
   * key.
   */
  public static Map<String, Object> section(Map<String, Object> values) {
    Map<String, Object> section = new TreeMap<>();
    Map<String, Object> options = new TreeMap<>();
    values.forEach(
        (name, value) ->
            (name.startsWith(Declaration.OPTION) ? options : section)
                .put(name.replace(Declaration.OPTION, ""), value));
    if (!options.isEmpty()) {
      section.put(Keys.OPTIONS, options);
    }
    return section;
  }

  /** With a line for each shop, and for each entry of a section. */
  public static String of(Map<String, Object> keys) {
    StringBuilder text = new StringBuilder();
    keys.forEach(
        (key, value) -> {
          if (value instanceof List<?> items && items.stream().anyMatch(Map.class::isInstance)) {
            text.append(key).append(":\n");
            items.forEach(item -> text.append("  - ").append(flow(item)).append('\n'));
          } else if (value instanceof Map<?, ?> section
              && !key.equals("seeds")
              && !section.isEmpty()) {
            text.append(key).append(":\n");
            section.forEach(
                (name, item) -> text.append("  %s: %s\n".formatted(flow(name), flow(item))));
          } else {
            text.append("%s: %s\n".formatted(key, flow(value)));
          }
        });
    return text.toString();
  }

  /** On one line. */
  public static String flow(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(SweepText::flow).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> flow(entry.getKey()) + ": " + flow(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    String text = value == null ? "" : Decimals.textOf(value);
    return BARE.matcher(text).matches() ? text : ReadOptions.literal(text);
  }

  /** A path on one machine's disk as the name of its file alone, and any other as it is. */
  public static String withoutFolders(String path) {
    Matcher absolute = ABSOLUTE.matcher(path);
    return absolute.matches() ? absolute.group(1) : path;
  }

  /**
   * The same text, comments and all, which no longer tells of the folders of its author's machine.
   */
  public static String portable(String text) {
    NavigableMap<Integer, Yaml> paths = new TreeMap<>();
    top(text).entrySet().stream()
        .filter(entry -> OF_FILES.contains(entry.getKey()))
        .flatMap(entry -> entry.getValue().scalars())
        .filter(value -> ABSOLUTE.matcher(value.plain().toString()).matches())
        .forEach(value -> paths.put(value.span().get(0), value));
    StringBuilder changed = new StringBuilder(text);
    for (Yaml path : paths.descendingMap().values()) {
      int from = text.offsetByCodePoints(0, path.span().get(0));
      int to = text.offsetByCodePoints(0, path.span().get(1));
      // An anchor or a block may come with the value.
      Matcher around =
          Pattern.compile("(?s)((?:[&!]\\S*\\s+)*).*?(\\s*)\\z").matcher(text.substring(from, to));
      changed.replace(
          from,
          to,
          around.replaceFirst(
              "$1" + Matcher.quoteReplacement(flow(withoutFolders(path.text()))) + "$2"));
    }
    return changed.toString();
  }
}
