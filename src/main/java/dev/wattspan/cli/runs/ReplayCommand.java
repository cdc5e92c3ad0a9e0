package dev.wattspan.cli.runs;

import dev.wattspan.cli.frame.Action;
import dev.wattspan.cli.frame.Failures;
import dev.wattspan.cli.frame.JarsOption;
import dev.wattspan.cli.print.Words;
import dev.wattspan.results.Store;
import dev.wattspan.sweep.Audit;
import dev.wattspan.sweep.Repetition;
import dev.wattspan.sweep.Replay;
import dev.wattspan.sweep.StoredRun;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = "Repeats a stored run without Spark, or checks one of an older version.")
public final class ReplayCommand extends Action {
  @Parameters(index = "0", paramLabel = "DIR", description = "A sweep's results.")
  String folder = "";

  @Parameters(index = "1", paramLabel = "RUN_ID", description = "A run's id, or its beginning.")
  String runId = "";

  @Mixin JarsOption jars = new JarsOption();
  @Mixin RunOutput output = new RunOutput();

  @Override
  public Integer call() {
    Store store = Store.open(locate(folder)).warningTo(this::warn);
    output.prepare(this);
    Replay replay = Replay.of(store, runId, jars.read(this));
    if (replay instanceof Repetition repeated) {
      output.print(repeated.problem(), repeated.outcome(), this);
      conclude(repeated.run(), replay, "agrees with its stored rows", "differs");
    } else if (replay instanceof Audit audit) {
      output.print(audit, this);
      note(audit.run().whoRepeats());
      conclude(
          audit.run(),
          replay,
          "was not repeated. Its stored rows are consistent, and " + confirmed(audit),
          "was not repeated, and what is stored of it is damaged");
    }
    return replay.differences().isEmpty() ? 0 : Failures.FAILED;
  }

  private void conclude(StoredRun run, Replay replay, String passed, String failed) {
    List<String> differences = replay.differences();
    conclude(
        "Run %s %s."
            .formatted(
                run.id(),
                differences.isEmpty() ? passed : failed + ": " + String.join("; ", differences)));
  }

  private static String confirmed(Audit audit) {
    long count = audit.points().stream().flatMap(point -> audit.schedule(point).stream()).count();
    return count == 0
        ? "it has no stored schedule to check"
        : "the checker confirms its " + Words.count(count, "stored schedule");
  }
}
