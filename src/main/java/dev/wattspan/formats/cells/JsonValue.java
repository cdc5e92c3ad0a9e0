package dev.wattspan.formats.cells;

import static dev.wattspan.shop.BadInputException.quote;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.wattspan.formats.Limits;
import dev.wattspan.formats.bytes.TextFile;
import dev.wattspan.shop.BadInputException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value, lighter than Gson's tree so that a large shop fits a small heap.
 *
 * @param text a scalar as it is written, and empty for null; null for an array or an object
 * @param keys an object's keys, in step with its items
 */
record JsonValue(@Nullable String text, List<String> keys, List<JsonValue> items) {
  private static final int DEEPEST = 32;
  private static final int MOST_SHARED = 50_000;
  private static final Pattern POSITION = Pattern.compile("line \\d+ column \\d+");

  /** Several values, as in JSON Lines, make an array. */
  static JsonValue parse(TextFile file) {
    JsonReader in = new JsonReader(new StringReader(file.text()));
    // For NaN, comments and JSON Lines.
    in.setStrictness(Strictness.LENIENT);
    in.setNestingLimit(DEEPEST);
    try {
      JsonValue all = new Parser(file.name(), in).items(false);
      return all.items.size() == 1 ? all.items.get(0) : all;
    } catch (IOException | IllegalStateException e) {
      Matcher position = POSITION.matcher(in.toString());
      throw new BadInputException(
          "%s, %s: this JSON is broken or cut short. Check its commas, quotes and brackets there."
              .formatted(
                  file.name(),
                  position.find() ? position.group().replace(" c", ", c") : "at its end"));
    }
  }

  boolean isScalar() {
    return text != null;
  }

  boolean isObject() {
    return !keys.isEmpty();
  }

  /** Whether it is an array or an object, of scalars alone. */
  boolean isFlat() {
    return !isScalar() && items.stream().allMatch(JsonValue::isScalar);
  }

  /** An item's key, or "" in an array. */
  String key(int index) {
    return isObject() ? keys.get(index) : "";
  }

  /** An item's step in a path. */
  String step(int index) {
    return isObject() ? "." + keys.get(index).replaceAll("\\p{Cc}", " ") : "[" + index + "]";
  }

  /** As a cell would hold it. */
  String cell() {
    return text != null
        ? text
        : items.stream().map(JsonValue::cell).collect(Collectors.joining("; "));
  }

  private static final class Parser {
    private final String file;
    private final JsonReader in;
    private final Map<String, JsonValue> scalars = new HashMap<>();
    private final Map<List<String>, List<String>> keyLists = new HashMap<>();
    private long count;

    Parser(String file, JsonReader in) {
      this.file = file;
      this.in = in;
    }

    JsonValue items(boolean keyed) throws IOException {
      Set<String> keys = new LinkedHashSet<>();
      List<JsonValue> items = new ArrayList<>();
      while (in.hasNext()) {
        Limits.JSON_VALUES.require(++count, file);
        if (keyed && !keys.add(in.nextName())) {
          throw new BadInputException(
              "%s, at %s: this key occurs twice. Keep one.".formatted(file, quote(in.getPath())));
        }
        items.add(value());
      }
      // A comma after the last of some arrays or objects reads as a null.
      if (!keyed
          && items.size() > 1
          && !items.get(0).isScalar()
          && "".equals(items.get(items.size() - 1).text)) {
        items.remove(items.size() - 1);
      }
      List<String> list = List.copyOf(keys);
      return new JsonValue(null, shared(keyLists, list, list), List.copyOf(items));
    }

    private JsonValue value() throws IOException {
      JsonToken token = in.peek();
      JsonValue value;
      switch (token) {
        case BEGIN_ARRAY -> {
          in.beginArray();
          value = items(false);
          in.endArray();
        }
        case BEGIN_OBJECT -> {
          in.beginObject();
          value = items(true);
          in.endObject();
        }
        case NULL -> {
          in.nextNull();
          value = scalar("");
        }
        case BOOLEAN -> value = scalar(Boolean.toString(in.nextBoolean()));
        default -> value = scalar(in.nextString());
      }
      return value;
    }

    private JsonValue scalar(String text) {
      return shared(scalars, text, new JsonValue(text, List.of(), List.of()));
    }

    private static <K, V> V shared(Map<K, V> known, K key, V value) {
      return known.size() < MOST_SHARED
          ? known.computeIfAbsent(key, unused -> value)
          : known.getOrDefault(key, value);
    }
  }
}
