package dev.wattspan.sweep;

import java.util.List;

/** Cuts runs into the batches that {@link Dispatch} hands out. */
interface Dealer {
  /** Whether any are still to come, now or after others have finished. */
  boolean hasNext();

  /** At most so many of those that can start now. */
  List<Batch> deal(int most, int slots);

  void hear(RunTask.Receipt receipt);

  /** Tells a listener how far the work is. */
  void report(ProgressListener progress, int done, double doneSeconds);
}
