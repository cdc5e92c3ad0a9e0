package dev.wattspan.plan;

import dev.wattspan.search.Parameters;
import dev.wattspan.shop.Model;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Every run of a sweep, by number: instance by instance, then sample by sample of the design, then
 * seed by seed. Nothing here grows with the number of runs.
 *
 * @param source the sweep file's name
 * @param text the sweep file's content
 */
public record Plan(String source, String text, List<Instance> instances, Design design, Seeds seeds)
    implements Serializable {

  /** Runs that differ only by seed. */
  public record Configuration(Instance instance, Model model, Parameters parameters) {
    public String scenarioId() {
      return model.scenarioId(instance.id());
    }

    public String id() {
      return parameters.configurationId(scenarioId());
    }

    public double estimatedSeconds() {
      return parameters.estimatedSeconds(instance.operations());
    }
  }

  public int samples() {
    return (int) design.size();
  }

  public int runs() {
    return instances.size() * samples() * seeds.count();
  }

  /** Whether two run numbers may stand for the same run. */
  public boolean mayRepeat() {
    return design.kind() != Design.Kind.GRID
        || instances.stream().map(instance -> instance.shop().hasPower()).distinct().count() > 1;
  }

  /** The number of a run's configuration. */
  public int configurationOf(int run) {
    return run / seeds.count();
  }

  public int seedOf(int run) {
    return seeds.get(run % seeds.count());
  }

  public Configuration configuration(int number) {
    Instance instance = instances.get(number / samples());
    Map<String, Object> values = design.sample(number % samples());
    if (!instance.shop().hasPower()) {
      values.put("alpha", BigDecimal.ZERO);
    }
    return new Configuration(instance, Model.of(values), Parameters.of(values));
  }

  public Plan withInstances(UnaryOperator<Instance> change) {
    return new Plan(source, text, instances.stream().map(change).toList(), design, seeds);
  }
}
