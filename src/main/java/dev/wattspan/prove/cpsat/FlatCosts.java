package dev.wattspan.prove.cpsat;

import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.wattspan.search.problem.Meter;
import java.util.Arrays;
import java.util.List;

/** A schedule's energy, where it does not matter when that is drawn. No term is ever below 0. */
final class FlatCosts {
  private FlatCosts() {}

  static LinearExpr of(TimeConstraints timing, List<Uptime> machines) {
    Meter meter = timing.problem.meter;
    LinearExprBuilder sum =
        LinearExpr.newBuilder().add(meter.standing(0)).addTerm(timing.lastEnd, meter.facility(1));
    for (int operation = 0; operation < timing.problem.operations; operation++) {
      int[] options = timing.options(operation);
      long cheapest =
          Arrays.stream(options).mapToLong(option -> meter.processing[option]).min().orElseThrow();
      sum.add(cheapest);
      for (int option : options) {
        sum.addTerm(timing.chosen[option], meter.processing[option] - cheapest);
      }
    }
    timing.precedences.forEach(precedence -> sum.addTerm(precedence.trip(), meter.travel(1)));
    for (Uptime uptime : machines) {
      Sequence sequence = uptime.sequence;
      int machine = sequence.machine;
      sum.addTerm(sequence.used, meter.startup(machine));
      for (int option : sequence.options) {
        sum.addTerm(sequence.setup(option), meter.setup(machine, 1));
        if (meter.switchesOff) {
          Uptime.Gap gap = uptime.addGap(option);
          sum.addTerm(gap.idle(), meter.idling(machine, 1))
              .addTerm(gap.off(), meter.restart(machine));
        }
      }
      sum.addTerm(uptime.idle, meter.switchesOff ? 0 : meter.idling(machine, 1));
    }
    return sum.build();
  }
}
