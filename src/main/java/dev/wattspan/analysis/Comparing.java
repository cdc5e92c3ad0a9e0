package dev.wattspan.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code compare} is asked.
 *
 * @param metric null for the one that suits the sweep
 * @param values those to compare, or none for all that form whole blocks
 * @param against the value to test the others against, or null for the best
 */
public record Comparing(
    String parameter, @Nullable String metric, List<String> values, @Nullable String against) {
  public Comparing(String parameter, @Nullable String metric) {
    this(parameter, metric, List.of(), null);
  }

  /** Only such an answer is stored. */
  boolean isPlain() {
    return values.isEmpty() && against == null;
  }
}
