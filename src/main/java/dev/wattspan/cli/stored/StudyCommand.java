package dev.wattspan.cli.stored;

import dev.wattspan.analysis.Studies;
import dev.wattspan.analysis.statistics.Findings;
import dev.wattspan.cli.frame.Action;
import dev.wattspan.cli.frame.SparkOptions;
import dev.wattspan.plan.Inert;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Store;
import dev.wattspan.sweep.FrontSoFar;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that explains a metric of a results folder. */
abstract class StudyCommand extends Action {
  @Parameters(index = "0", paramLabel = "DIR", description = "A sweep's results.")
  String folder = "";

  @Option(
      names = "--metric",
      paramLabel = "COLUMN",
      description =
          "A figure of runs or indicators. Default: hypervolume, or the energy objective where the"
              + " model varies.")
  @Nullable String name;

  @Mixin SparkOptions spark = new SparkOptions();

  /** One of the questions of {@link Studies}. */
  interface Study {
    List<ResultRow> answer(Supplier<SparkSession> spark, Store store, Plan plan);
  }

  /** A study's rows, and the sweep that they are of. */
  record Answer(Plan plan, List<ResultRow> rows) {}

  /** Opens the folder, warns of its sweep's settings that do nothing, and asks. */
  Answer ask(Study study) {
    Store store = Store.open(locate(folder)).warningTo(this::warn);
    Plan plan = store.plan();
    Inert.warnings(plan).forEach(this::warn);
    try (SparkOptions session = spark) {
      Supplier<SparkSession> started = () -> session.session(store, spec.name());
      List<ResultRow> rows = study.answer(started, FrontSoFar.committed(started, store), plan);
      Findings.notes(rows).forEach(this::warn);
      return new Answer(plan, rows);
    }
  }
}
