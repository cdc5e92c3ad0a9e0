package dev.wattspan.sweep;

import dev.wattspan.analysis.Analysis;
import dev.wattspan.plan.Instance;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.StartFiles;
import dev.wattspan.results.Writer;
import dev.wattspan.shop.Digest;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.SparkSession;

/**
 * Gives each later round of a sweep the front so far to start from, or the one that it had before
 * it was interrupted.
 */
final class Rounds {
  private final SparkSession spark;
  private final Plan first;
  private final Writer writer;
  private final Map<String, Instance> scenarios = new HashMap<>();

  /**
   * Of all the first round's runs, so that a sweep with more rounds goes on from one with fewer.
   */
  private final String id;

  Rounds(SparkSession spark, Plan first, Writer writer) {
    this.spark = spark;
    this.first = first;
    this.writer = writer;
    Digest digest =
        new Digest()
            .add(first.seeds().first())
            .add(first.seeds().count())
            .add(first.seeds().listed());
    for (int number = 0; first.rounds() > 1 && number < first.configurations(); number++) {
      Plan.Configuration configuration = first.configuration(number);
      digest.add(configuration.id());
      scenarios.put(configuration.scenarioId(), configuration.instance());
    }
    id = digest.id();
  }

  /** Call when the rounds before are stored. */
  Plan plan(int round) {
    return first.withStarts(
        StartFiles.ofRound(
            writer,
            id + "-" + round,
            () ->
                Analysis.withInterimFront(
                    spark, writer, first, () -> Starts.ofRound(writer.store(), scenarios, round))));
  }
}
