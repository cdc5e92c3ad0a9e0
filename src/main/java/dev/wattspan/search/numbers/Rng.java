package dev.wattspan.search.numbers;

/**
 * The SplitMix64 generator (Steele, Lea and Flood 2014). It is written out here because stored
 * results must repeat on every JVM, and the JDK does not promise its bounded draws.
 */
public final class Rng {
  private long state;

  public Rng(long seed) {
    state = mix(seed);
  }

  /** A bijection that spreads each bit of its argument over the result. */
  public static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  public long next() {
    state += 0x9e3779b97f4a7c15L;
    return mix(state);
  }

  /** From 0 up to {@code bound}. */
  public int below(int bound) {
    return (int) (((next() >>> 32) * bound) >>> 32);
  }

  /** From 0 up to 1. */
  public double unit() {
    return (double) (next() >>> 11) * 0x1p-53;
  }

  public boolean chance(double probability) {
    return unit() < probability;
  }

  /** Shuffles {@code length} values from {@code offset} on. */
  public void shuffle(int[] values, int offset, int length) {
    for (int i = length - 1; i > 0; i--) {
      int other = offset + below(i + 1);
      int value = values[offset + i];
      values[offset + i] = values[other];
      values[other] = value;
    }
  }

  /** A probability in the form that {@link #wins} takes. */
  public static long odds(double probability) {
    return (long) Math.ceil(probability * 0x1p53);
  }

  /** The same draw as {@link #chance}, in whole numbers. */
  public boolean wins(long odds) {
    return next() >>> 11 < odds;
  }
}
