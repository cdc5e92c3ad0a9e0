package dev.wattspan.search.run;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/**
 * Calls users' classes. Their interfaces are in the API, on which the search may not depend, so the
 * one implementation is found by its name.
 */
public interface Adapters {
  static Adapters get() {
    try {
      return Class.forName("dev.wattspan.plugin.PluginAdapters")
          .asSubclass(Adapters.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the jar is incomplete", e);
    }
  }

  /** Loads a class through the thread's class loader, or refuses it. */
  Declaration declare(UserCode.Role role, String className);

  Run.Searcher algorithm(Run run);

  /** Makes a child's genes from those of two parents. */
  BinaryOperator<int[]> crossover(Run run);

  UnaryOperator<int[]> mutation(Run run);
}
