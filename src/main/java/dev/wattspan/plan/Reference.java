package dev.wattspan.plan;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.Notes;
import dev.wattspan.formats.shops.NamedColumns;
import dev.wattspan.io.Location;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Figures;
import dev.wattspan.shop.Model;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fronts that a user gives, against which the indicators are measured in place of the folder's own.
 *
 * @param points by instance id. An instance with none has had its reference taken away
 */
public record Reference(Map<String, List<Known>> points) implements Serializable {
  public static final Reference NONE = new Reference(Map.of());

  private static final List<String> OBJECTIVES =
      Stream.of(Model.TIME_OBJECTIVE, Model.ENERGY_OBJECTIVE)
          .flatMap(setting -> setting.choices().stream())
          .toList();

  /**
   * A point, with its figures by their columns, and the id of its scenario or else an empty text.
   */
  public record Known(String scenario, Map<String, Double> figures) implements Serializable {}

  public Reference {
    points = new TreeMap<>(points);
  }

  /** For a sweep that says {@code reference: none}. */
  static Reference lifting(List<Instance> instances) {
    return new Reference(
        instances.stream().collect(Collectors.toMap(Instance::id, instance -> List.of())));
  }

  /**
   * It must have the objectives of each of the plan's scenarios. Rows of other instances are passed
   * over.
   */
  static Reference read(Location file, Plan plan, Consumer<String> warnings) {
    NamedColumns table = new NamedColumns(file, OBJECTIVES, Notes.warningsTo(warnings));
    Map<String, Instance> byName =
        plan.instances().stream().collect(Collectors.toMap(Instance::name, instance -> instance));
    Map<String, List<Known>> points = new HashMap<>();
    Set<String> others = new LinkedHashSet<>();
    table
        .rows()
        .forEach(
            row ->
                row.instanceAmong(byName.keySet())
                    .map(byName::get)
                    .ifPresentOrElse(
                        instance -> {
                          Map<String, Double> figures = new TreeMap<>();
                          for (String column : objectives(plan, instance)) {
                            boolean isNought =
                                column.equals(Figures.Kind.TOTAL_ENERGY.column())
                                    && !instance.shop().hasPower();
                            if (!isNought) {
                              table.require(column, "as an objective of " + instance.name());
                            }
                            double figure = isNought ? 0 : row.number(column).doubleValue();
                            if (figure < 0
                                && (column.equals(Figures.Kind.MAKESPAN.column())
                                    || column.equals(Figures.Kind.TOTAL_ENERGY.column()))) {
                              throw row.fault(column + " is negative. Give the figure itself.");
                            }
                            figures.put(column, figure);
                          }
                          points
                              .computeIfAbsent(instance.id(), unused -> new ArrayList<>())
                              .add(new Known(row.text("scenario"), figures));
                        },
                        () -> others.add(row.text(NamedColumns.INSTANCE))));
    List<String> lacking =
        plan.instances().stream()
            .filter(instance -> !points.containsKey(instance.id()))
            .map(Instance::name)
            .toList();
    if (points.isEmpty()) {
      throw new BadInputException(
          "%s: no row is of an instance of this sweep, such as %s. Use the sweep's names in the column \"instance\"."
              .formatted(table.name(), quote(lacking.get(0))));
    }
    if (!others.isEmpty()) {
      warnings.accept(
          "%s: the rows of %s are left out, since this sweep has no such instance."
              .formatted(
                  table.name(),
                  Inert.firstAndMore(quote(others.iterator().next()), others.size())));
    }
    if (!lacking.isEmpty()) {
      warnings.accept(
          "%s has no points of %s, whose indicators therefore go by the folder's own front."
              .formatted(table.name(), Inert.firstAndMore(lacking.get(0), lacking.size())));
    }
    Reference reference = new Reference(points);
    if (points.values().stream()
        .flatMap(List::stream)
        .anyMatch(point -> !point.scenario.isEmpty())) {
      IntStream.range(0, plan.configurations())
          .mapToObj(plan::configuration)
          .filter(
              each ->
                  points.containsKey(each.instance().id())
                      && reference.of(each.instance().id(), each.scenarioId()).isEmpty())
          .findFirst()
          .ifPresent(
              each ->
                  warnings.accept(
                      "%s has points of %s only for other scenarios than %s, whose indicators therefore go by the folder's own front. To use those points anyway, remove the column \"scenario\"."
                          .formatted(table.name(), each.instance().name(), each.scenarioId())));
    }
    return reference;
  }

  private static List<String> objectives(Plan plan, Instance instance) {
    Model usual = Model.of(Map.of(), instance.shop());
    return Stream.of(Model.TIME_OBJECTIVE, Model.ENERGY_OBJECTIVE)
        .flatMap(
            setting ->
                plan
                    .design()
                    .levelsOf(setting.name())
                    .orElse(List.of(Objects.requireNonNull(usual.find(setting))))
                    .stream())
        .map(Object::toString)
        .toList();
  }

  /** This one, with a later one's instances in place of its own. */
  public Reference under(Reference later) {
    Map<String, List<Known>> all = new HashMap<>(points);
    all.putAll(later.points);
    all.values().removeIf(List::isEmpty);
    return new Reference(all);
  }

  /**
   * The points that hold for a scenario: those that name it, or else those of its instance that
   * name none.
   */
  public List<Known> of(String instanceId, String scenario) {
    List<Known> all = points.getOrDefault(instanceId, List.of());
    List<Known> own = all.stream().filter(point -> point.scenario.equals(scenario)).toList();
    return own.isEmpty() ? all.stream().filter(point -> point.scenario.isEmpty()).toList() : own;
  }
}
