package dev.wattspan.prove.cpsat;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import dev.wattspan.io.Futures;
import dev.wattspan.prove.Exact;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Point;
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
    ShopModel shop = new ShopModel(problem, cap);
    shop.aim(from, forSpeed);
    CpSolver solver = new CpSolver();
    solver
        .getParameters()
        .setMaxTimeInSeconds(Math.max(0.01, seconds - (double) (System.nanoTime() - began) / 1e9))
        .setNumWorkers(1)
        .setCatchSigintSignal(false);
    CpSolverStatus status = solve(solver, shop.model);
    if (status == CpSolverStatus.INFEASIBLE || status == CpSolverStatus.MODEL_INVALID) {
      throw new IllegalStateException(
          "CP-SAT calls a model with a known schedule " + status + ": " + shop.model.validate());
    }
    // Where it has found nothing, its bound may be unset.
    return status == CpSolverStatus.UNKNOWN
        ? new Verdict(0, Optional.empty())
        : new Verdict(
            (long) Math.ceil(solver.bestObjectiveBound() - 0.25),
            Optional.of(shop.schedule(solver)));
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
