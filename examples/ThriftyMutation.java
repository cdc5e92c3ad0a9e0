package com.example;

import dev.wattspan.api.Chromosome;
import dev.wattspan.api.IndexedShop;
import dev.wattspan.api.MutationOperator;
import dev.wattspan.api.RunContext;
import java.util.Map;

/**
 * Swaps two places of the order, and gives one operation the machine that draws least among a few
 * that are drawn.
 */
public final class ThriftyMutation implements MutationOperator {
  @Override
  public int version() {
    return 1;
  }

  @Override
  public Map<String, Object> options() {
    return Map.of("draws", 2);
  }

  @Override
  public void mutate(Chromosome child, RunContext run) {
    IndexedShop shop = run.shop();
    int one = run.random().nextInt(shop.operations());
    int other = run.random().nextInt(shop.operations());
    int job = child.order()[one];
    child.order()[one] = child.order()[other];
    child.order()[other] = job;

    int operation = run.random().nextInt(shop.operations());
    int best = run.random().nextInt(shop.choices(operation));
    for (int draw = 1; draw < run.intOption("draws"); draw++) {
      int choice = run.random().nextInt(shop.choices(operation));
      if (shop.energy(operation, choice) < shop.energy(operation, best)) {
        best = choice;
      }
    }
    child.choice()[operation] = best;
  }
}
