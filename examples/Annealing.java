package com.example;

import dev.wattspan.api.Chromosome;
import dev.wattspan.api.IndexedShop;
import dev.wattspan.api.SearchAlgorithm;
import dev.wattspan.api.SearchRun;
import java.util.Map;
import java.util.Random;

/**
 * Simulated annealing on the run's weighted objective. The run keeps the front of all that it
 * evaluates.
 */
public final class Annealing implements SearchAlgorithm {
  @Override
  public int version() {
    return 1;
  }

  @Override
  public Map<String, Object> options() {
    return Map.of("heat", 0.05, "cooling", 0.999);
  }

  @Override
  public void search(SearchRun run) {
    double temperature = run.doubleOption("heat");
    double cooling = run.doubleOption("cooling");
    Chromosome current = run.randomChromosome();
    double value = run.evaluate(current).weighted();
    while (run.hasBudget()) {
      Chromosome next = neighbour(current, run.shop(), run.random());
      double nextValue = run.evaluate(next).weighted();
      if (run.random().nextDouble() < StrictMath.exp((value - nextValue) / temperature)) {
        current = next;
        value = nextValue;
      }
      temperature *= cooling;
    }
  }

  /** Swaps two places of the order, or gives one operation a machine at random. */
  private static Chromosome neighbour(Chromosome current, IndexedShop shop, Random random) {
    Chromosome next = current.copy();
    int one = random.nextInt(shop.operations());
    int other = random.nextInt(shop.operations());
    if (random.nextBoolean()) {
      next.order()[one] = current.order()[other];
      next.order()[other] = current.order()[one];
    } else {
      next.choice()[one] = random.nextInt(shop.choices(one));
    }
    return next;
  }
}
