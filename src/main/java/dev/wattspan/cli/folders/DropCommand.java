package dev.wattspan.cli.folders;

import dev.wattspan.cli.frame.JarsOption;
import dev.wattspan.cli.frame.SparkOptions;
import dev.wattspan.cli.print.Sheet;
import dev.wattspan.cli.print.Words;
import dev.wattspan.folders.Drop;
import dev.wattspan.plan.Jars;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Store;
import dev.wattspan.results.StudyColumns;
import dev.wattspan.sweep.FrontSoFar;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "drop", description = "Says which runs would go, and with --yes removes them.")
public final class DropCommand extends FolderCommand {
  @Option(names = "--instance", paramLabel = "NAME", description = "The runs of this instance.")
  @Nullable String instance;

  @Option(
      names = "--scenario",
      paramLabel = "ID",
      description = "The runs of the scenario whose id begins so.")
  @Nullable String scenario;

  @Option(names = "--variant", paramLabel = "NAME", description = "The runs of this variant.")
  @Nullable String variant;

  @Option(names = "--yes", description = "Remove them, which cannot be undone.")
  boolean isSure;

  @Mixin JarsOption jars = new JarsOption();

  @Override
  public Integer call() {
    Drop drop = new Drop(instance, scenario, variant);
    Store store = Store.open(locate(folder)).warningTo(this::warn);
    Jars code = jars.read(this);
    List<ResultRow> groups =
        isSure
            ? change(store, (driver, writer) -> drop.run(driver, writer, code))
            : survey(drop, store);
    print(Sheet.of(Drop.TABLE.columnNames(), groups).filled(format));
    String runs =
        Words.count(
            groups.stream().mapToLong(group -> group.get(StudyColumns.RUN_COUNT)).sum(), "run");
    conclude(
        isSure
            ? "\n%s removed from %s.".formatted(runs, store.folder())
            : "\n%s would go, with their points, traces and schedules. Nothing has changed. Add --yes to remove them."
                .formatted(runs));
    return 0;
  }

  private List<ResultRow> survey(Drop drop, Store store) {
    try (SparkOptions session = spark) {
      return drop.survey(FrontSoFar.committed(() -> session.session(store, spec.name()), store));
    }
  }
}
