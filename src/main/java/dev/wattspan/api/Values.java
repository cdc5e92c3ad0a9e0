package dev.wattspan.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  /** One value alone, or several as a list. */
  static Object of(Object... values) {
    return values.length == 1 ? one(values[0]) : one(List.of(values));
  }

  private static Object one(Object value) {
    if (value instanceof Collection<?> several) {
      return several.stream().map(Values::one).toList();
    }
    if (value instanceof Range range) {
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
