package dev.wattspan.sweep;

import static dev.wattspan.results.Columns.ALGORITHM_VERSION;
import static dev.wattspan.results.Columns.CAUSE;
import static dev.wattspan.results.Columns.CONFIGURATION;
import static dev.wattspan.results.Columns.ELAPSED_SECONDS;
import static dev.wattspan.results.Columns.ENERGY_OBJECTIVE;
import static dev.wattspan.results.Columns.EVALUATIONS;
import static dev.wattspan.results.Columns.GENERATIONS_DONE;
import static dev.wattspan.results.Columns.INSTANCE_ID;
import static dev.wattspan.results.Columns.INSTANCE_NAME;
import static dev.wattspan.results.Columns.MAKESPAN;
import static dev.wattspan.results.Columns.OBJECTIVE;
import static dev.wattspan.results.Columns.RUN_ID;
import static dev.wattspan.results.Columns.SCENARIO;
import static dev.wattspan.results.Columns.SCHEDULE;
import static dev.wattspan.results.Columns.SEED;
import static dev.wattspan.results.Columns.TIME_OBJECTIVE;
import static dev.wattspan.results.Columns.TOTAL_ENERGY;
import static dev.wattspan.results.Columns.WORK;

import dev.wattspan.plan.Plan.Configuration;
import dev.wattspan.results.Columns;
import dev.wattspan.results.PackedSchedule;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.Tables;
import dev.wattspan.search.engine.Tally;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Outcome;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Trace;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.BadInputException;
import java.util.function.Consumer;

/** Turns the runs of one configuration into rows. */
final class RunRows {
  private final Configuration configuration;
  private final Problem problem;
  private final String scenario;
  private final String id;

  // The cells that all of its runs share.
  private final ResultRow anyRun;
  private final ResultRow anyPoint;

  RunRows(Configuration configuration, Problem problem) {
    this.configuration = configuration;
    this.problem = problem;
    scenario = configuration.scenarioId();
    id = configuration.parameters().configurationId(scenario);
    anyRun = identity(Tables.RUNS);
    anyPoint =
        new ResultRow(Tables.POINTS)
            .set(SCENARIO, scenario)
            .set(CONFIGURATION, id)
            .set(TIME_OBJECTIVE, problem.model.timeObjective().column())
            .set(ENERGY_OBJECTIVE, problem.model.energyObjective().column());
  }

  Outcome solve(Solver solver, int seed) {
    return solver.solve(problem, configuration.parameters(), seed);
  }

  ResultRow failure(int seed, Throwable cause) {
    StackTraceElement[] stack = cause.getStackTrace();
    return identity(Tables.FAILURES)
        .set(RUN_ID, Parameters.runId(id, seed))
        .set(SEED, seed)
        .set(
            CAUSE,
            cause instanceof BadInputException
                ? cause.getMessage()
                : cause + (stack.length == 0 ? "" : " at " + stack[0]));
  }

  /** Gives a run's rows to {@code out}, and its points to the candidates. */
  void write(int seed, Outcome outcome, Consumer<ResultRow> out, Candidates candidates) {
    String runId = Parameters.runId(id, seed);
    ResultRow run =
        anyRun
            .copy()
            .set(RUN_ID, runId)
            .set(SEED, seed)
            .set(OBJECTIVE, outcome.objective())
            .set(GENERATIONS_DONE, outcome.generations())
            .set(EVALUATIONS, outcome.evaluations())
            .set(WORK, outcome.work())
            .set(ELAPSED_SECONDS, outcome.elapsedSeconds());
    outcome.tally().forEach(run::setFigure);
    out.accept(run);
    for (Point point : outcome.points()) {
      ResultRow row = measured(anyPoint.copy().set(RUN_ID, runId), point);
      out.accept(row);
      candidates.offer(
          row,
          () ->
              measured(ofScenario(Tables.CANDIDATES), point)
                  .set(RUN_ID, runId)
                  .set(SCHEDULE, PackedSchedule.pack(problem, point)));
    }
    for (Trace.Step step : outcome.trace()) {
      // Most of a run's cells are here, so they go by their places, which never change.
      Object[] cells = {
        runId,
        step.generation(),
        step.bestObjective(),
        step.meanObjective(),
        step.bestMakespan(),
        step.meanMakespan(),
        step.bestEnergy(),
        step.meanEnergy()
      };
      out.accept(ResultRow.decoded(Tables.TRACE, cells));
    }
  }

  private ResultRow measured(ResultRow row, Point point) {
    if (problem.clock.hasDueDates() || !problem.prices.isEmpty()) {
      new Tally(problem, point.option(), point.start()).forEach(row::setFigure);
      return row;
    }
    return row.set(MAKESPAN, problem.units.time(point.time()))
        .set(TOTAL_ENERGY, problem.units.energy(point.cost()));
  }

  private ResultRow ofScenario(ResultTable table) {
    return new ResultRow(table)
        .set(SCENARIO, scenario)
        .set(INSTANCE_NAME, configuration.instance().name())
        .set(INSTANCE_ID, configuration.instance().id())
        .setModel(configuration.model());
  }

  private ResultRow identity(ResultTable table) {
    Parameters parameters = configuration.parameters();
    return ofScenario(table)
        .set(CONFIGURATION, id)
        .set(ALGORITHM_VERSION, parameters.version())
        .set(Columns.ROUND, parameters.start().round())
        .set(Columns.START_ID, parameters.start().id())
        .setSettings(Parameters.SETTINGS, parameters.values());
  }
}
