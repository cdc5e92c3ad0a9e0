package dev.wattspan.api;

import java.util.Map;

/** The values of a setting between two ends. A grid needs a step, and a sampled design does not. */
public final class SettingRange {
  private final Map<String, Object> keys;

  private SettingRange(Map<String, Object> keys) {
    this.keys = keys;
  }

  public static SettingRange of(double from, double to) {
    return new SettingRange(Values.with(Map.of("from", Values.of(from)), "to", Values.of(to)));
  }

  public SettingRange step(double step) {
    return new SettingRange(Values.with(keys, "step", Values.of(step)));
  }

  /** Samples evenly on a logarithmic scale. */
  public SettingRange log() {
    return new SettingRange(Values.with(keys, "log", "true"));
  }

  Map<String, Object> keys() {
    return keys;
  }
}
