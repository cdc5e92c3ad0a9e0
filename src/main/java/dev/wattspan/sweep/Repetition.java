package dev.wattspan.sweep;

import static dev.wattspan.results.Columns.SEED;
import static dev.wattspan.results.Columns.WORK;

import dev.wattspan.plan.Plan.Configuration;
import dev.wattspan.results.Columns;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.Tables;
import dev.wattspan.search.Search;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A stored run, done again.
 *
 * @param differences where the stored rows and the new ones disagree, elapsed time aside
 */
public record Repetition(StoredRun run, Problem problem, Outcome outcome, List<String> differences)
    implements Replay {
  static Repetition of(StoredRun run) {
    ResultRow stored = run.row();
    Configuration configuration = run.configuration();
    Problem problem = configuration.instance().compile(configuration.model());
    int seed = stored.get(SEED);
    Outcome outcome = Search.replay(problem, configuration.parameters(), seed, stored.get(WORK));
    List<ResultRow> rows = new ArrayList<>();
    new RunRows(configuration, problem).write(seed, outcome, rows::add, new Candidates());

    List<String> differences = new ArrayList<>();
    for (String column : Tables.RUNS.columnNames()) {

      if (differ(stored, rows.get(0), column)) {
        differences.add(
            "%s was %s and is %s".formatted(column, stored.cell(column), rows.get(0).cell(column)));
      }
    }
    for (ResultTable table : List.of(Tables.POINTS, Tables.TRACE)) {
      List<ResultRow> before = run.rows(table);
      List<ResultRow> now = rows.stream().filter(row -> row.table().equals(table)).toList();
      if (before.size() != now.size()
          || IntStream.range(0, now.size())
              .anyMatch(
                  i ->
                      table.columnNames().stream()
                          .anyMatch(column -> differ(before.get(i), now.get(i), column)))) {
        differences.add("its rows of " + table.name() + " differ");
      }
    }
    return new Repetition(run, problem, outcome, differences);
  }

  /** A run from before a column was added has nothing in it. */
  private static boolean differ(ResultRow stored, ResultRow now, String column) {
    return !column.equals(Columns.ELAPSED_SECONDS.name())
        && stored.cell(column) != null
        && !Objects.equals(stored.cell(column), now.cell(column));
  }
}
