package dev.wattspan.prove.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The time on the wall or on a machine, cut into periods that each have one price. */
final class Periods {
  private final CpModel model;
  private final LongUnaryOperator total;
  private final long end;

  /** Where each period begins. The first begins at 0, and the last may begin at the end. */
  private final long[] begins;

  // No span weighs less or more.
  private long least;
  private long most;

  /** The total is that of the prices, from 0 to a time. */
  Periods(CpModel model, LongStream cuts, long end, LongUnaryOperator total) {
    this.model = model;
    this.total = total;
    this.end = end;
    begins = LongStream.concat(LongStream.of(0), cuts).distinct().toArray();
    for (int period = 0; period < begins.length; period++) {
      long weight = total.applyAsLong(endOf(period)) - total.applyAsLong(begins[period]);
      least += Math.min(0, weight);
      most += Math.max(0, weight);
    }
  }

  private long endOf(int period) {
    return period + 1 < begins.length ? begins[period + 1] : end;
  }

  /** A time, with a piece for each period. */
  Piecewise cut(LinearArgument time, Literal present) {
    IntVar variable = model.newIntVar(0, end, "");
    model.addEquality(variable, time).onlyEnforceIf(present);
    model.addEquality(variable, 0).onlyEnforceIf(present.not());
    return new Piecewise(model, variable, present, end, Arrays.stream(begins));
  }

  /** All of the time, where a literal is true. */
  Span all(Literal literal) {
    return Span.upTo(end, literal);
  }

  /**
   * States that a span takes no less than nothing of each period. Every schedule keeps to that
   * anyway, but the linear relaxation would not, and would put all work into the cheapest period.
   */
  void requireProper(Span span) {
    LinearExprBuilder[] shares =
        Stream.generate(LinearExpr::newBuilder)
            .limit(begins.length)
            .toArray(LinearExprBuilder[]::new);
    for (Span.Part part : span.parts()) {
      int found = Arrays.binarySearch(begins, part.from());
      for (int period = found >= 0 ? found : -found - 2;
          period < begins.length && begins[period] < part.to();
          period++) {
        shares[period].addTerm(
            part.times(),
            Math.min(part.to(), endOf(period)) - Math.max(part.from(), begins[period]));
      }
    }
    Stream.of(shares).forEach(share -> model.addGreaterOrEqual(share, 0));
  }

  /** What it costs to draw so much in each tick of a span, whose length is known. */
  LinearExpr cost(long draw, Span span, LinearArgument length) {
    requireProper(span);
    model.addEquality(span.length(), length);
    if (draw == 0) {
      return LinearExpr.constant(0);
    }
    IntVar weight = model.newIntVar(least, most, "");
    model.addEquality(weight, span.gain(total));
    return LinearExpr.term(weight, draw);
  }
}
