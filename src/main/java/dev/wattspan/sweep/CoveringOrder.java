package dev.wattspan.sweep;

import dev.wattspan.plan.Plan;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * The missing runs of a plan, in an order of which every beginning covers its instances and values
 * about evenly. It passes over all configurations again and again, in steps of the golden ratio,
 * and each pass takes a quarter more seeds.
 */
final class CoveringOrder {
  private static final double GOLDEN = 0.6180339887498949;

  private final BitSet missing;
  private final int configurations;
  private final int seeds;
  private final int stride;

  // The seeds of this pass, and how many configurations it has been through.
  private int firstSeed;
  private int endSeed = 1;
  private int passed;

  private int configuration;
  private int seed;
  private int left;

  CoveringOrder(Plan plan, BitSet missing) {
    this.missing = missing;
    configurations = plan.configurations();
    seeds = plan.seeds().count();
    left = missing.cardinality();
    stride =
        IntStream.iterate((int) Math.round(GOLDEN * configurations), step -> step + 1)
            .filter(step -> ArithmeticUtils.gcd(step, configurations) == 1)
            .findFirst()
            .orElseThrow();
  }

  boolean hasNext() {
    return left > 0;
  }

  int next() {
    int run;
    do {
      run = step();
    } while (!missing.get(run));
    left--;
    return run;
  }

  private int step() {
    if (seed == endSeed) {
      configuration = (configuration + stride) % configurations;
      if (++passed == configurations) {
        passed = 0;
        firstSeed = endSeed;
        endSeed = Math.min(seeds, endSeed + Math.max(1, endSeed / 4));
      }
      seed = firstSeed;
    }
    return configuration * seeds + seed++;
  }
}
