package dev.wattspan.analysis;

import dev.wattspan.io.Location;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.Derived;
import dev.wattspan.results.Pack;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Tasks;
import dev.wattspan.results.Writer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;

/**
 * Computes {@code indicators} and {@code attainment}, in one pass over all points. A task measures
 * the runs of one pack and counts their points, so a configuration's runs may lie in any number.
 */
final class QualityTables {
  static final List<ResultTable> TABLES = List.of(Tables.INDICATORS, Tables.ATTAINMENT);

  /** What a pack sends to one task. The first task also hears of its file of indicators. */
  private record Counts(List<Attainment> attainments, List<String> indicators)
      implements Serializable {}

  private record Written(String attainment, List<String> indicators) implements Serializable {}

  private QualityTables() {}

  /** The front must be current. */
  static void refresh(SparkSession spark, Writer writer, Plan plan) {
    Store store = writer.store();
    Map<String, Indicators> scales = Indicators.byScenario(store);
    List<Pack> packs = store.packs();
    int configurations = plan.configurations();
    int tasks = Math.max(1, Math.min(packs.size(), configurations));
    Location folder = writer.draft();
    List<Written> written =
        Tasks.<Pack, Counts, Written>exchange(
            spark,
            "measure each run against the front",
            packs,
            (pack, out) -> measure(pack, scales, folder, tasks, out),
            tasks,
            (task, counts) -> merge(counts, folder));
    new Derived(writer)
        .files(Tables.INDICATORS, folder, written.get(0).indicators())
        .files(Tables.ATTAINMENT, folder, written.stream().map(Written::attainment).toList())
        .publish();
  }

  private static void measure(
      Pack pack,
      Map<String, Indicators> scales,
      Location folder,
      int tasks,
      BiConsumer<Integer, Counts> out) {
    Map<String, Attainment> attainments = new HashMap<>();
    Location indicators =
        Derived.draft(
            folder,
            Tables.INDICATORS,
            rows ->
                RunFront.forEach(
                    pack,
                    run -> {
                      // A scenario has no front where all that is left of it was imported without
                      // schedules.
                      Optional.ofNullable(scales.get(run.scenario()))
                          .ifPresent(scale -> rows.accept(scale.measure(run)));
                      attainments
                          .computeIfAbsent(
                              run.configuration(),
                              id -> new Attainment(id, run.scenario(), run.time(), run.energy()))
                          .add(run);
                    }));
    out.accept(0, new Counts(List.of(), List.of(indicators.name())));
    attainments.values().stream()
        .collect(
            Collectors.groupingBy(each -> Math.floorMod(each.configuration().hashCode(), tasks)))
        .forEach((task, some) -> out.accept(task, new Counts(some, List.of())));
  }

  private static Written merge(Iterator<Counts> sent, Location folder) {
    Map<String, Attainment> attainments = new TreeMap<>();
    List<String> indicators = new ArrayList<>();
    while (sent.hasNext()) {
      Counts counts = sent.next();
      indicators.addAll(counts.indicators());
      counts
          .attainments()
          .forEach(each -> attainments.merge(each.configuration(), each, Attainment::merge));
    }
    Location file =
        Derived.draft(
            folder,
            Tables.ATTAINMENT,
            out -> attainments.values().forEach(each -> each.write(out)));
    return new Written(file.name(), indicators);
  }
}
