package dev.wattspan.api;

import dev.wattspan.analysis.Comparing;
import java.util.stream.Stream;

/**
 * What to compare, as the flags of the {@code compare} command say it. Each method returns a
 * changed copy.
 */
public final class Compare {
  final Comparing asked;

  private Compare(Comparing asked) {
    this.asked = asked;
  }

  /** By {@code variant}, or by anything else that the folder's runs differ in. */
  public static Compare by(String parameter) {
    return new Compare(new Comparing(parameter, null));
  }

  public Compare metric(String metric) {
    return new Compare(new Comparing(asked.parameter(), metric, asked.values(), asked.against()));
  }

  /** Only these values, and not all that form whole blocks. */
  public Compare values(Object... values) {
    return new Compare(
        new Comparing(
            asked.parameter(),
            asked.metric(),
            Stream.of(values).map(Values::text).toList(),
            asked.against()));
  }

  /** Tests each value against this one, and not against the best. */
  public Compare against(Object value) {
    return new Compare(
        new Comparing(asked.parameter(), asked.metric(), asked.values(), Values.text(value)));
  }
}
