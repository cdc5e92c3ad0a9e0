package dev.wattspan.search.engine;

import static dev.wattspan.search.engine.Timetable.NONE;

import dev.wattspan.search.problem.Meter;

/** The facility draws a constant energy at time 0, and its power until the last job is complete. */
final class FacilityRule implements Rule.Draw {
  private final Timetable timetable;
  private final Meter meter;

  FacilityRule(Timetable timetable) {
    this.timetable = timetable;
    meter = timetable.problem.meter;
  }

  @Override
  public void addCosts(Slot slot) {
    for (int i = 0; slot.endsJob() && i < slot.count; i++) {
      long completion = timetable.completion(slot.option, slot.starts[i]);
      if (completion > timetable.lastEnd()) {
        slot.costs[i] += draw(timetable.pricing, timetable.lastEnd(), completion);
      }
    }
  }

  @Override
  public long sharedDraw(Pricing pricing) {
    return pricing.atOnce(Pricing.Purpose.FACILITY, NONE, meter.standing(0), 0)
        + draw(pricing, 0, timetable.lastEnd());
  }

  private long draw(Pricing pricing, long from, long to) {
    return pricing.onWall(Pricing.Purpose.FACILITY, NONE, meter.facility(1), from, to);
  }
}
