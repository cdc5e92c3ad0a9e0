package dev.wattspan.search.bounds;

import java.util.Arrays;

/**
 * A price on each machine's time, beside that of its energy. A machine's time is cut into cells of
 * one width, and whoever uses a part of a cell pays that part of its toll.
 */
public final class Tolls {
  final long width;

  /** By machine and cell. */
  final double[][] toll;

  /** By machine: the sum of the tolls before each cell, and of all. */
  final double[][] before;

  private final double cellsATick;

  /** All are 0. */
  Tolls(long width, int[] cells) {
    this.width = width;
    cellsATick = 1.0 / (double) width;
    toll = Arrays.stream(cells).mapToObj(double[]::new).toArray(double[][]::new);
    before = Arrays.stream(cells).mapToObj(count -> new double[count + 1]).toArray(double[][]::new);
  }

  /** One that does not change with this. */
  public Tolls copy() {
    Tolls copy = new Tolls(width, Arrays.stream(toll).mapToInt(cells -> cells.length).toArray());
    Arrays.setAll(copy.toll, machine -> toll[machine].clone());
    copy.sum();
    return copy;
  }

  /** Call after the tolls change. */
  void sum() {
    for (int machine = 0; machine < toll.length; machine++) {
      for (int cell = 0; cell < toll[machine].length; cell++) {
        before[machine][cell + 1] = before[machine][cell] + toll[machine][cell];
      }
    }
  }

  /** What a stretch of a machine's time pays. */
  public double between(int machine, long from, long to) {
    return upTo(before[machine], (double) to * cellsATick)
        - upTo(before[machine], (double) from * cellsATick);
  }

  /** A running total at some place within a cell. It stays level past the last. */
  static double upTo(double[] totals, double cells) {
    int cell = (int) cells;
    return cell >= totals.length - 1
        ? totals[totals.length - 1]
        : totals[cell] + (cells - cell) * (totals[cell + 1] - totals[cell]);
  }
}
