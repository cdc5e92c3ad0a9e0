package dev.wattspan.cli.folders;

import dev.wattspan.cli.frame.Action;
import dev.wattspan.cli.frame.Deployment;
import dev.wattspan.cli.print.Words;
import dev.wattspan.folders.Export;
import dev.wattspan.io.Location;
import dev.wattspan.results.Store;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description =
        "Writes every sweep of a folder with its inputs in the plain form, to be run again"
            + " anywhere.")
public final class ExportCommand extends Action {
  @Parameters(index = "0", paramLabel = "DIR", description = "A sweep's results.")
  String folder = "";

  @Parameters(index = "1", paramLabel = "TARGET", description = "A new or empty folder.")
  String target = "";

  @Override
  public Integer call() {
    Deployment.requireLasting(target);
    Location into = locate(target);
    List<List<String>> commands =
        Export.run(Store.open(locate(folder)).warningTo(this::warn), into);
    note("In %s, these commands make the results again:".formatted(into));
    commands.forEach(
        words ->
            out()
                .println(
                    "wattspan "
                        + words.stream()
                            .map(
                                word ->
                                    word.matches("--[\\w=-]+")
                                        ? word
                                        : word.startsWith("--")
                                            ? "'" + word.replace("'", "'\\''") + "'"
                                            : Words.shell(word))
                            .collect(Collectors.joining(" "))));
    return 0;
  }
}
