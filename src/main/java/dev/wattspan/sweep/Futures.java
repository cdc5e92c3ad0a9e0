package dev.wattspan.sweep;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Waiting, without checked exceptions. */
final class Futures {
  private Futures() {}

  static <T> T await(Future<T> job) {
    try {
      return job.get();
    } catch (InterruptedException e) {
      job.cancel(true);
      throw interrupted();
    } catch (ExecutionException e) {
      throw new IllegalStateException("a Spark job failed", e.getCause());
    }
  }

  static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private static CancellationException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("the sweep was interrupted");
  }
}
