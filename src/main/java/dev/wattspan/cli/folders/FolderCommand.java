package dev.wattspan.cli.folders;

import dev.wattspan.cli.frame.Action;
import dev.wattspan.cli.frame.SparkOptions;
import dev.wattspan.report.Report;
import dev.wattspan.results.Store;
import dev.wattspan.results.Writer;
import dev.wattspan.sweep.EmbeddedSweep;
import dev.wattspan.sweep.SweepDriver;
import java.util.function.BiFunction;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that changes which runs a folder has. */
abstract class FolderCommand extends Action {
  @Parameters(index = "0", paramLabel = "DIR", description = "The results folder to change.")
  String folder = "";

  @Mixin SparkOptions spark = new SparkOptions();

  /** Does the change while the folder is locked, and then brings its report up to date. */
  <T> T change(Store store, BiFunction<SweepDriver, Writer, T> change) {
    spark.validate();
    try (SparkOptions session = spark) {
      return EmbeddedSweep.changing(
          () -> session.session(store, spec.name()), store, this::note, Report.renewing(change));
    }
  }
}
