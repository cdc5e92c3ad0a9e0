package dev.wattspan.cli.stored;

import dev.wattspan.analysis.Front;
import dev.wattspan.cli.frame.Action;
import dev.wattspan.cli.print.OutputFile;
import dev.wattspan.report.FrontChart;
import dev.wattspan.report.Svg;
import dev.wattspan.results.Store;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "front", description = "Prints the stored front.")
public final class FrontCommand extends Action {
  @Mixin ResultsOptions results = new ResultsOptions();

  @Option(names = "--plot", paramLabel = "FILE.svg", description = "Draw it there too.")
  @Nullable String plot;

  @Override
  public Integer call() {
    Store store = results.open(this);
    List<Front> fronts = results.fronts(store, this);
    if (plot != null) {
      OutputFile.of(locate(plot), Svg.BEGINNING).write(FrontChart.of(ResultsOptions.only(fronts)));
    }
    FrontPrinter.print(fronts, store.isFinished(), this);
    return 0;
  }
}
