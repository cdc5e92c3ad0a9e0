package dev.wattspan.search.local;

import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.schedule.Graph;
import java.util.Arrays;

/** What tabu search may not undo for a while. */
interface TabuList {
  /** A new step begins. */
  void step();

  /** A new search begins. */
  void forget();

  /** Call before a move, which was chosen on a critical path with so many candidates. */
  void note(int option, int previous, int candidates);

  /** Call after a move that would have closed a cycle. */
  void refuse(int option, int candidates);

  /** Whether an operation may not take an option, or with its own, not move at all. */
  boolean forbids(int option);

  /** Whether one operation may not come to be ahead of another on their machine. */
  boolean forbids(int earlier, int later);

  /**
   * Among like moves, those that add less work leave more room for later ones. This is what a tick
   * of work counts.
   */
  double workWeight();

  /** An operation that has moved rests, for about as long as the path is. */
  final class OfOperations implements TabuList {
    private static final int LEAST_TENURE = 2;

    private final Graph graph;
    private final Rng random;
    private final long[] until;
    private long step;

    OfOperations(Graph graph, Rng random) {
      this.graph = graph;
      this.random = random;
      until = new long[graph.problem.machineOf.length];
    }

    @Override
    public void step() {
      step++;
    }

    @Override
    public void forget() {
      Arrays.fill(until, 0);
    }

    @Override
    public void note(int option, int previous, int candidates) {
      int tenure = LEAST_TENURE + candidates;
      until[graph.option[graph.problem.operationOf[option]]] =
          step + tenure / 2 + 1 + random.below(tenure + 1);
    }

    @Override
    public void refuse(int option, int candidates) {
      until[option] = step + LEAST_TENURE + candidates;
    }

    @Override
    public boolean forbids(int option) {
      return until[option] > step;
    }

    @Override
    public boolean forbids(int earlier, int later) {
      return false;
    }

    @Override
    public double workWeight() {
      return 0.5;
    }
  }

  /**
   * Only the machine that an operation left and the orders that it reversed are tabu, and briefly,
   * which searches more closely.
   */
  final class OfOrders implements TabuList {
    // Steps, up to twice as many. A shop with no choice of machines has fewer moves, and cycles
    // sooner.
    private static final int MACHINE_TENURE = 2;
    private static final int FLEXIBLE_TENURE = 3;
    private static final int RIGID_TENURE = 7;

    /** Moves inside a block can undo one another in many ways. */
    private static final int WITHIN_BLOCKS_TENURE = 14;

    /** Pairs are hashed, since a collision only forbids one move more. */
    private static final int PAIR_BITS = 14;

    private final Graph graph;
    private final Rng random;
    private final int tenure;
    private final long[] optionUntil;
    private final long[] pairUntil = new long[1 << PAIR_BITS];
    private long step;

    OfOrders(Graph graph, Rng random) {
      this.graph = graph;
      this.random = random;
      tenure =
          graph.isOrderWithinBlocksFelt()
              ? WITHIN_BLOCKS_TENURE
              : graph.problem.isFlexible() ? FLEXIBLE_TENURE : RIGID_TENURE;
      optionUntil = new long[graph.problem.machineOf.length];
    }

    private static int pair(int earlier, int later) {
      return (earlier * 0x9e3779b1 + later * 0x85ebca6b) >>> (Integer.SIZE - PAIR_BITS);
    }

    @Override
    public void step() {
      step++;
    }

    @Override
    public void forget() {
      step += 2L * Math.max(tenure, RIGID_TENURE);
    }

    @Override
    public void note(int option, int previous, int candidates) {
      int operation = graph.problem.operationOf[option];
      if (option != graph.option[operation]) {
        optionUntil[graph.option[operation]] =
            step + MACHINE_TENURE + random.below(MACHINE_TENURE + 1);
        return;
      }
      long until = step + tenure - 1 + random.below(tenure + 2);
      if (graph.precedes(operation, previous)) {
        for (int passed = previous; passed != operation; passed = graph.before[passed]) {
          pairUntil[pair(operation, passed)] = until;
        }
      } else {
        for (int passed = graph.before[operation];
            passed != previous;
            passed = graph.before[passed]) {
          pairUntil[pair(passed, operation)] = until;
        }
      }
    }

    @Override
    public void refuse(int option, int candidates) {
      optionUntil[option] = step + 2L * tenure;
    }

    @Override
    public boolean forbids(int option) {
      return optionUntil[option] > step;
    }

    @Override
    public boolean forbids(int earlier, int later) {
      return pairUntil[pair(earlier, later)] > step;
    }

    @Override
    public double workWeight() {
      return 0.15;
    }
  }
}
