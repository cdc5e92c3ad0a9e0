package dev.wattspan.search.engine;

import dev.wattspan.search.problem.Clock;
import dev.wattspan.shop.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * One rule of the shop. It says when an operation may start and what starting there costs, and it
 * keeps whatever state it needs for that. A rule overrides only the methods that concern it, and
 * {@link #allOf} lists it for the scenarios that have it.
 *
 * <p>Starts are on the machine's time, as {@link Clock} explains. The operation that a {@link Slot}
 * describes is never in the timetable while a rule is asked about it.
 */
interface Rule {
  /** The rules that a timetable's scenario has. */
  static Rule[] allOf(Timetable timetable) {
    Set<Feature> features = timetable.problem.features;
    List<Rule> rules = new ArrayList<>();
    rules.add(new PrecedenceRule(timetable));
    rules.add(new ProcessingRule(timetable));
    if (features.contains(Feature.TRANSPORT)) {
      rules.add(new TransportRule(timetable));
    }
    if (features.contains(Feature.SETUPS)) {
      rules.add(new SetupRule(timetable));
    }
    if (features.contains(Feature.AVOIDED_BREAKS)) {
      rules.add(new BreakRule(timetable));
    }
    if (timetable.problem.meter.drawsBetweenOperations()) {
      rules.add(new IdleRule(timetable));
    }
    if (features.contains(Feature.HORIZON_IDLING)) {
      rules.add(new HorizonRule(timetable));
    }
    if (features.contains(Feature.AUXILIARY_ENERGY)) {
      rules.add(new FacilityRule(timetable));
    }
    return rules.toArray(Rule[]::new);
  }

  /**
   * The time on the wall that must pass after an option ends, before its job can start on a
   * machine. With {@link Timetable#NONE} for the machine, it is the time until the job is complete.
   */
  default long lag(int option, int machine) {
    return 0;
  }

  /** What it costs to take a job to a machine, from an option that ends at a time on the wall. */
  default long handoverCost(int option, long wallEnd, int machine) {
    return 0;
  }

  /** Narrows an option's starts, wherever on its machine it goes. */
  default void restrictOption(Slot slot) {}

  /** Narrows an option's starts in one gap of its machine. */
  default void restrictGap(Slot slot) {}

  /** Suggests the starts in a slot at which this rule's cost may be least, other than its ends. */
  default void suggestStarts(Slot slot) {}

  /** Adds to each of a slot's costs exactly what its start would add to {@link #total}. */
  default void addCosts(Slot slot) {}

  /** What the timetable draws under this rule. */
  default long total(Pricing pricing) {
    return 0;
  }

  /** The operation is about to be placed at this start. */
  default void apply(Slot slot, long start) {}

  /** The operation has been removed from this start. */
  default void undo(Slot slot, long start) {}

  /** Whether removing an operation has left the others in breach of this rule. */
  default boolean isBroken() {
    return false;
  }
}
