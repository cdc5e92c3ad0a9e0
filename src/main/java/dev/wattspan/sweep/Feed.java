package dev.wattspan.sweep;

import dev.wattspan.plan.Plan;
import dev.wattspan.plan.Variant;
import dev.wattspan.results.ResultRow;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs that are not known beforehand, since each depends on what earlier ones found. All calls come
 * on the thread that runs them.
 */
public interface Feed {
  /** One run: an instance by its place in the plan, and parsed values by name. */
  record Asked(int instance, Map<String, Object> values, @Nullable Variant variant, int seed)
      implements Serializable {
    public Plan.Configuration configuration(Plan plan) {
      return plan.configuration(plan.instances().get(instance), values, variant);
    }
  }

  /**
   * The runs that have become due since the last call. None may be stored, or have been taken
   * before.
   */
  List<Asked> take();

  /** Whether no more will become due. */
  boolean isOver();

  /** Some runs' rows of {@code runs}, {@code points} and {@code failures}. */
  void hear(List<ResultRow> rows);

  /** How many it expects to ask for in all. */
  int expected();
}
