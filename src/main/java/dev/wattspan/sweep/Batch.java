package dev.wattspan.sweep;

import dev.wattspan.plan.Plan;
import dev.wattspan.plan.Plan.Configuration;
import java.io.Serializable;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * The runs of one Spark task. It travels as Java-serialised bytes, so it does not matter which
 * serialiser Spark was given.
 */
record Batch(int number, Runs runs, double estimatedSeconds) implements Serializable {
  /** Some runs of a plan, those of one configuration together. */
  interface Runs extends Serializable {
    /** Gives the same object for as long as the configuration is the same. */
    void forEach(Plan plan, ObjIntConsumer<Configuration> withSeed);

    /** Whether the driver needs their rows at once. */
    boolean areAwaited();
  }

  /** By their numbers in the plan. */
  @SuppressWarnings("ArrayRecordComponent") // No two are compared.
  record Numbered(int[] numbers) implements Runs {
    @Override
    public void forEach(Plan plan, ObjIntConsumer<Configuration> withSeed) {
      for (int i = 0; i < numbers.length; ) {
        int current = plan.configurationOf(numbers[i]);
        Configuration configuration = plan.configuration(current);
        for (; i < numbers.length && plan.configurationOf(numbers[i]) == current; i++) {
          withSeed.accept(configuration, plan.seedOf(numbers[i]));
        }
      }
    }

    @Override
    public boolean areAwaited() {
      return false;
    }
  }

  /** One by one, as a {@link Feed} asks for them. */
  record Listed(List<Feed.Asked> asked) implements Runs {
    @Override
    public void forEach(Plan plan, ObjIntConsumer<Configuration> withSeed) {
      asked.forEach(run -> withSeed.accept(run.configuration(plan), run.seed()));
    }

    @Override
    public boolean areAwaited() {
      return true;
    }
  }
}
