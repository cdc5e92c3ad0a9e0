package dev.wattspan.cli.stored;

import dev.wattspan.analysis.Front;
import dev.wattspan.analysis.StoredFronts;
import dev.wattspan.cli.frame.Action;
import dev.wattspan.cli.frame.SparkOptions;
import dev.wattspan.cli.shops.ReadFlags;
import dev.wattspan.formats.Notes;
import dev.wattspan.formats.shops.ScheduleReader;
import dev.wattspan.io.Location;
import dev.wattspan.report.Report;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Checker;
import dev.wattspan.shop.Figures;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Placement;
import dev.wattspan.shop.Shop;
import dev.wattspan.sweep.FrontSoFar;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Writes DIR/report.html, one file that opens offline.",
    modelTransformer = ReadFlags.OfSchedule.class)
public final class ReportCommand extends Action {
  @Parameters(paramLabel = "DIR", description = "A sweep's results.")
  String folder = "";

  @Option(
      names = "--schedule",
      paramLabel = "FILE",
      description = "Your own plan, to be marked beside the front.")
  @Nullable String schedule;

  @Mixin SparkOptions spark = new SparkOptions();

  @Override
  public Integer call() {
    Store stored = Store.open(locate(folder)).warningTo(this::warn);
    try (SparkOptions session = spark) {
      Store store =
          FrontSoFar.readable(() -> session.session(stored, "report"), stored, Tables.DERIVED);
      StoredFronts.require(store, this::warn);
      Map<String, Figures> own = schedule == null ? Map.of() : measure(store, locate(schedule));
      out().println(Report.write(session.session(store, "report"), store, own));
    }
    return 0;
  }

  /**
   * By scenario, where it is feasible. It may be slower than a time_cap allows the search to be.
   */
  private Map<String, Figures> measure(Store store, Location file) {
    Map<String, Figures> own = new HashMap<>();
    List<String> faults = new ArrayList<>();
    Notes notes = Notes.warningsTo(this::warn);
    for (Front front : Report.shown(store)) {
      Shop shop = store.shop(front.instanceId());
      Collection<List<Placement>> plans =
          ScheduleReader.read(file, shop, ReadFlags.givenForSchedule(spec), notes).values();
      if (plans.size() > 1) {
        throw new BadInputException(
            "%s: this holds %s schedules. Keep one.".formatted(file, plans.size()));
      }
      Map<String, Object> settings = new HashMap<>(front.model().changed());
      settings.remove(Model.TIME_CAP.name());
      Checker.Verdict verdict = Checker.check(shop, Model.of(settings), plans.iterator().next());
      verdict
          .figures()
          .ifPresentOrElse(
              figures -> own.put(front.id(), figures),
              () ->
                  faults.add(
                      "%s: this is no schedule of %s, as %s \"wattspan check\" names all of its faults."
                          .formatted(file, front.label(), verdict.violations().get(0))));
    }
    if (own.isEmpty()) {
      throw new BadInputException(faults.get(0));
    }
    faults.stream().findFirst().ifPresent(this::warn);
    return own;
  }
}
