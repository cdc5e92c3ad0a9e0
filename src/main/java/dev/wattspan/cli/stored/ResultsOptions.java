package dev.wattspan.cli.stored;

import dev.wattspan.analysis.Front;
import dev.wattspan.analysis.FrontTables;
import dev.wattspan.analysis.StoredFronts;
import dev.wattspan.cli.frame.Action;
import dev.wattspan.cli.frame.SparkOptions;
import dev.wattspan.results.Store;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.sweep.FrontSoFar;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A results folder, and which of its scenarios to take. */
final class ResultsOptions {
  @Parameters(index = "0", paramLabel = "DIR", description = "A sweep's results.")
  String folder = "";

  @Option(names = "--instance", paramLabel = "NAME", description = "Only this instance.")
  @Nullable String instance;

  @Option(
      names = "--scenario",
      paramLabel = "ID",
      description = "Only the scenario whose id begins so.")
  String scenario = "";

  /** For a command that needs Spark only where the front must be computed again. */
  Store open(Action action) {
    try (SparkOptions spark = SparkOptions.of(action.spec)) {
      return open(action, spark);
    }
  }

  Store open(Action action, SparkOptions spark) {
    Store store = Store.open(action.locate(folder)).warningTo(action::warn);
    return FrontSoFar.readable(
        () -> spark.session(store, action.spec.name()), store, FrontTables.TABLES);
  }

  /** The only one of some fronts, for a figure. */
  static Front only(List<Front> fronts) {
    if (fronts.size() > 1) {
      throw new BadInputException(
          "a figure or a dispatch list shows one scenario, and there are %s. Choose one, as in --scenario %s."
              .formatted(fronts.size(), fronts.get(0).id()));
    }
    return fronts.get(0);
  }

  /** The chosen stored fronts, of which there is at least one. */
  List<Front> fronts(Store store, Action action) {
    return StoredFronts.chosen(store, instance, scenario, action::warn);
  }
}
