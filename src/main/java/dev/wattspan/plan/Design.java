package dev.wattspan.plan;

import dev.wattspan.search.numbers.Rng;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * The combinations of factor values that a sweep tries, each computed from its number.
 *
 * @param samples for Saltelli's design, the rows of each of its matrices
 */
public record Design(Kind kind, List<Factor> factors, int samples, int seed)
    implements Serializable {
  private static final int SOBOL_BITS = 52;
  private static final int SHUFFLE_ROUNDS = 6;

  /** By dimension. A generator reads its direction numbers from a file, so it is kept. */
  private static final Map<Integer, SobolSequenceGenerator> SOBOL = new ConcurrentHashMap<>();

  /** How the combinations are chosen. */
  public enum Kind {
    GRID,
    RANDOM,
    LHS,
    SALTELLI
  }

  public List<Factor> varied() {
    return factors.stream().filter(Factor::varies).toList();
  }

  /** The values that a setting is given, if it is given any. */
  public Optional<List<Object>> levelsOf(String name) {
    return factors.stream()
        .filter(factor -> factor.name().equals(name))
        .findAny()
        .map(Factor::levels);
  }

  /** As a double, so that a plan past the limit cannot overflow on its way to being refused. */
  public double size() {
    return kind == Kind.GRID
        ? factors.stream().mapToDouble(Factor::count).reduce(1, (a, b) -> a * b)
        : (double) samples * matrices();
  }

  /**
   * Saltelli's design (2010) takes a row from each of its matrices in turn: A, then B, then for
   * each varied factor A with that factor's value from B.
   */
  public int matrices() {
    return kind == Kind.SALTELLI ? varied().size() + 2 : 1;
  }

  public Map<String, Object> sample(int number) {
    return at(places(number));
  }

  /** The values at some places along the varied factors. */
  public Map<String, Object> at(double[] places) {
    Map<String, Object> values = new HashMap<>();
    int index = 0;
    for (Factor factor : factors) {
      values.put(factor.name(), factor.at(factor.varies() ? places[index++] : 0));
    }
    return values;
  }

  /**
   * Where a sample lies along each varied factor, from 0 up to 1. In a grid the last changes
   * fastest.
   */
  public double[] places(int number) {
    List<Factor> varied = varied();
    if (kind == Kind.SALTELLI) {
      return saltelli(number, varied.size());
    }
    double[] places = new double[varied.size()];
    int rest = number;
    for (int i = places.length - 1; i >= 0; i--) {
      if (kind == Kind.GRID) {
        int levels = varied.get(i).levels().size();
        places[i] = (rest % levels + 0.5) / levels;
        rest /= levels;
      } else {
        // Keyed by name, so that adding a factor leaves the samples of the others as they are.
        long key = Rng.mix(Rng.mix(seed) + varied.get(i).name().hashCode());
        double draw = new Rng(key + number).unit();
        places[i] = kind == Kind.RANDOM ? draw : (shuffled(number, key) + draw) / samples;
      }
    }
    return places;
  }

  /** The places of every sample. */
  public double[][] allPlaces() {
    double[][] all = new double[(int) size()][];
    int matrices = matrices();
    for (int number = 0; number < all.length; number++) {
      int matrix = number % matrices;
      // Mixing A and B is far quicker than finding the Sobol point again.
      all[number] = matrix < 2 ? places(number) : all[number - matrix].clone();
      if (matrix >= 2) {
        all[number][matrix - 2] = all[number - matrix + 1][matrix - 2];
      }
    }
    return all;
  }

  /** The same design with other random draws. */
  public Design reseeded(int other) {
    return new Design(kind, factors, samples, other);
  }

  /**
   * A seeded permutation of the samples, without a table: a Feistel network that walks its cycle.
   */
  private int shuffled(int number, long key) {
    int bits = (Integer.SIZE - Integer.numberOfLeadingZeros(samples) + 1) / 2;
    int mask = (1 << bits) - 1;
    int value = number;
    do {
      for (int round = 0; round < SHUFFLE_ROUNDS; round++) {
        int right = value & mask;
        value =
            (right << bits)
                | ((value >> bits) ^ ((int) Rng.mix(key + ((long) round << 32) + right) & mask));
      }
    } while (value >= samples);
    return value;
  }

  /** On a Sobol sequence with a seeded digital shift, which keeps its evenness. */
  private double[] saltelli(int number, int dimensions) {
    SobolSequenceGenerator sobol =
        SOBOL.computeIfAbsent(2 * dimensions, SobolSequenceGenerator::new);
    double[] row;
    synchronized (sobol) {
      row = sobol.skipTo(number / (dimensions + 2));
    }
    int matrix = number % (dimensions + 2);
    double[] places = new double[dimensions];
    for (int i = 0; i < dimensions; i++) {
      int column = matrix == 1 || matrix == i + 2 ? dimensions + i : i;
      long shift = new Rng(((long) seed << 16) + column).next() >>> (Long.SIZE - SOBOL_BITS);
      places[i] =
          Math.scalb((double) ((long) Math.scalb(row[column], SOBOL_BITS) ^ shift), -SOBOL_BITS);
    }
    return places;
  }
}
