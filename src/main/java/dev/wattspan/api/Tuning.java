package dev.wattspan.api;

import dev.wattspan.tune.TuningResult;
import java.util.Collections;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What {@link Wattspan#tune} found. */
public final class Tuning {
  private final Results results;
  private final TuningResult found;
  private final Map<String, Object> variant;

  Tuning(Results results, TuningResult found, Map<String, Object> variant) {
    this.results = results;
    this.found = found;
    this.variant = variant;
  }

  /** The best settings, a row each, the winner first. */
  public Dataset<Row> best() {
    return results.frame(found.best().get(0).table(), found.best());
  }

  /** The winner, ready for {@link Sweep#variant}. */
  public Map<String, Object> variant() {
    return Collections.unmodifiableMap(variant);
  }

  /**
   * Whether the winner clearly beat the defaults on fresh seeds, and on any shops that were held
   * out.
   */
  public boolean isConfirmed() {
    return found.isConfirmed();
  }

  /** The folder, whose latest sweep is the confirmation. */
  public Results results() {
    return results;
  }

  /** Says how the confirmation went. */
  @Override
  public String toString() {
    return found.text();
  }
}
