package dev.wattspan.sweep;

import static dev.wattspan.results.Columns.INSTANCE_ID;
import static dev.wattspan.results.Columns.INSTANCE_NAME;
import static dev.wattspan.results.Columns.RUN_ID;
import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.plan.Instance;
import dev.wattspan.plan.Plan.Configuration;
import dev.wattspan.plan.Versions;
import dev.wattspan.results.Columns;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.RunSettings;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.search.Search;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Parameters.Algorithm;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Setting;
import java.util.ArrayList;
import java.util.List;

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
    return of(store, found.get(0));
  }

  static StoredRun of(Store store, ResultRow row) {
    Instance instance = Instance.of(row.get(INSTANCE_NAME), store.shop(row.get(INSTANCE_ID)));
    return new StoredRun(store, row, RunSettings.read(row, instance, store));
  }

  /** The rows of the candidates for all its points, which it is repeated for. */
  List<ResultRow> candidates() {
    if (!isRepeatable()) {
      throw new BadInputException(
          "a point of run %s would come to the front, but its schedule was not kept, and the run cannot be repeated. %s Nothing has changed."
              .formatted(id(), whoRepeats()));
    }
    RunRows rows = new RunRows(configuration);
    List<ResultRow> all = new ArrayList<>();
    int seed = row.get(Columns.SEED);
    try {
      rows.writeWhole(
          seed,
          rows.solve(
              (problem, parameters, same) ->
                  Search.replay(problem, parameters, same, row.get(Columns.WORK)),
              seed),
          all::add);
    } catch (BadInputException e) {
      throw e.at("run " + id() + " must be repeated, since a point of it comes to the front");
    }
    return ResultRow.of(Tables.CANDIDATES, all);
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
    if (algorithm == Algorithm.IMPORTED) {
      return "Run %s was imported, and only the program that made it can repeat it."
          .formatted(id());
    }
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
