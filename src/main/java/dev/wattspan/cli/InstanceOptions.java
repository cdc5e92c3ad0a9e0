package dev.wattspan.cli;

import dev.wattspan.formats.Notes;
import dev.wattspan.formats.ShopReader;
import dev.wattspan.io.Location;
import dev.wattspan.plan.Instance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files of one shop. */
final class InstanceOptions {
  @Parameters(index = "0", paramLabel = "INSTANCE", description = "The shop's file.")
  String file = "";

  @Option(
      names = "--machines",
      paramLabel = "FILE",
      description = "A table of the machines' figures.")
  @Nullable String machines;

  @Option(names = "--transport", paramLabel = "FILE", description = "A table of from, to and time.")
  @Nullable String transport;

  Instance read(Action action) {
    return read(action, Notes.warningsTo(action::warn));
  }

  Instance read(Action action, Notes notes) {
    Location location = action.locate(file);
    return Instance.of(
        location.stem(),
        ShopReader.read(
            location,
            machines == null ? null : action.locate(machines),
            transport == null ? null : action.locate(transport),
            ReadFlags.given(action.spec),
            notes));
  }
}
