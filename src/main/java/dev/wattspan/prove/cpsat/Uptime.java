package dev.wattspan.prove.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.wattspan.search.problem.Problem;

/** When a machine is on under the idle policy, on its own time. */
final class Uptime {
  /**
   * The gap before an option.
   *
   * @param off whether the machine is switched off in it. The solver takes what costs less.
   * @param idle its length if the machine stays on, and else 0
   */
  record Gap(BoolVar off, IntVar idle) {}

  final Sequence sequence;

  // The machine is on from the first to the last of these times, and idles where it is not busy.
  // They may lie wider apart than its work, which never pays unless a price is below 0.
  final IntVar first;
  final IntVar last;
  final IntVar idle;

  private final TimeConstraints timing;
  private final CpModel model;

  Uptime(TimeConstraints timing, Sequence sequence) {
    this.timing = timing;
    this.sequence = sequence;
    model = timing.model;
    Problem problem = timing.problem;
    first = problem.meter.idlesThroughout ? model.newConstant(0) : timing.time();
    last = timing.time();
    idle = timing.time();
    LinearExprBuilder span = LinearExpr.newBuilder().add(first).add(idle);
    for (int option : sequence.options) {
      model.addLessOrEqual(first, sequence.beginOf(option)).onlyEnforceIf(timing.chosen[option]);
      model.addLessOrEqual(timing.endOf(option), last).onlyEnforceIf(timing.chosen[option]);
      span.addTerm(timing.chosen[option], problem.timeOf[option]).add(sequence.setup(option));
    }
    model.addEquality(span, last);
    model.addLessOrEqual(last, timing.lastEnd);
    if (problem.meter.idlesThroughout) {
      new Piecewise(
              model,
              timing.lastEnd,
              sequence.used,
              timing.breakpoints.horizon,
              timing.breakpoints.closures(sequence.machine))
          .define(last, wall -> problem.clock.worked(sequence.machine, wall));
    }
  }

  /** Only under {@code switch-off}, and once for each option. */
  Gap addGap(int option) {
    Gap gap = new Gap(model.newBoolVar(""), timing.time());
    long shortest =
        Math.min(timing.breakpoints.horizon + 1, timing.problem.meter.offGap(sequence.machine));
    model
        .addBoolAnd(new Literal[] {timing.chosen[option], sequence.opens(option).not()})
        .onlyEnforceIf(gap.off);
    model.addGreaterOrEqual(sequence.gap(option), shortest).onlyEnforceIf(gap.off);
    model.addEquality(gap.idle, 0).onlyEnforceIf(gap.off);
    model.addEquality(gap.idle, sequence.gap(option)).onlyEnforceIf(gap.off.not());
    return gap;
  }
}
