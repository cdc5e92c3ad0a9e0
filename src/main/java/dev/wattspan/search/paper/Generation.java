package dev.wattspan.search.paper;

import java.util.Arrays;

/** A population in flat arrays. Individual i's two layers begin at {@code i * length}. */
final class Generation {
  final int length;
  final int[] order;
  final int[] option;
  final long[] makespan;
  final long[] energy;

  Generation(int size, int length) {
    this.length = length;
    order = new int[Math.multiplyExact(size, length)];
    option = new int[order.length];
    makespan = new long[size];
    energy = new long[size];
  }

  void copy(int index, Generation from, int source) {
    System.arraycopy(from.order, source * length, order, index * length, length);
    System.arraycopy(from.option, source * length, option, index * length, length);
    inherit(index, from, source);
  }

  void inherit(int index, Generation from, int source) {
    makespan[index] = from.makespan[source];
    energy[index] = from.energy[source];
  }

  boolean sameGenes(int index, Generation other, int source) {
    int at = index * length;
    int from = source * length;
    return Arrays.equals(option, at, at + length, other.option, from, from + length)
        && Arrays.equals(order, at, at + length, other.order, from, from + length);
  }
}
