package dev.wattspan.prove.cpsat;

import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;

/**
 * Some time that depends on the solution, as a weighted sum of fixed intervals. Spans can be added
 * and subtracted: a machine's idle time is the time that it is on, less the time that it is busy.
 */
record Span(List<Span.Part> parts) {
  /** An interval that counts as often as a variable says. */
  record Part(LinearArgument times, long from, long to) {}

  /** From 0 to a fixed time, where a literal is true. */
  static Span upTo(long time, LinearArgument literal) {
    return new Span(List.of(new Part(literal, 0, time)));
  }

  static Span sum(Stream<Span> spans) {
    return new Span(spans.flatMap(span -> span.parts.stream()).toList());
  }

  Span minus(Span other) {
    return new Span(
        Stream.concat(
                parts.stream(),
                other.parts.stream()
                    .map(part -> new Part(LinearExpr.term(part.times, -1), part.from, part.to)))
            .toList());
  }

  LinearExpr length() {
    return gain(LongUnaryOperator.identity());
  }

  /** What a running total gains over it. */
  LinearExpr gain(LongUnaryOperator total) {
    LinearExprBuilder sum = LinearExpr.newBuilder();
    parts.forEach(
        part -> sum.addTerm(part.times, total.applyAsLong(part.to) - total.applyAsLong(part.from)));
    return sum.build();
  }
}
