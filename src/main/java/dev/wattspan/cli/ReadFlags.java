package dev.wattspan.cli;

import dev.wattspan.formats.ReadOptions;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command a flag for each of the {@link ReadOptions}. */
final class ReadFlags implements IModelTransformer {
  @Override
  public CommandSpec transform(CommandSpec command) {
    int order = 300;
    for (Map.Entry<String, String> option : ReadOptions.ALL) {
      command.addOption(
          OptionSpec.builder("--" + option.getKey().replace('_', '-'))
              .type(String.class)
              .paramLabel("WORD")
              .order(order++)
              .description(option.getValue())
              .build());
    }
    return command;
  }

  /** With {@code --schedule-sheet} too, where the command has it. */
  static ReadOptions given(CommandSpec command) {
    Map<String, String> given = new HashMap<>();
    for (OptionSpec flag : command.options()) {
      String name = flag.longestName().substring(2).replace('-', '_');
      if ((name.equals("schedule_sheet") || ReadOptions.NAMES.contains(name))
          && flag.getValue() != null) {
        given.put(name, flag.getValue());
      }
    }
    return new ReadOptions(given);
  }
}
