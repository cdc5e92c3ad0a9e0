package dev.wattspan.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "front", description = "Prints the stored front.")
final class FrontCommand extends Action {
  @Mixin ResultsOptions results = new ResultsOptions();

  @Override
  public Integer call() {
    FrontPrinter.print(results.fronts(results.open(this), this), this);
    return 0;
  }
}
