package dev.wattspan.prove.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpObjectiveProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.LinearExpr;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Minimises a sum. The solver counts units above a base, which keeps its coefficients small. */
final class CostObjective {
  /** The solver refuses a sum that could fall below this. */
  private static final BigInteger FLOOR = BigInteger.valueOf(Long.MIN_VALUE / 2);

  /** A bound that needs no solve: every term at its least. */
  final long least;

  private final long base;
  private final long unit;

  /** It looks for no solution above the limit. */
  CostObjective(CpModel model, LinearExpr sum, long limit) {
    base = sum.getOffset();
    least =
        IntStream.range(0, sum.numElements())
                .mapToObj(term -> leastOf(model, sum, term))
                .reduce(BigInteger.ZERO, BigInteger::add)
                .max(FLOOR)
                .longValueExact()
            + base;
    Map<Integer, Long> kept = new TreeMap<>();
    for (int term = 0; term < sum.numElements(); term++) {
      // A term that would pass the limit even with all others at their least must be 0.
      if (sum.getCoefficient(term) > limit - least && leastOf(model, sum, term).signum() == 0) {
        model.addEquality(model.getIntVarFromProtoIndex(sum.getVariableIndex(term)), 0);
      } else {
        kept.put(sum.getVariableIndex(term), sum.getCoefficient(term));
      }
    }
    unit =
        Math.max(
            1,
            kept.values().stream()
                .map(BigInteger::valueOf)
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .longValue());
    CpObjectiveProto.Builder objective = model.getBuilder().getObjectiveBuilder();
    kept.forEach((variable, weight) -> objective.addVars(variable).addCoeffs(weight / unit));
    objective
        .addDomain(Math.floorDiv(least - base, unit))
        .addDomain(Math.floorDiv(limit - base, unit));
  }

  private static BigInteger leastOf(CpModel model, LinearExpr sum, int term) {
    List<Long> domain = model.getBuilder().getVariables(sum.getVariableIndex(term)).getDomainList();
    long weight = sum.getCoefficient(term);
    return BigInteger.valueOf(weight)
        .multiply(BigInteger.valueOf(domain.get(weight < 0 ? domain.size() - 1 : 0)));
  }

  /** From the solver's whole number, since its double is rounded. */
  long bound(CpSolver solver) {
    return Math.max(least, base + unit * solver.response().getInnerObjectiveLowerBound());
  }
}
