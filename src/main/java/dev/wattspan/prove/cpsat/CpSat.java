package dev.wattspan.prove.cpsat;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import dev.wattspan.io.Futures;
import dev.wattspan.prove.Exact;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.BadInputException;
import java.util.Optional;
import java.util.concurrent.Future;

/** Solves a {@link ShopModel} on one core. */
public final class CpSat implements Exact {

  public CpSat() {
    Loader.loadNativeLibraries();
  }

  @Override
  public Verdict solve(Problem problem, Point from, long cap, boolean forSpeed, double seconds) {
    long began = System.nanoTime();
    ShopModel shop = new ShopModel(problem, from, cap, forSpeed);
    CpSolver solver = new CpSolver();
    solver
        .getParameters()
        .setMaxTimeInSeconds(Math.max(0.01, seconds - (double) (System.nanoTime() - began) / 1e9))
        .setNumWorkers(1)
        .setAbsoluteGapLimit(0)
        // With large figures, both of these cut off solutions in 9.15. The first sums in 32 bits
        // (google/or-tools#5293), and LargeFiguresTest meets the second with long trips.
        .setPresolveInclusionWorkLimit(0)
        .setAutoDetectGreaterThanAtLeastOneOf(false)
        .setCatchSigintSignal(false);
    boolean priced = problem.meter.prices != null;
    if (!forSpeed && (problem.clock.hasCalendars || problem.meter.switchesOff || priced)) {
      // Pieces and gaps are conditional constraints, which the relaxation takes only at this level.
      solver.getParameters().setLinearizationLevel(2);
    }
    if (!forSpeed && priced) {
      // The periods make the relaxation tight, and cutting planes then cost more than they save.
      solver.getParameters().setCutLevel(0);
    }
    return switch (solve(solver, shop.model)) {
      case OPTIMAL, FEASIBLE ->
          new Verdict(shop.objective.bound(solver), Optional.of(shop.schedule(solver)));
      // It rules out the known schedule, and such a bound is reported as a defect.
      case INFEASIBLE -> new Verdict((forSpeed ? from.time() : from.cost()) + 1, Optional.empty());
      case MODEL_INVALID ->
          throw new BadInputException(
              "CP-SAT refuses the model: \"%s\". If its figures are too large, round the times and the powers, or use larger units."
                  .formatted(solver.getSolutionInfo().lines().findFirst().orElse("")));
      // Where it has found nothing, its bound may be unset.
      default -> new Verdict(shop.objective.least, Optional.empty());
    };
  }

  /** Native code hears of no interrupt, so this thread waits for one on its behalf. */
  private static CpSolverStatus solve(CpSolver solver, CpModel model) {
    Future<CpSolverStatus> solving =
        Futures.inBackground("wattspan-cp-sat", () -> solver.solve(model));
    try {
      return Futures.await(solving);
    } finally {
      solver.stopSearch();
    }
  }
}
