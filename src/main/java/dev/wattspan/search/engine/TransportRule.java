package dev.wattspan.search.engine;

import static dev.wattspan.search.engine.Timetable.NONE;

import dev.wattspan.search.problem.Problem;

/** A job travels to its next machine as soon as an operation ends, and the trip draws power. */
final class TransportRule implements Rule.Lag, Rule.Draw {
  private final Timetable timetable;
  private final Problem problem;

  TransportRule(Timetable timetable) {
    this.timetable = timetable;
    problem = timetable.problem;
  }

  @Override
  public long lag(int option, int machine) {
    return machine == NONE ? 0 : problem.clock.trip(problem.machineOf[option], machine);
  }

  @Override
  public long handoverCost(int option, long wallEnd, int machine) {
    return trip(timetable.pricing, option, wallEnd, machine);
  }

  @Override
  public void addCosts(Slot slot) {
    long arriving = tripTo(timetable.pricing, slot.operation, slot.machine);
    int after = problem.jobAfter[slot.operation];
    for (int i = 0; i < slot.count; i++) {
      slot.costs[i] += arriving;
      if (timetable.optionOf(after) != NONE) {
        long leaves = problem.clock.wallEnd(slot.option, slot.starts[i] + slot.time);
        slot.costs[i] += handoverCost(slot.option, leaves, timetable.machine(after));
      }
    }
  }

  @Override
  public long drawOf(Pricing pricing, int operation) {
    return tripTo(pricing, operation, timetable.machine(operation));
  }

  private long tripTo(Pricing pricing, int operation, int machine) {
    int before = problem.jobBefore[operation];
    return timetable.optionOf(before) == NONE
        ? 0
        : trip(pricing, timetable.option[before], timetable.wallEnd(before), machine);
  }

  private long trip(Pricing pricing, int option, long leaves, int machine) {
    return pricing.onWall(
        Pricing.Purpose.TRANSPORT,
        problem.jobAfter[problem.operationOf[option]],
        problem.meter.travel(1),
        leaves,
        leaves + lag(option, machine));
  }
}
