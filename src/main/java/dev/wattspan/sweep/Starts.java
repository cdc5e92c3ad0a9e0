package dev.wattspan.sweep;

import dev.wattspan.analysis.Front;
import dev.wattspan.formats.Notes;
import dev.wattspan.formats.ReadOptions;
import dev.wattspan.formats.shops.ScheduleReader;
import dev.wattspan.io.Location;
import dev.wattspan.plan.Instance;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.CheckedSchedule;
import dev.wattspan.results.Columns;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Store;
import dev.wattspan.search.run.Start;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Sketch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gathers what runs start from: a schedule's file, a results folder, or the front of the last
 * round.
 */
public final class Starts {
  // Every task gets all starts, so a large shop's front is thinned to so many operations, or
  // points.
  private static final int MOST_OPERATIONS = 1_000_000;
  private static final int FEWEST_POINTS = 8;

  private Starts() {}

  /** The plan with all that it names to start from. */
  public static Plan load(Plan plan, Consumer<String> notes) {
    Map<String, Start> starts = new HashMap<>();
    for (Instance instance : plan.instances()) {
      Location source = plan.attachments().sources().get(instance.id());
      if (source != null) {
        starts.put(instance.id(), read(source, instance, notes));
      }
    }
    return plan.withStarts(starts);
  }

  public static Start read(Location source, Instance instance, Consumer<String> notes) {
    List<Sketch> sketches =
        source.isFolder()
            ? stored(FrontSoFar.of(Store.open(source).warningTo(notes)), instance)
            : thinned(
                    List.copyOf(
                        ScheduleReader.readStarts(
                                source, instance.shop(), ReadOptions.NONE, Notes.warningsTo(notes))
                            .values()),
                    instance)
                .stream()
                .map(schedule -> Sketch.of(instance.shop(), schedule))
                .toList();
    int kept = sketches.stream().mapToInt(Sketch::kept).min().orElse(0);
    if (kept == 0) {
      throw new BadInputException(
          "%s: nothing here fits %s, by the names of its jobs, operations and machines. Start from a plan of that shop."
              .formatted(source, instance.name()));
    }
    if (kept < instance.operations()) {
      notes.accept(
          "%s: %s of the %s operations of %s keep the machines that this gives them, and the others are placed anew."
              .formatted(source, kept, instance.operations(), instance.name()));
    }
    return Start.of(1, sketches);
  }

  /** Of the same shop, or else of the same name, or else of the only one. */
  private static List<Sketch> stored(Store store, Instance instance) {
    List<Front> all = Front.read(store);
    List<String> names = all.stream().map(Front::instance).distinct().toList();
    List<Front> fronts =
        Stream.<Predicate<Front>>of(
                front -> front.instanceId().equals(instance.id()),
                front -> front.instance().equals(instance.name()),
                front -> names.size() == 1)
            .map(test -> all.stream().filter(test).toList())
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        all.isEmpty()
                            ? store.folder()
                                + ": there is no front to start from, since no run has finished"
                                + " there."
                            : "%s: no instance here is named \"%s\". Start from a schedule of one, as \"wattspan schedule --instance %s --format csv\" prints it."
                                .formatted(store.folder(), instance.name(), names.get(0))));
    List<ResultRow> points =
        thinned(fronts.stream().flatMap(front -> front.points().stream()).toList(), instance);
    return Front.schedules(store, points).values().stream()
        .map(rows -> sketch(instance, rows))
        .toList();
  }

  /** By scenario, from a front that is current. */
  static Map<String, Start> ofRound(Store store, Map<String, Instance> scenarios, int round) {
    List<ResultRow> points = new ArrayList<>();
    Front.read(store)
        .forEach(
            front ->
                Optional.ofNullable(scenarios.get(front.id()))
                    .ifPresent(instance -> points.addAll(thinned(front.points(), instance))));
    Map<String, List<Sketch>> sketches = new HashMap<>();
    for (List<ResultRow> rows : Front.schedules(store, points).values()) {
      String scenario = rows.get(0).get(Columns.SCENARIO);
      sketches
          .computeIfAbsent(scenario, unused -> new ArrayList<>())
          .add(sketch(Objects.requireNonNull(scenarios.get(scenario)), rows));
    }
    return sketches.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> Start.of(round, entry.getValue())));
  }

  /** Of one schedule's rows in {@code schedules}. */
  public static Sketch sketch(Instance instance, List<ResultRow> rows) {
    return Sketch.of(instance.shop(), rows.stream().map(CheckedSchedule::placement).toList());
  }

  private static <T> List<T> thinned(List<T> points, Instance instance) {
    return Front.evenly(points, Math.max(FEWEST_POINTS, MOST_OPERATIONS / instance.operations()));
  }
}
