package dev.wattspan.tune;

import dev.wattspan.analysis.statistics.Friedman;
import dev.wattspan.analysis.statistics.RankTest;
import dev.wattspan.analysis.statistics.Ruling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * One race (Birattari, Stützle, Paquete and Varrentrapp 2002). All candidates run in block after
 * block, and those that are clearly worse drop out.
 */
final class Race {
  /** The blocks before the first test. */
  static final int FIRST_TEST = 5;

  /**
   * A step has at least one part in so many of the race's budget, so that a large race keeps a
   * cluster busy while few candidates are left.
   */
  private static final int MOST_STEPS = 12;

  /** Likewise for the race to one winner, beside which no other runs. */
  private static final int MOST_FINAL_STEPS = 4;

  private final Scores scores;
  private final IntUnaryOperator order;
  private final Map<Integer, Integer> experience;
  private final int survivors;
  private final int width;
  private List<Candidate> alive;
  private int left;
  private int seen;

  /**
   * @param order gives the block that comes at each place
   * @param experience by candidate: how many blocks it has had in earlier races. It stays until the
   *     others have had as many
   * @param survivors it ends when no more than these are left
   */
  Race(
      List<Candidate> candidates,
      Scores scores,
      IntUnaryOperator order,
      Map<Integer, Integer> experience,
      int budget,
      int survivors) {
    alive = candidates;
    this.scores = scores;
    this.order = order;
    this.experience = experience;
    this.survivors = survivors;
    left = budget;
    width = budget / (survivors == 1 ? MOST_FINAL_STEPS : MOST_STEPS);
  }

  /**
   * Call when the step before is over. Returns the trials of the next, or none where the race has
   * ended.
   */
  List<Candidate.Trial> next() {
    if (seen > 0) {
      judge();
    }
    if (seen >= FIRST_TEST
        && alive.size() <= survivors
        && alive.stream().noneMatch(this::isProtected)) {
      return List.of();
    }
    List<Candidate.Trial> step = new ArrayList<>();
    for (int spent = 0; seen < FIRST_TEST || step.isEmpty() || spent < width; seen++) {
      List<Candidate.Trial> block =
          alive.stream().map(candidate -> candidate.in(order.applyAsInt(seen))).toList();
      int cost = (int) block.stream().filter(trial -> !scores.isAsked(trial)).count();
      if (cost > left) {
        break;
      }
      block.forEach(scores::ask);
      step.addAll(block);
      left -= cost;
      spent += cost;
    }
    return step;
  }

  private boolean isProtected(Candidate candidate) {
    return alive.size() > 1 && experience.getOrDefault(candidate.number(), 0) > seen;
  }

  /**
   * Puts the best first, and drops those that Friedman's test, or for two the sign test, finds
   * worse.
   */
  private void judge() {
    double[][] costs = costs();
    Friedman test = new Friedman(costs);
    double[] ranks = test.meanRanks();
    BitSet worse =
        seen < FIRST_TEST || costs.length < 2
            ? new BitSet()
            : costs.length > 2 ? test.worseThanBest() : worseOfTwo(costs);
    List<Candidate> before = alive;
    alive =
        IntStream.range(0, before.size())
            .boxed()
            .filter(i -> !worse.get(i) || isProtected(before.get(i)))
            .sorted(Comparator.comparingDouble(i -> ranks[i]))
            .map(before::get)
            .toList();
  }

  private static BitSet worseOfTwo(double[][] costs) {
    RankTest test = RankTest.signs(costs[0], costs[1]);
    Ruling ruling = Ruling.of(test, test.p(), 1);
    BitSet worse = new BitSet();
    worse.set(0, ruling == Ruling.BETTER);
    worse.set(1, ruling == Ruling.WORSE);
    return worse;
  }

  private double[][] costs() {
    return alive.stream()
        .map(candidate -> trials(candidate).stream().mapToDouble(scores::of).toArray())
        .toArray(double[][]::new);
  }

  /** Those that a candidate who is still in it has had. */
  List<Candidate.Trial> trials(Candidate candidate) {
    return IntStream.range(0, seen).map(order).mapToObj(candidate::in).toList();
  }

  /** Those that are still in it, the best first. */
  List<Candidate> alive() {
    return alive;
  }

  /** Theirs, among themselves. */
  double[] meanRanks() {
    return new Friedman(costs()).meanRanks();
  }

  /** How many blocks each of them has had. */
  int seen() {
    return seen;
  }

  /** What it has not spent of its budget. */
  int left() {
    return left;
  }
}
