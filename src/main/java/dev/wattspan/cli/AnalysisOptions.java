package dev.wattspan.cli;

import dev.wattspan.analysis.Metric;
import dev.wattspan.results.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A results folder, and what to explain in it. */
final class AnalysisOptions {
  @Parameters(index = "0", paramLabel = "DIR", description = "A sweep's results.")
  String folder = "";

  @Option(
      names = "--metric",
      paramLabel = "COLUMN",
      description =
          "A figure of runs or indicators. Default: hypervolume, or total_energy where the model"
              + " varies.")
  @Nullable String name;

  Metric metric(Store store) {
    return name == null ? Metric.suitedTo(store.plan()) : new Metric(name);
  }
}
