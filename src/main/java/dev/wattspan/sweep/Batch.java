package dev.wattspan.sweep;

import java.io.Serializable;

/** The run numbers of one Spark task. It is a class because Kryo cannot serialise records. */
final class Batch implements Serializable {
  private static final long serialVersionUID = 1L;

  final int number;
  final int[] runs;
  final double estimatedSeconds;

  Batch(int number, int[] runs, double estimatedSeconds) {
    this.number = number;
    this.runs = runs;
    this.estimatedSeconds = estimatedSeconds;
  }
}
