package dev.wattspan.search.engine;

import static dev.wattspan.search.engine.Timetable.NONE;

import dev.wattspan.search.problem.Prices;
import dev.wattspan.search.problem.Problem;

/** An operation draws its power over its working time. */
final class ProcessingRule implements Rule {
  private final Timetable timetable;
  private final Problem problem;

  ProcessingRule(Timetable timetable) {
    this.timetable = timetable;
    problem = timetable.problem;
  }

  @Override
  public void suggestStarts(Slot slot) {
    Prices prices = problem.meter.prices;
    if (prices != null) {
      prices
          .onMachine(slot.machine)
          .forEachCorner(slot.earliest, slot.latest, slot.time, slot.stride, slot::suggest);
    }
  }

  @Override
  public void addCosts(Slot slot) {
    Prices prices = problem.meter.prices;
    if (prices != null) {
      prices.addCosts(
          slot.machine,
          problem.meter.power[slot.option],
          slot.time,
          slot.starts,
          slot.costs,
          slot.count);
    } else {
      for (int i = 0; i < slot.count; i++) {
        slot.costs[i] += problem.meter.processing[slot.option];
      }
    }
  }

  @Override
  public long total(Pricing pricing) {
    long total = 0;
    for (int operation = 0; operation < problem.operations; operation++) {
      if (timetable.option[operation] != NONE) {
        total += draw(pricing, timetable.option[operation], timetable.start[operation]);
      }
    }
    return total;
  }

  private long draw(Pricing pricing, int option, long start) {
    return pricing.onMachine(
        Pricing.Draw.PROCESSING,
        problem.operationOf[option],
        problem.machineOf[option],
        problem.meter.power[option],
        start,
        start + problem.timeOf[option]);
  }
}
