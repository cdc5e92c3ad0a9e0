package com.example;

import dev.wattspan.api.Chromosome;
import dev.wattspan.api.CrossoverOperator;
import dev.wattspan.api.IndexedShop;
import dev.wattspan.api.RunContext;

/**
 * Half of the jobs keep their places and machines in the mother. The others fill the gaps in the
 * father's order, on his machines.
 */
public final class JobCrossover implements CrossoverOperator {
  @Override
  public int version() {
    return 1;
  }

  @Override
  public Chromosome cross(Chromosome mother, Chromosome father, RunContext run) {
    IndexedShop shop = run.shop();
    boolean[] isKept = new boolean[shop.jobs()];
    for (int job = 0; job < isKept.length; job++) {
      isKept[job] = run.random().nextBoolean();
    }
    Chromosome child = mother.copy();
    int gap = 0;
    for (int job : father.order()) {
      if (!isKept[job]) {
        while (isKept[mother.order()[gap]]) {
          gap++;
        }
        child.order()[gap++] = job;
      }
    }
    for (int operation = 0; operation < shop.operations(); operation++) {
      if (!isKept[shop.jobOf(operation)]) {
        child.choice()[operation] = father.choice()[operation];
      }
    }
    return child;
  }
}
