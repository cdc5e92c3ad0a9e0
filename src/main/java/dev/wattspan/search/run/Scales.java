package dev.wattspan.search.run;

import dev.wattspan.search.bounds.Cap;
import dev.wattspan.search.problem.Meter;
import dev.wattspan.search.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A shop's typical sizes, from which temperatures and penalties are set, so that the search needs
 * no tuning for the units or the size of an instance.
 *
 * @param time an operation's shortest time
 * @param energy what one poor decision costs: a second-best option, or a machine left waiting
 * @param price a usual price, by which the search weighs energy against cost; 1 without prices
 */
public record Scales(double time, double energy, double price) {
  /** A poor hour costs this share of an operation's swing. */
  private static final double SWING_SHARE = 0.3;

  /** A detour is taken to last this share of an operation's time. */
  private static final double TRAVEL_SHARE = 0.25;

  /** Few decisions open or close a machine, so start-ups count this little. */
  private static final double STARTUP_SHARE = 0.125;

  public static Scales of(Problem problem) {
    long cap = Cap.of(problem).time();
    return problem.derived(Scales.class, same -> measure(same, cap));
  }

  private static Scales measure(Problem problem, long cap) {
    Meter meter = problem.meter;
    double time = 0;
    double regret = 0;
    double draw = 0;
    for (int operation = 0; operation < problem.operations; operation++) {
      int from = problem.firstOption[operation];
      int to = problem.firstOption[operation + 1];
      long[] energies = Arrays.copyOfRange(problem.meter.processing, from, to);
      Arrays.sort(energies);
      draw += (double) energies[0] / problem.operations;
      regret += (double) (energies[Math.min(1, energies.length - 1)] - energies[0]);
      time += (double) Arrays.stream(problem.timeOf, from, to).min().orElseThrow();
    }
    time = Math.max(1, time / problem.operations);

    double waiting =
        (double)
                    (machines(problem).mapToLong(machine -> meter.idling(machine, 1)).sum()
                        + meter.facility(1))
                / problem.machines
            + (problem.clock.hasTransport ? (double) meter.travel(1) * TRAVEL_SHARE : 0);
    double startup =
        (double) machines(problem).mapToLong(meter::startup).sum()
            / problem.operations
            * STARTUP_SHARE;
    double energy = regret / problem.operations + waiting * time + startup;
    if (meter.prices == null) {
      return new Scales(time, Math.max(1, energy), 1);
    }

    double mean = meter.prices.mean(cap, price -> price);
    double usual = Math.max(1, meter.prices.mean(cap, Math::abs));
    double swing = meter.prices.mean(cap, price -> Math.abs(price - mean)) / usual;
    return new Scales(time, Math.max(1, energy + SWING_SHARE * swing * draw), usual);
  }

  private static IntStream machines(Problem problem) {
    return IntStream.range(0, problem.machines);
  }
}
