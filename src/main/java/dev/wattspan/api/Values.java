package dev.wattspan.api;

import dev.wattspan.formats.ReadOptions;
import dev.wattspan.shop.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A program's values as a file would have them. */
final class Values {
  private Values() {}

  static String text(@Nullable Object value) {
    if (value instanceof Number number) {
      return Double.isNaN(number.doubleValue())
          ? ""
          : Double.isInfinite(number.doubleValue())
              ? number.toString()
              : new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
    }
    return Objects.toString(
        value instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : value, "");
  }

  /** As {@link #text}, in a form that no reader can take for another value. */
  static String cell(@Nullable Object value) {
    if (value instanceof Object[] several) {
      return cell(Arrays.asList(several));
    }
    if (value instanceof Collection<?> several) {
      return several.isEmpty()
          ? ""
          : several.stream().map(Values::item).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> pairs) {
      return pairs.entrySet().stream()
          .map(pair -> text(pair.getKey()) + ":" + cell(pair.getValue()))
          .collect(Collectors.joining(", "));
    }
    if (value instanceof Number) {
      // Three decimals could be thousands.
      return text(value).replaceFirst("\\.\\d{3}$", "$0\\0");
    }
    if (value == null
        || value instanceof CharSequence
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof Enum
        || value instanceof TemporalAccessor
        || value instanceof Duration) {
      return text(value);
    }
    throw new BadInputException(
        "a cell holds a %s. Give a text, a number, a value of java.time, or a Java list or map of those."
            .formatted(value.getClass().getSimpleName()));
  }

  private static String item(@Nullable Object value) {
    return value instanceof CharSequence ? ReadOptions.literal(value.toString()) : cell(value);
  }

  /** One value alone, or several as a list. */
  static Object of(Object... values) {
    return values.length == 1 ? one(values[0]) : one(List.of(values));
  }

  private static Object one(Object value) {
    if (value instanceof Collection<?> several) {
      return several.stream().map(Values::one).toList();
    }
    if (value instanceof Map<?, ?> pairs) {
      Map<String, Object> all = new TreeMap<>();
      pairs.forEach((key, item) -> all.put(key.toString(), one(item)));
      return all;
    }
    if (value instanceof Class<?> type) {
      return type.getName();
    }
    if (value instanceof SettingRange range) {
      return range.keys();
    }
    // Arithmetic gives a setting such as 0.30000000000000004, which nobody means.
    return text(
        value instanceof Double number && Double.isFinite(number)
            ? BigDecimal.valueOf(number).round(new MathContext(12))
            : value);
  }

  static Map<String, Object> with(Map<String, Object> map, String key, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(map);
    more.put(key, value);
    return more;
  }
}
