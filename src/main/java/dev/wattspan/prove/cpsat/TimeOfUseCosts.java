package dev.wattspan.prove.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.problem.Meter;
import dev.wattspan.search.problem.Prices;
import dev.wattspan.search.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/**
 * A schedule's cost where each draw is priced at its time. A price may be below 0, so every time
 * that is priced must be exact, and not only bounded.
 */
final class TimeOfUseCosts {
  private final TimeConstraints timing;
  private final Prices prices;
  private final CpModel model;
  private final Problem problem;
  private final Clock clock;
  private final Meter meter;
  private final Periods wall;
  private final LinearExprBuilder sum = LinearExpr.newBuilder();

  private TimeOfUseCosts(TimeConstraints timing, Prices prices) {
    this.timing = timing;
    this.prices = prices;
    model = timing.model;
    problem = timing.problem;
    clock = problem.clock;
    meter = problem.meter;
    wall =
        new Periods(
            model, timing.breakpoints.priceChanges(), timing.breakpoints.horizon, prices::upTo);
  }

  static LinearExpr of(TimeConstraints timing, List<Uptime> machines, Prices prices) {
    TimeOfUseCosts costs = new TimeOfUseCosts(timing, prices);
    costs.addFacility();
    IntStream.range(0, timing.problem.operations).forEach(costs::addOperation);
    timing.precedences.forEach(costs::addTrip);
    machines.forEach(costs::addMachine);
    return costs.sum.build();
  }

  private void addFacility() {
    sum.add(meter.standing(0) * prices.at(0));
    if (meter.facility(1) > 0) {
      Span open = wall.cut(timing.lastEnd, model.trueLiteral()).span();
      sum.add(wall.cost(meter.facility(1), open, timing.lastEnd));
      for (int job = 0; job < problem.jobs; job++) {
        wall.requireProper(open.minus(timing.untilEnd(problem.lastOperation(job))));
      }
    }
  }

  private void addOperation(int operation) {
    int[] options = timing.options(operation);
    long cheapest =
        Arrays.stream(options)
            .boxed()
            .flatMapToLong(option -> timing.pieces[option].atEnds(start -> work(option, start)))
            .min()
            .orElse(0);
    sum.add(cheapest);
    for (int option : options) {
      sum.add(timing.pieces[option].of(start -> work(option, start) - cheapest));
    }
    model.addEquality(
        Span.sum(Arrays.stream(options).mapToObj(option -> timing.pieces[option].span())).length(),
        timing.start[operation]);
  }

  private long work(int option, long start) {
    int machine = problem.machineOf[option];
    return meter.working(
        option, prices.upTo(machine, start + problem.timeOf[option]) - prices.upTo(machine, start));
  }

  private void addTrip(TimeConstraints.Precedence precedence) {
    Span untilArrival = timing.untilEnd(precedence.before());
    if (clock.hasTransport && meter.travel(1) > 0) {
      Span untilDeparture = untilArrival;
      untilArrival = wall.cut(precedence.arrival(), model.trueLiteral()).span();
      sum.add(wall.cost(meter.travel(1), untilArrival.minus(untilDeparture), precedence.trip()));
    }
    wall.requireProper(timing.untilStart(precedence.after()).minus(untilArrival));
  }

  private void addMachine(Uptime uptime) {
    Sequence sequence = uptime.sequence;
    int machine = sequence.machine;
    Periods periods =
        new Periods(
            model,
            timing.breakpoints.of(machine),
            clock.worked(machine, timing.breakpoints.horizon),
            time -> prices.upTo(machine, time));
    List<Span> taken = new ArrayList<>();
    for (int option : sequence.options) {
      taken.add(untilEnd(option).minus(addApproach(uptime, periods, option)));
    }
    Span untilFirstStart = addStartup(sequence, periods);
    if (meter.switchesOff) {
      periods.requireProper(periods.all(sequence.used).minus(Span.sum(taken.stream())));
    } else {
      Span on = onTime(uptime, periods, untilFirstStart);
      sum.add(
          periods.cost(meter.idling(machine, 1), on.minus(Span.sum(taken.stream())), uptime.idle));
    }
  }

  /** On the machine's time. */
  private Span untilEnd(int option) {
    return timing.pieces[option].span(start -> start + problem.timeOf[option]);
  }

  /**
   * Adds an option's set-up, and under {@code switch-off} the gap before that. Returns the time
   * until the earlier of them begins.
   */
  private Span addApproach(Uptime uptime, Periods periods, int option) {
    Sequence sequence = uptime.sequence;
    int machine = sequence.machine;
    Span until = timing.pieces[option].span();
    if (clock.hasSetups) {
      Span untilSetup = periods.cut(sequence.beginOf(option), timing.chosen[option]).span();
      sum.add(
          periods.cost(meter.setup(machine, 1), until.minus(untilSetup), sequence.setup(option)));
      until = untilSetup;
    }
    if (meter.switchesOff) {
      Uptime.Gap gap = uptime.addGap(option);
      LinearExprBuilder idles =
          LinearExpr.newBuilder().add(sequence.beginOf(option)).addTerm(gap.idle(), -1);
      Span untilIdling = periods.cut(idles, timing.chosen[option]).span();
      sum.add(periods.cost(meter.idling(machine, 1), until.minus(untilIdling), gap.idle()));
      sum.addTerm(restartPrice(option, gap.off()), meter.restart(machine));
      until = untilIdling;
    }
    return until;
  }

  /** The price at an option's start if its machine was off, and else 0. */
  private IntVar restartPrice(int option, Literal off) {
    Piecewise start = timing.pieces[option];
    LongUnaryOperator price = priceOn(problem.machineOf[option]);
    long least = start.atEnds(price).min().orElse(0);
    IntVar paid = model.newIntVar(Math.min(0, least), start.atEnds(price).reduce(0, Math::max), "");
    model.addEquality(paid, start.of(price)).onlyEnforceIf(off);
    model.addEquality(paid, 0).onlyEnforceIf(off.not());
    model.addGreaterOrEqual(paid, LinearExpr.term(off, least));
    return paid;
  }

  private LongUnaryOperator priceOn(int machine) {
    return time -> prices.at(clock.wallStart(machine, time));
  }

  /** Returns the time until the machine's first start. */
  private Span addStartup(Sequence sequence, Periods periods) {
    IntVar firstStart = timing.time();
    Piecewise pieces = periods.cut(firstStart, sequence.used);
    model.addEquality(pieces.span().length(), firstStart);
    sum.addTerm(pieces.of(priceOn(sequence.machine)), meter.startup(sequence.machine));
    Span afterwards = periods.all(sequence.used).minus(pieces.span());
    for (int option : sequence.options) {
      model.addLessOrEqual(firstStart, timing.startOf(option)).onlyEnforceIf(timing.chosen[option]);
      model.addEquality(firstStart, timing.startOf(option)).onlyEnforceIf(sequence.opens(option));
      periods.requireProper(
          afterwards.minus(periods.all(timing.chosen[option]).minus(timing.pieces[option].span())));
    }
    return pieces.span();
  }

  /** Where the machine is never switched off. */
  private Span onTime(Uptime uptime, Periods periods, Span untilFirstStart) {
    Sequence sequence = uptime.sequence;
    Span untilLast = periods.cut(uptime.last, sequence.used).span();
    model.addEquality(untilLast.length(), uptime.last);
    sequence.options.forEach(option -> periods.requireProper(untilLast.minus(untilEnd(option))));
    if (meter.idlesThroughout) {
      return untilLast;
    }
    for (int option : sequence.options) {
      model
          .addEquality(uptime.first, sequence.beginOf(option))
          .onlyEnforceIf(sequence.opens(option));
      model.addEquality(uptime.last, timing.endOf(option)).onlyEnforceIf(sequence.closes(option));
    }
    return untilLast.minus(
        clock.hasSetups ? periods.cut(uptime.first, sequence.used).span() : untilFirstStart);
  }
}
