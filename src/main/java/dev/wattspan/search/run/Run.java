package dev.wattspan.search.run;

import dev.wattspan.search.bounds.Bounds;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;

/** One run on one thread: what every algorithm works with. */
public final class Run {
  /** An algorithm at work on one run. */
  public interface Searcher {
    /**
     * Searches until the generations or the budget run out, and returns how many generations it
     * made.
     */
    int search(Trace trace, int generations);

    long evaluations();
  }

  /** An algorithm that improves a population, one generation after another. */
  public interface Evolution extends Searcher {
    /** Makes the first generation. It offers the archive a schedule even on a spent budget. */
    void begin();

    /** Makes the next generation, and says whether the budget let it finish. */
    boolean advance();

    void record(Trace trace, int generation);

    @Override
    default int search(Trace trace, int generations) {
      int generation = 0;
      begin();
      record(trace, 0);
      while (generation < generations && advance()) {
        if (Trace.keeps(++generation)) {
          record(trace, generation);
        }
      }
      record(trace, generation);
      return generation;
    }
  }

  public final Problem problem;
  public final Bounds bounds;
  public final Parameters parameters;
  public final Rng random;
  public final Objective objective;
  public final Archive archive;
  public final Budget budget;
  public final TimeGrid grid;

  /**
   * In the test mode, the checker sees the engine after every move, and every schedule that is
   * offered.
   */
  public final boolean isAudited;

  public Run(Problem problem, Parameters parameters, long seed, Budget budget) {
    this(problem, parameters, seed, budget, false);
  }

  public Run(Problem problem, Parameters parameters, long seed, Budget budget, boolean isAudited) {
    this.isAudited = isAudited;
    this.problem = problem;
    bounds = Bounds.of(problem);
    this.parameters = parameters;
    this.budget = budget;
    grid = TimeGrid.of(problem);
    // The same seed must not draw the same in each round.
    random = new Rng(seed + ((long) parameters.start().hashCode() << Integer.SIZE));
    objective = newObjective();
    archive = new Archive(problem, objective, isAudited);
  }

  /** Whether a method suits the scenario, and the parameters leave it switched on. */
  public boolean uses(SearchMethod method) {
    return method.suits(problem) && parameters.steering().uses(method);
  }

  /** On the scenario's own box, so that its values compare across runs. */
  public Objective newObjective() {
    return new Objective(parameters.aim(), parameters.alpha().doubleValue(), bounds);
  }
}
