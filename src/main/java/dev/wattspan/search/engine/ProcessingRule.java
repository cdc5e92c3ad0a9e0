package dev.wattspan.search.engine;

import dev.wattspan.search.problem.Prices;
import dev.wattspan.search.problem.Problem;

/** An operation draws its power over its working time. */
final class ProcessingRule implements Rule.Draw {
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
  public long drawOf(Pricing pricing, int operation) {
    int option = timetable.option[operation];
    return pricing.onMachine(
        Pricing.Purpose.PROCESSING,
        operation,
        problem.machineOf[option],
        problem.meter.power[option],
        timetable.start[operation],
        timetable.end[operation]);
  }
}
