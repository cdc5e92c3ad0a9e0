package dev.wattspan.cli.python;

import dev.wattspan.folders.Drop;
import dev.wattspan.folders.Export;
import dev.wattspan.folders.Import;
import dev.wattspan.folders.Merge;
import dev.wattspan.io.Location;
import dev.wattspan.plan.Jars;
import dev.wattspan.report.Report;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Store;
import dev.wattspan.results.Writer;
import dev.wattspan.sweep.EmbeddedSweep;
import dev.wattspan.sweep.FrontSoFar;
import dev.wattspan.sweep.SweepDriver;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Does what Python asks of a folder as a whole: to import, merge, drop or export. Several paths
 * come as one text, a line each.
 */
record FolderAnswers(Question question, Location here, Bridge bridge) {
  /**
   * @param dropped takes the rows that say what goes
   */
  Object give(Consumer<List<ResultRow>> dropped) {
    Store store = Store.open(here.resolve(question.argument("folder"))).warningTo(bridge::warn);
    Jars jars = new Jars(paths("jars"));
    switch (question.call()) {
      case "import" -> {
        Location file =
            question.tables().entrySet().stream()
                .map(table -> Location.held(table.getKey(), table.getValue()))
                .findAny()
                .orElseGet(() -> here.resolve(question.argument("file")));
        return change(
            store,
            new Import(
                    FrontSoFar.of(store),
                    file,
                    question.argument("variant"),
                    question.optional("scenario"))
                ::run);
      }
      case "merge" -> {
        List<Store> others = Merge.sources(store, paths("others"));
        return change(store, (driver, writer) -> Merge.run(driver, writer, others, jars));
      }
      case "drop" -> {
        Drop drop =
            new Drop(
                question.optional("instance"),
                question.optional("scenario"),
                question.optional("variant"));
        dropped.accept(
            question.optional("yes") == null
                ? drop.survey(FrontSoFar.committed(bridge::spark, store))
                : change(store, (driver, writer) -> drop.run(driver, writer, jars)));
        return true;
      }
      default -> {
        return Export.run(store, here.resolve(question.argument("target")));
      }
    }
  }

  private List<Location> paths(String argument) {
    return question.argument(argument).lines().map(here::resolve).toList();
  }

  private <T> T change(Store store, BiFunction<SweepDriver, Writer, T> change) {
    return EmbeddedSweep.changing(bridge::spark, store, bridge::warn, Report.renewing(change));
  }
}
