package dev.wattspan.cli.stored;

import dev.wattspan.cli.frame.Action;
import dev.wattspan.cli.frame.SparkOptions;
import dev.wattspan.io.Location;
import dev.wattspan.prove.Prover;
import dev.wattspan.report.Report;
import dev.wattspan.results.Store;
import dev.wattspan.results.Writer;
import dev.wattspan.sweep.ProgressListener;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "prove",
    description = "Proves the front's points with CP-SAT, or raises their bounds.")
public final class ProveCommand extends Action {

  @Mixin ResultsOptions results = new ResultsOptions();

  @Option(names = "--seconds", paramLabel = "S", description = "The time in all. Default: 60.")
  String seconds = "60";

  @Option(
      names = "--ortools",
      paramLabel = "DIR",
      description =
          "The folder with the jars of OR-Tools. Default: ortools, beside Wattspan's jar.")
  @Nullable String ortools;

  @Mixin SparkOptions spark = new SparkOptions();

  @Override
  public Integer call() {
    long deadline = Prover.deadline(seconds);
    spark.validate();
    Store store = results.open(this, spark);
    Location jars =
        ortools == null
            ? locate(SparkOptions.ownJar()).parent().resolve("ortools")
            : locate(ortools);
    Set<String> scenarios = Prover.provable(store, results.fronts(store, this), jars, this::warn);
    ProgressListener progress =
        new ProgressListener() {
          @Override
          public void note(String message) {
            err().println(message);
          }
        };
    try (Writer writer = new Writer(store, this::note);
        SparkOptions options = spark) {
      SparkSession session = options.session(store, "prove");
      new Prover(session, writer, progress).run(scenarios, jars, deadline);
      Report.renew(session, writer);
      note("");
      FrontPrinter.print(results.fronts(writer.store(), this), writer.store().isFinished(), this);
    }
    return 0;
  }
}
