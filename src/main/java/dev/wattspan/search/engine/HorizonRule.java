package dev.wattspan.search.engine;

import static dev.wattspan.search.engine.Timetable.NONE;

/**
 * Under {@code idle: horizon}, a machine in use also idles from time 0 to its first operation, and
 * from its last operation until the last job is complete.
 */
final class HorizonRule extends SequenceRule {
  HorizonRule(Timetable timetable) {
    super(timetable);
  }

  @Override
  long drawBefore(Pricing pricing, int option, long start, long free, long setup, boolean first) {
    return first
        ? idle(
            pricing,
            problem.operationOf[option],
            problem.machineOf[option],
            0,
            setupStart(start, free, setup))
        : 0;
  }

  @Override
  public void addCosts(Slot slot) {
    super.addCosts(slot);
    Pricing pricing = timetable.pricing;
    long lastEnd = timetable.lastEnd();
    for (int i = 0; i < slot.count; i++) {
      long later =
          slot.endsJob()
              ? Math.max(lastEnd, timetable.completion(slot.option, slot.starts[i]))
              : lastEnd;
      if (later > lastEnd) {
        slot.costs[i] += drawAfterAll(pricing, later) - drawAfterAll(pricing, lastEnd);
      }
      if (slot.next == NONE) {
        long closes = problem.clock.worked(slot.machine, later);
        slot.costs[i] +=
            idle(pricing, slot.operation, slot.machine, slot.starts[i] + slot.time, closes)
                - drawAfter(pricing, slot.machine, later);
      }
    }
  }

  @Override
  public long drawOf(Pricing pricing, int operation) {
    return super.drawOf(pricing, operation)
        + (timetable.sequences.after[operation] == NONE
            ? drawAfter(pricing, timetable.machine(operation), timetable.lastEnd())
            : 0);
  }

  private long drawAfterAll(Pricing pricing, long lastEnd) {
    long total = 0;
    for (int machine = 0; machine < problem.machines; machine++) {
      total += drawAfter(pricing, machine, lastEnd);
    }
    return total;
  }

  private long drawAfter(Pricing pricing, int machine, long lastEnd) {
    int last = timetable.sequences.last[machine];
    return last == NONE
        ? 0
        : idle(pricing, last, machine, timetable.end[last], problem.clock.worked(machine, lastEnd));
  }

  private long idle(Pricing pricing, int beside, int machine, long from, long to) {
    return pricing.onMachine(
        Pricing.Purpose.IDLE, beside, machine, problem.meter.idling(machine, 1), from, to);
  }
}
