package dev.wattspan.cli.runs;

import static dev.wattspan.results.Columns.TOTAL_ENERGY;
import static dev.wattspan.results.Columns.TOTAL_ENERGY_KWH;

import dev.wattspan.cli.frame.Action;
import dev.wattspan.cli.print.Format;
import dev.wattspan.cli.print.OutputFile;
import dev.wattspan.cli.print.Sheet;
import dev.wattspan.cli.print.Words;
import dev.wattspan.cli.stored.FrontPrinter;
import dev.wattspan.plan.Plan.Configuration;
import dev.wattspan.results.BoundsRow;
import dev.wattspan.results.CheckedSchedule;
import dev.wattspan.results.Migration;
import dev.wattspan.results.ResultColumn;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.Tables;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Outcome;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.Figures;
import dev.wattspan.shop.Measures;
import dev.wattspan.sweep.Audit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Prints one run's points, and if asked saves their schedules, each confirmed by the checker. */
final class RunOutput {
  /** As the schedules of every release do. */
  private static final String BEGINNING =
      "scenario,makespan,total_energy,job,operation,machine,start_time,end_time";

  private static final ResultColumn<Boolean> BEST = ResultColumn.flag("best");
  private static final ResultTable POINTS =
      ResultTable.named("points").withFigures().with(BEST, TOTAL_ENERGY_KWH);

  @Option(
      names = "--schedules",
      paramLabel = "FILE",
      order = 700,
      description = "Write the points' schedules there as CSV.")
  @Nullable String schedules;

  private @Nullable OutputFile file;

  /** Call before the run, so that a bad path wastes none of it. */
  void prepare(Action action) {
    if (schedules != null) {
      file = OutputFile.of(action.locate(schedules), BEGINNING);
    }
  }

  void print(Problem problem, Outcome outcome, Action action) {
    String scenario = problem.model.scenarioId(problem.shop.id());
    List<ResultRow> points = new ArrayList<>();
    List<ResultRow> rows = new ArrayList<>();
    for (Point point : outcome.points()) {
      CheckedSchedule checked = CheckedSchedule.of(problem, point);
      points.add(checked.summary(POINTS).set(BEST, point.time() == outcome.best().time()));
      if (file != null) {
        checked.rows(scenario).forEach(rows::add);
      }
    }
    print(points, rows, action);
    action.note(
        FrontPrinter.bounds(
            BoundsRow.of(problem, outcome.points(), outcome.work(), action::warn)
                .setModel(problem.model)));
  }

  /** Of a run that is not repeated. A point with no stored schedule has only its stored figures. */
  void print(Audit audit, Action action) {
    Configuration configuration = audit.run().configuration();
    Measures measures = configuration.instance().shop().measures();
    List<ResultRow> points = new ArrayList<>();
    List<ResultRow> rows = new ArrayList<>();
    int lacking = 0;
    for (ResultRow point : audit.points()) {
      boolean best = audit.isBest(point);
      Optional<CheckedSchedule> checked = audit.schedule(point);
      points.add(
          checked
              .map(schedule -> schedule.summary(POINTS))
              .orElseGet(
                  () ->
                      figures(best ? Migration.filled(audit.run().row().copy()) : point, measures))
              .set(BEST, best));
      if (checked.isEmpty()) {
        lacking++;
      } else if (file != null) {
        checked.get().rows(configuration.scenarioId()).forEach(rows::add);
      }
    }
    print(points, rows, action);
    if (file != null && lacking > 0) {
      action.warn(
          "%s has the schedules of %s of the run's %s. A folder keeps only those that might reach the front, and the others need a release that repeats the run."
              .formatted(schedules, points.size() - lacking, Words.count(points.size(), "point")));
    }
  }

  private void print(List<ResultRow> points, List<ResultRow> rows, Action action) {
    if (file != null) {
      file.write(Sheet.of(Tables.SCHEDULES.columnNames(), rows));
    }
    List<String> columns = POINTS.columnNames();
    action.print(
        Sheet.of(
            action.format == Format.TABLE ? FrontPrinter.readable(columns, points) : columns,
            points));
  }

  private static ResultRow figures(ResultRow stored, Measures measures) {
    ResultRow row = new ResultRow(POINTS);
    for (Figures.Kind figure : Figures.Kind.values()) {
      if (stored.table().has(figure.column())
          && stored.cell(figure.column()) instanceof Number value) {
        row.setFigure(figure, value.doubleValue());
      }
    }
    return row.setExact(TOTAL_ENERGY_KWH, measures.inKilowattHours(row.exact(TOTAL_ENERGY)));
  }
}
