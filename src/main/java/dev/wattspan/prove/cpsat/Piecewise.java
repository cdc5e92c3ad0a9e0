package dev.wattspan.prove.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/**
 * A time whose range is cut into pieces. Literals say which pieces it has reached, and an offset
 * how far it lies into the last of them. A function that is linear on each piece is then a linear
 * expression. Every function given to this class must be such a one.
 */
final class Piecewise {
  /**
   * Both ends belong to it.
   *
   * @param holds whether the time lies in it
   * @param reached whether the time lies in it or in a later one
   */
  private record Piece(long first, long last, Literal holds, Literal reached) {
    long slope(LongUnaryOperator function) {
      return first == last ? 0 : function.applyAsLong(first + 1) - function.applyAsLong(first);
    }
  }

  private final CpModel model;
  private final LinearArgument time;
  private final List<Piece> pieces = new ArrayList<>();

  /** By a piece's first time. Only a function with a slope there needs one. */
  private final Map<Long, IntVar> offsets = new HashMap<>();

  Piecewise(CpModel model, LinearArgument time, Literal present, long last, LongStream cuts) {
    this(model, time, present, last, cuts, first -> true);
  }

  /**
   * @param present where it is false, the time is free, every function is 0 and every span empty
   * @param last the time lies from 0 to here
   * @param cuts where pieces begin, in any order
   * @param allows whether the time may lie in the piece that begins so
   */
  Piecewise(
      CpModel model,
      LinearArgument time,
      Literal present,
      long last,
      LongStream cuts,
      LongPredicate allows) {
    this.model = model;
    this.time = time;
    long[] firsts =
        LongStream.concat(LongStream.of(0), cuts)
            .filter(cut -> cut >= 0 && cut <= last)
            .sorted()
            .distinct()
            .toArray();
    Literal later = model.falseLiteral();
    for (int i = firsts.length - 1; i >= 0; i--) {
      if (allows.test(firsts[i])) {
        long end = i + 1 < firsts.length ? firsts[i + 1] - 1 : last;
        Literal reached = i == 0 ? present : model.newBoolVar("");
        Literal holds = pieces.isEmpty() ? reached : model.newBoolVar("");
        if (!pieces.isEmpty()) {
          model.addExactlyOne(List.of(reached.not(), holds, later));
        }
        model.addLinearConstraint(time, firsts[i], end).onlyEnforceIf(holds);
        pieces.add(new Piece(firsts[i], end, holds, reached));
        later = reached;
      }
    }
    if (later.getIndex() != present.getIndex()) {
      model.addEquality(later, present);
    }
    Collections.reverse(pieces);
  }

  LinearExpr of(LongUnaryOperator function) {
    LinearExprBuilder sum = LinearExpr.newBuilder();
    long before = 0;
    for (Piece piece : pieces) {
      long value = function.applyAsLong(piece.first);
      sum.addTerm(piece.reached, value - before);
      if (piece.slope(function) != 0) {
        sum.addTerm(offset(piece), piece.slope(function));
      }
      before = value;
    }
    return sum.build();
  }

  /** A function's values at the ends of all pieces, among which is its least. */
  LongStream atEnds(LongUnaryOperator function) {
    return pieces.stream()
        .flatMapToLong(piece -> LongStream.of(piece.first, piece.last))
        .map(function);
  }

  /** From 0 to this time. */
  Span span() {
    return span(LongUnaryOperator.identity());
  }

  /** From 0 to another time, which on each piece is this one plus a constant. */
  Span span(LongUnaryOperator other) {
    List<Span.Part> parts = new ArrayList<>();
    long before = 0;
    for (Piece piece : pieces) {
      long first = other.applyAsLong(piece.first);
      parts.add(new Span.Part(piece.reached, before, first));
      if (piece.first < piece.last) {
        // Each tick of the piece lies in the same period as its first.
        parts.add(new Span.Part(offset(piece), first, first + 1));
      }
      before = first;
    }
    return new Span(parts);
  }

  /** Makes another time a function of this one, where this one is present. */
  void define(IntVar other, LongUnaryOperator function) {
    for (Piece piece : pieces) {
      long slope = piece.slope(function);
      model
          .addEquality(
              other,
              LinearExpr.affine(
                  time, slope, function.applyAsLong(piece.first) - slope * piece.first))
          .onlyEnforceIf(piece.holds);
    }
  }

  private IntVar offset(Piece piece) {
    return offsets.computeIfAbsent(
        piece.first,
        first -> {
          IntVar offset = model.newIntVar(0, piece.last - first, "");
          model.addLessOrEqual(offset, LinearExpr.term(piece.holds, piece.last - first));
          model.addEquality(LinearExpr.affine(offset, 1, first), time).onlyEnforceIf(piece.holds);
          return offset;
        });
  }
}
