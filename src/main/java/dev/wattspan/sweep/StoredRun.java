package dev.wattspan.sweep;

import static dev.wattspan.results.Columns.ALGORITHM_VERSION;
import static dev.wattspan.results.Columns.INSTANCE_ID;
import static dev.wattspan.results.Columns.INSTANCE_NAME;
import static dev.wattspan.results.Columns.RUN_ID;
import static dev.wattspan.results.Columns.START_ID;
import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.plan.Instance;
import dev.wattspan.plan.Plan.Configuration;
import dev.wattspan.plan.Versions;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.StartFiles;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Parameters.Algorithm;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Setting;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A row of {@code runs}, with the shop and the settings that it names. */
public record StoredRun(Store store, ResultRow row, Configuration configuration) {
  /** Takes a run's id, or its beginning where only one run has it. */
  static StoredRun find(Store store, String runId) {
    List<ResultRow> found = runId.length() < 4 ? List.of() : store.rowsOfRun(Tables.RUNS, runId);
    if (found.size() != 1) {
      throw new BadInputException(
          "%s: %s %s. Copy a run_id from \"wattspan front\" or from the runs table."
              .formatted(
                  store.folder(),
                  found.isEmpty() ? "there is no run" : "several runs begin with",
                  quote(runId)));
    }
    ResultRow row = found.get(0);
    Map<String, Object> given = row.settings(Parameters.SETTINGS);
    given.put(Parameters.VERSION, row.get(ALGORITHM_VERSION));
    Optional.ofNullable(row.find(START_ID))
        .ifPresent(id -> given.put(Parameters.START, StartFiles.read(store, id)));
    Instance instance = Instance.of(row.get(INSTANCE_NAME), store.shop(row.get(INSTANCE_ID)));
    return new StoredRun(
        store, row, new Configuration(instance, row.model(), Parameters.of(given)));
  }

  public String id() {
    return row.get(RUN_ID);
  }

  List<ResultRow> rows(ResultTable table) {
    return store.rowsOfRun(table, id());
  }

  boolean isRepeatable() {
    Parameters parameters = configuration.parameters();
    return Versions.isRepeatable(
        parameters.algorithm(),
        parameters.version(),
        configuration.instance(),
        configuration.model());
  }

  /** For a run that this release cannot repeat: why not, and which release can. */
  public String whoRepeats() {
    Algorithm algorithm = configuration.parameters().algorithm();
    int version = configuration.parameters().version();
    boolean isWithdrawn = version == algorithm.version();
    return "Run %s used version %s of %s, which this release %s. %s"
        .formatted(
            id(),
            version,
            Setting.word(algorithm),
            isWithdrawn
                ? "cannot repeat in this scenario, where that version had a wrong default time_cap"
                    + " or bound on cost"
                : "does not have",
            release(algorithm, version));
  }

  private String release(Algorithm algorithm, int version) {
    if (version > algorithm.latestVersion()) {
      return "A later release repeats it.";
    }
    if (version > Versions.ofFormat2(algorithm)) {
      return "No release had that version.";
    }
    // No release opens a folder of a later format than its own.
    return switch (store.manifest().formatVersion()) {
      case 1 -> "Releases e5cb45c and ef929a9, which write results of formats 1 and 2, repeat it.";
      case 2 -> "Release ef929a9, which writes results of format 2, repeats it.";
      default -> "Release ef929a9 repeats it, but only in a copy of this folder in format 1 or 2.";
    };
  }
}
