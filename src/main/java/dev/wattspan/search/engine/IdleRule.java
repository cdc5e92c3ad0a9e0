package dev.wattspan.search.engine;

import dev.wattspan.search.problem.Meter;

/**
 * A machine starts up for its first operation. Between two operations it idles, or is switched off
 * and restarted where that is allowed and costs less.
 */
final class IdleRule extends SequenceRule {
  private final Meter meter;

  IdleRule(Timetable timetable) {
    super(timetable);
    meter = problem.meter;
  }

  @Override
  long drawBefore(Pricing pricing, int option, long start, long free, long setup, boolean first) {
    int operation = problem.operationOf[option];
    int machine = problem.machineOf[option];
    long until = setupStart(start, free, setup);
    if (first) {
      return pricing.atOnce(
          Pricing.Purpose.STARTUP,
          operation,
          meter.startup(machine),
          problem.clock.wallStart(machine, start));
    }
    if (meter.isOff(machine, free, until, start)) {
      return pricing.onMachine(Pricing.Purpose.OFF, operation, machine, 0, free, until)
          + pricing.atOnce(
              Pricing.Purpose.RESTART,
              operation,
              meter.restart(machine),
              problem.clock.wallStart(machine, start));
    }
    return pricing.onMachine(
        Pricing.Purpose.IDLE, operation, machine, meter.idling(machine, 1), free, until);
  }
}
