package dev.wattspan.cli.folders;

import dev.wattspan.cli.frame.Deployment;
import dev.wattspan.cli.frame.JarsOption;
import dev.wattspan.cli.print.Words;
import dev.wattspan.folders.Merge;
import dev.wattspan.plan.Jars;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description = "Adds to a folder the runs and proofs that it lacks, from other folders.")
public final class MergeCommand extends FolderCommand {
  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "OTHER",
      description = "Results folders, which stay as they are.")
  List<String> others = new ArrayList<>();

  @Mixin JarsOption jars = new JarsOption();

  @Override
  public Integer call() {
    Deployment.requireLasting(folder);
    Store store = Store.at(locate(folder)).warningTo(this::warn);
    List<Store> sources = Merge.sources(store, others.stream().map(this::locate).toList());
    Jars code = jars.read(this);
    long added = change(store, (driver, writer) -> Merge.run(driver, writer, sources, code));
    note(
        "%s added to %s, which now has %s."
            .formatted(
                Words.count(added, "run"), store.folder(), Words.number(store.count(Tables.RUNS))));
    return 0;
  }
}
