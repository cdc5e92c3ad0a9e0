package dev.wattspan.search.numbers;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A stable merge sort of numbers by their keys. It boxes nothing, and is quickest where little is
 * out of order.
 */
public final class Sorting {
  private static final int FEW = 24;

  private Sorting() {}

  /** The values, by the keys in the same places. */
  public static int[] sorted(int[] values, double[] key) {
    int[] places = IntStream.range(0, values.length).toArray();
    sort(places, 0, places.length, key, new int[places.length]);
    Arrays.setAll(places, i -> values[places[i]]);
    return places;
  }

  /** Sorts a stretch of places in {@code key}. {@code spare} is at least as long as the stretch. */
  public static void sort(int[] places, int from, int to, double[] key, int[] spare) {
    if (to - from <= FEW) {
      for (int i = from + 1; i < to; i++) {
        int moved = places[i];
        int slot = i;
        for (; slot > from && key[places[slot - 1]] > key[moved]; slot--) {
          places[slot] = places[slot - 1];
        }
        places[slot] = moved;
      }
      return;
    }
    int middle = (from + to) >>> 1;
    sort(places, from, middle, key, spare);
    sort(places, middle, to, key, spare);
    int slot = from;
    while (slot < middle && key[places[slot]] <= key[places[middle]]) {
      slot++;
    }
    int count = middle - slot;
    System.arraycopy(places, slot, spare, 0, count);
    for (int left = 0, right = middle; left < count; slot++) {
      places[slot] =
          right < to && key[places[right]] < key[spare[left]] ? places[right++] : spare[left++];
    }
  }
}
