package dev.wattspan.cli.folders;

import dev.wattspan.cli.print.Words;
import dev.wattspan.folders.Import;
import dev.wattspan.results.Store;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.sweep.FrontSoFar;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Stores another program's results as the runs of a variant.")
public final class ImportCommand extends FolderCommand {
  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description =
          "A table with instance and seed, and with schedules or with the two objectives alone.")
  String file = "";

  @Option(
      names = "--variant",
      paramLabel = "NAME",
      required = true,
      description = "What the results are to be called.")
  String variant = "";

  @Option(
      names = "--scenario",
      paramLabel = "ID",
      description = "Which scenario they are of, where an instance has several.")
  @Nullable String scenario;

  @Override
  public Integer call() {
    Store store = Store.open(locate(folder)).warningTo(this::warn);
    Import results = new Import(FrontSoFar.of(store), locate(file), variant, scenario);
    int added = change(store, results::run);
    note(
        "%s of %s added to %s. %s Try:\n  %s compare %s --by variant"
            .formatted(
                Words.count(added, "run"),
                BadInputException.quote(variant),
                store.folder(),
                results.isChecked()
                    ? "All schedules passed the checker, and count for the front."
                    : "Points without schedules are marked unchecked. They count in comparisons,"
                        + " and never for the front.",
                Words.command(),
                Words.shell(store.folder().toString())));
    return 0;
  }
}
