package dev.wattspan.bench;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.wattspan.bench.Fronts.Pair;
import dev.wattspan.search.bounds.Bounds;
import dev.wattspan.search.engine.Tally;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.shop.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A front by OR-Tools CP-SAT, under the default model: the least makespan, the least energy, then
 * the least energy under caps between the two. Every solution that it meets counts.
 */
final class CpSat {
  private static final int CAPS = 6;

  private final Problem problem;
  private final CpModel model = new CpModel();
  private final IntVar[] start;
  private final BoolVar[] chosen;
  private final IntVar makespan;
  private final LinearExprBuilder energy = LinearExpr.newBuilder();

  private CpSat(Problem problem, long cap) {
    this.problem = problem;
    makespan = model.newIntVar(0, cap, "");
    start =
        IntStream.range(0, problem.operations)
            .mapToObj(operation -> model.newIntVar(0, cap, ""))
            .toArray(IntVar[]::new);
    chosen =
        IntStream.range(0, problem.machineOf.length)
            .mapToObj(option -> model.newBoolVar(""))
            .toArray(BoolVar[]::new);
    for (int operation = 0; operation < problem.operations; operation++) {
      LinearExprBuilder end = LinearExpr.newBuilder().add(start[operation]);
      List<Literal> options = new ArrayList<>();
      for (int option = problem.firstOption[operation];
          option < problem.firstOption[operation + 1];
          option++) {
        end.addTerm(chosen[option], problem.timeOf[option]);
        energy.addTerm(chosen[option], problem.meter.processing[option]);
        options.add(chosen[option]);
      }
      model.addExactlyOne(options);
      model.addLessOrEqual(end, problem.jobAfter[operation] < 0 ? makespan : start[operation + 1]);
    }
    for (int machine = 0; machine < problem.machines; machine++) {
      addMachine(machine, cap);
    }
  }

  private void addMachine(int machine, long cap) {
    BoolVar used = model.newBoolVar("");
    IntVar first = model.newIntVar(0, cap, "");
    IntVar last = model.newIntVar(0, cap, "");
    IntVar idle = model.newIntVar(0, cap, "");
    LinearExprBuilder span = LinearExpr.newBuilder().add(first).add(idle);
    List<IntervalVar> intervals = new ArrayList<>();
    for (int option = 0; option < chosen.length; option++) {
      if (problem.machineOf[option] == machine) {
        IntVar begin = start[problem.operationOf[option]];
        intervals.add(
            model.newOptionalFixedSizeIntervalVar(
                begin, problem.timeOf[option], chosen[option], ""));
        model.addImplication(chosen[option], used);
        model.addLessOrEqual(first, begin).onlyEnforceIf(chosen[option]);
        model
            .addLessOrEqual(LinearExpr.affine(begin, 1, problem.timeOf[option]), last)
            .onlyEnforceIf(chosen[option]);
        span.addTerm(chosen[option], problem.timeOf[option]);
      }
    }
    model.addNoOverlap(intervals);
    model.addEquality(span, last);
    model.addLessOrEqual(last, makespan);
    energy
        .addTerm(used, problem.meter.startup(machine))
        .addTerm(idle, problem.meter.idling(machine, 1));
  }

  static List<Pair> front(Problem problem, double seconds) {
    Loader.loadNativeLibraries();
    long deadline = System.nanoTime() + (long) (seconds * 1e9);
    List<Tally> found = new ArrayList<>();
    long horizon = 2 * Bounds.of(problem).highTime();
    for (int solve = 0; solve < 2 + CAPS; solve++) {
      long fastest =
          found.stream().mapToLong(tally -> tally.get(Figures.Kind.MAKESPAN)).min().orElse(horizon);
      long slowest =
          found.stream()
              .min(
                  (a, b) ->
                      Long.compare(
                          a.get(Figures.Kind.TOTAL_ENERGY), b.get(Figures.Kind.TOTAL_ENERGY)))
              .map(tally -> tally.get(Figures.Kind.MAKESPAN))
              .orElse(horizon);
      long step = solve - 2L;
      // The caps lie closer together at the fast end, where the front is steep.
      long cap = solve < 2 ? horizon : fastest + (slowest - fastest) * step * step / (CAPS * CAPS);
      double left = (double) (deadline - System.nanoTime()) / 1e9;
      new CpSat(problem, cap).solve(solve == 0, Math.max(0.01, left / (2 + CAPS - solve)), found);
    }
    return found.stream()
        .map(
            parts ->
                Fronts.pair(
                    problem,
                    parts.get(Figures.Kind.MAKESPAN),
                    parts.get(Figures.Kind.TOTAL_ENERGY)))
        .toList();
  }

  private void solve(boolean fast, double seconds, List<Tally> found) {
    model.minimize(fast ? makespan : energy);
    CpSolver solver = new CpSolver();
    solver.getParameters().setMaxTimeInSeconds(seconds).setNumWorkers(Fronts.THREADS);
    solver.solve(
        model,
        new CpSolverSolutionCallback() {
          @Override
          public void onSolutionCallback() {
            int[] option =
                IntStream.range(0, chosen.length)
                    .filter(each -> booleanValue(chosen[each]))
                    .toArray();
            found.add(
                new Tally(
                    problem,
                    option,
                    IntStream.range(0, start.length)
                        .mapToLong(each -> value(start[each]))
                        .toArray()));
          }
        });
  }
}
