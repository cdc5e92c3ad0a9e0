package dev.wattspan.api;

import java.util.Map;

/** The values of a setting between two ends. A grid needs a step, and a sampled design does not. */
public final class Range {
  private final Map<String, Object> keys;

  private Range(Map<String, Object> keys) {
    this.keys = keys;
  }

  public static Range of(double from, double to) {
    return new Range(Values.with(Map.of("from", Values.of(from)), "to", Values.of(to)));
  }

  public Range step(double step) {
    return new Range(Values.with(keys, "step", Values.of(step)));
  }

  /** Samples evenly on a logarithmic scale. */
  public Range log() {
    return new Range(Values.with(keys, "log", "true"));
  }

  Map<String, Object> keys() {
    return keys;
  }
}
