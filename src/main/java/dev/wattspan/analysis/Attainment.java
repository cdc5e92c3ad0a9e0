package dev.wattspan.analysis;

import dev.wattspan.results.Cells;
import dev.wattspan.results.Tables;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The fronts that one, half and all of a configuration's runs reach (Grunert da Fonseca et al.
 * 2001). It holds each distinct point once, with a count, however many runs there are.
 */
final class Attainment {
  private static final List<String> LEVELS = List.of("best", "median", "worst");

  private final String configuration;
  private final String scenario;

  /** By makespan, then energy: the change in how many runs have that as their least energy. */
  private final NavigableMap<Double, Map<Double, Integer>> changes = new TreeMap<>();

  private int runs;

  Attainment(String configuration, String scenario) {
    this.configuration = configuration;
    this.scenario = scenario;
  }

  String configuration() {
    return configuration;
  }

  void add(List<Cells> run) {
    runs++;
    for (int i = 0; i < run.size(); i++) {
      Map<Double, Integer> here =
          changes.computeIfAbsent(run.get(i).number("makespan"), unused -> new HashMap<>());
      here.merge(run.get(i).number("total_energy"), 1, Integer::sum);
      if (i > 0) {
        here.merge(run.get(i - 1).number("total_energy"), -1, Integer::sum);
      }
    }
  }

  void write(Consumer<Cells> out) {
    int[] needed = {1, (runs + 1) / 2, runs};
    double[] reached = {
      Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY
    };
    NavigableMap<Double, Integer> standing = new TreeMap<>();
    for (Map.Entry<Double, Map<Double, Integer>> step : changes.entrySet()) {
      step.getValue().forEach((energy, change) -> standing.merge(energy, change, Integer::sum));
      standing.values().removeIf(count -> count == 0);
      int level = 0;
      int count = 0;
      for (Map.Entry<Double, Integer> entry : standing.entrySet()) {
        count += entry.getValue();
        for (; level < needed.length && count >= needed[level]; level++) {
          if (entry.getKey() < reached[level]) {
            reached[level] = entry.getKey();
            out.accept(
                new Cells(Tables.ATTAINMENT)
                    .add(configuration)
                    .add(scenario)
                    .add(LEVELS.get(level))
                    .add(runs)
                    .add(step.getKey())
                    .add(entry.getKey()));
          }
        }
      }
    }
  }
}
