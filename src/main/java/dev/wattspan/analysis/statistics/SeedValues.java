package dev.wattspan.analysis.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A metric of one configuration's runs, by rising seed.
 *
 * @param seconds of a run, on average; NaN where that is not known
 * @param evaluations likewise
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
public record SeedValues(int[] seeds, double[] values, double seconds, double evaluations) {
  /** Takes runs in any order. */
  public static final class Builder {
    private int[] seeds = new int[2];
    private double[] values = new double[2];
    private int size;
    private double seconds;
    private double evaluations;

    public void add(int seed, double value, double itsSeconds, double itsEvaluations) {
      if (size == seeds.length) {
        seeds = Arrays.copyOf(seeds, size + size / 2);
        values = Arrays.copyOf(values, seeds.length);
      }
      seeds[size] = seed;
      values[size++] = value;
      seconds += itsSeconds;
      evaluations += itsEvaluations;
    }

    public SeedValues build() {
      long[] order =
          IntStream.range(0, size)
              .mapToLong(i -> ((long) seeds[i] << Integer.SIZE) | i)
              .sorted()
              .toArray();
      return new SeedValues(
          Arrays.stream(order).mapToInt(key -> seeds[(int) key]).toArray(),
          Arrays.stream(order).mapToDouble(key -> values[(int) key]).toArray(),
          seconds / size,
          evaluations / size);
    }
  }

  int size() {
    return seeds.length;
  }

  boolean has(int seed) {
    return Arrays.binarySearch(seeds, seed) >= 0;
  }

  /** Only its runs with these seeds, all of which it has. */
  SeedValues only(int[] some) {
    return some.length == size()
        ? this
        : new SeedValues(
            some,
            Arrays.stream(some)
                .mapToDouble(seed -> values[Arrays.binarySearch(seeds, seed)])
                .toArray(),
            seconds,
            evaluations);
  }

  /** Its first runs, as if they had these seeds. */
  SeedValues standingFor(int[] others) {
    return new SeedValues(others, Arrays.copyOf(values, others.length), seconds, evaluations);
  }
}
