package dev.wattspan.bench;

import dev.wattspan.sweep.ProgressListener;

/** When a sweep's runs began, and when its analysis did, by {@link System#nanoTime}. */
final class Phases implements ProgressListener {
  private long began;
  volatile long committed;
  double cpuAtCommit;

  @Override
  public void planned(int runs, int stored) {
    began = System.nanoTime();
  }

  /** A sweep's one note comes after its last commit. */
  @Override
  public void note(String message) {
    cpuAtCommit = Bench.cpuSeconds();
    committed = System.nanoTime();
  }

  double runningSeconds() {
    return (double) (committed - began) / 1e9;
  }
}
