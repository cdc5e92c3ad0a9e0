package dev.wattspan.report;

import dev.wattspan.analysis.Backdrop;
import dev.wattspan.analysis.Front;
import dev.wattspan.analysis.Gaps;
import dev.wattspan.formats.words.SpreadsheetText;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.shop.Shop;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the page shows of each front: its shop, its points, and as many schedules as fit. */
final class ScenarioData {
  /** Over all schedules of the page. They then take about 2.5 MB of it at most. */
  static final int MOST_OPERATIONS = 120_000;

  private final Map<String, Shop> shops = new HashMap<>();

  /** By {@link Front#key}. */
  private final Map<List<Object>, List<ResultRow>> schedules;

  ScenarioData(Store store, List<Front> fronts) {
    List<ResultRow> kept = new ArrayList<>();
    for (Front front : fronts) {
      Shop shop = shops.computeIfAbsent(front.instanceId(), store::shop);
      kept.addAll(
          Front.evenly(
              front.points(),
              Math.max(2, MOST_OPERATIONS / fronts.size() / shop.operations().size())));
      kept.add(front.knee());
    }
    schedules = Front.schedules(store, kept);
  }

  Map<String, Object> of(Front front) {
    Shop shop = Objects.requireNonNull(shops.get(front.instanceId()));
    Problem problem = new Problem(shop, front.model());
    Timeline timeline = new Timeline(problem);
    List<Object> points = new ArrayList<>();
    for (ResultRow row : front.points()) {
      Map<String, Object> point = Report.object(row);
      List<ResultRow> schedule = schedules.get(Front.key(row));
      if (schedule != null) {
        point.put(
            "spans",
            timeline.of(schedule).stream()
                .map(
                    span ->
                        List.of(
                            span.kind().index(),
                            span.machine(),
                            span.operation(),
                            span.start(),
                            span.end(),
                            span.energy()))
                .toList());
      }
      points.add(point);
    }
    Map<String, Object> data = new TreeMap<>(Report.object(front.scenario()));
    data.put("points", points);
    data.put(
        "bounds",
        front.bounds().entrySet().stream()
            .map(step -> List.of(step.getKey(), step.getValue()))
            .toList());
    data.put("gaps", Gaps.of(front).map(Gaps::text).orElse(""));
    data.put("hasPower", shop.hasPower());
    data.put("energy_unit", shop.measures().energy());
    data.put("mass_unit", shop.measures().mass());
    data.put("scheduleColumns", Tables.SCHEDULES.columnNames());
    data.put("jobOf", problem.jobOf);
    data.put("operations", shop.operations().stream().map(Shop.Operation::name).toList());
    data.putAll(new Backdrop(problem).describe(front));
    // The page writes CSV with these, so that the rule for spreadsheets stands in one place.
    Map<String, String> guarded = new TreeMap<>();
    Stream.of(
            shop.machines().stream().map(Shop.Machine::name),
            shop.jobs().stream().map(Shop.Job::name),
            shop.operations().stream().map(Shop.Operation::name))
        .flatMap(names -> names)
        .forEach(name -> guarded.put(name, SpreadsheetText.guard(name)));
    data.put(
        "guarded",
        guarded.entrySet().stream()
            .filter(entry -> !entry.getKey().equals(entry.getValue()))
            .map(entry -> List.of(entry.getKey(), entry.getValue()))
            .toList());
    return data;
  }
}
