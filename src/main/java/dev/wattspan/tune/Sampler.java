package dev.wattspan.tune;

import dev.wattspan.plan.Design;
import dev.wattspan.plan.Factor;
import dev.wattspan.shop.Setting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Draws candidates: first all over the ranges, and then ever nearer to the best so far. No two have
 * the same values.
 */
final class Sampler {
  /** Runs are noisy, so a narrower search would only follow luck. */
  private static final double LEAST_SPREAD = 0.05;

  private static final double FIRST_SPREAD = 0.5;

  /** The chance that a late child keeps all of its parent's choices among words. */
  private static final double MOST_LOYALTY = 0.2;

  private static final int TRIES = 20;

  private final Design space;
  private final List<Factor> raced;
  private final Random random;
  private final List<Candidate> all = new ArrayList<>();
  private final Set<Map<String, Object>> known = new HashSet<>();

  Sampler(Design space, Random random) {
    this.space = space;
    raced = space.varied();
    this.random = random;
  }

  Candidate get(int number) {
    return all.get(number);
  }

  int size() {
    return all.size();
  }

  /** At most so many, on a Latin hypercube. */
  List<Candidate> anywhere(int count) {
    Design cube =
        new Design(
            Design.Kind.LHS,
            space.factors(),
            Math.max(2, count),
            random.nextInt(Integer.MAX_VALUE));
    return IntStream.range(0, count)
        .boxed()
        .flatMap(
            sample ->
                draw(
                    attempt ->
                        attempt == 0
                            ? cube.places(sample)
                            : DoubleStream.generate(random::nextDouble)
                                .limit(raced.size())
                                .toArray(),
                    FIRST_SPREAD)
                    .stream())
        .toList();
  }

  /**
   * At most so many children of the elites, which come best first, and of which the better have
   * more.
   *
   * @param progress of the whole tuning, from 0 to 1
   */
  List<Candidate> near(List<Candidate> elites, int count, double progress) {
    List<Candidate> children = new ArrayList<>();
    double shrinking = StrictMath.pow(count, -1.0 / raced.size());
    double loyalty = progress * StrictMath.pow(MOST_LOYALTY, 1.0 / raced.size());
    for (int child = 0; child < count; child++) {
      int rank = 0;
      for (int ticket = random.nextInt(elites.size() * (elites.size() + 1) / 2);
          ticket >= elites.size() - rank;
          rank++) {
        ticket -= elites.size() - rank;
      }
      Candidate parent = elites.get(rank);
      double spread = Math.max(LEAST_SPREAD, parent.spread() * shrinking);
      // A child that is known already is drawn again from further afield.
      draw(
              attempt ->
                  IntStream.range(0, raced.size())
                      .mapToDouble(
                          i ->
                              place(
                                  raced.get(i),
                                  parent.places()[i],
                                  spread + attempt * FIRST_SPREAD / TRIES,
                                  loyalty))
                      .toArray(),
              spread)
          .ifPresent(children::add);
    }
    return children;
  }

  /**
   * Numbers come from a truncated normal distribution. Words have no order, so the parent's is
   * merely more likely.
   */
  private double place(Factor factor, double parent, double spread, double loyalty) {
    if (factor.setting().kind() == Setting.Kind.CHOICE) {
      return random.nextDouble() < loyalty ? parent : random.nextDouble();
    }
    double deviation = Math.max(spread, 0.5 / factor.count());
    double place;
    do {
      place = parent + deviation * random.nextGaussian();
    } while (place < 0 || place >= 1);
    return place;
  }

  private Optional<Candidate> draw(IntFunction<double[]> byAttempt, double spread) {
    for (int attempt = 0; attempt < TRIES; attempt++) {
      double[] places = byAttempt.apply(attempt);
      Map<String, Object> values = space.at(places);
      if (known.add(values)) {
        all.add(new Candidate(all.size(), places, spread, values));
        return Optional.of(all.get(all.size() - 1));
      }
    }
    return Optional.empty();
  }
}
