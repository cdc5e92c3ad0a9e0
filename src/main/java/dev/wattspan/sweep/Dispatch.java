package dev.wattspan.sweep;

import dev.wattspan.io.Location;
import dev.wattspan.results.Jobs;
import dev.wattspan.sweep.RunTask.Receipt;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the cores busy until the dealer is out of runs. Waves of tasks and commits are Spark jobs
 * that overlap, so no core waits for a straggler or for a commit.
 */
final class Dispatch {
  private static final long POLL_MILLIS = 20;
  private static final int TASKS_A_CORE = 4;

  // Commits grow further apart, so that a sweep of any length leaves few files. Journals keep the
  // work in between.
  private static final double FIRST_COMMIT_SECONDS = 10;
  private static final double LONGEST_COMMIT_SECONDS = 900;

  /** One job of tasks. Its accumulator tells of each as it ends, once, whatever its attempts. */
  private static final class Wave {
    final JavaFutureAction<Void> job;
    final CollectionAccumulator<String> receipts;
    int heard;

    Wave(JavaFutureAction<Void> job, CollectionAccumulator<String> receipts) {
      this.job = job;
      this.receipts = receipts;
    }
  }

  private final SparkSession spark;
  private final JavaSparkContext context;
  private final Dealer dealer;
  private final Ledger ledger;
  private final Shipment<RunTask> task;
  private final long began = System.nanoTime();
  private final List<Wave> waves = new ArrayList<>();
  private List<Location.Entry> uncommitted = new ArrayList<>();
  private Ledger.@Nullable Packing packing;
  private double nextCommit;
  private int backlog;
  private int done;
  private int failed;
  private double doneSeconds;

  Dispatch(SparkSession spark, Dealer dealer, Ledger ledger, Shipment<RunTask> task) {
    this.spark = spark;
    this.context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    this.dealer = dealer;
    this.ledger = ledger;
    this.task = task;
    nextCommit = FIRST_COMMIT_SECONDS;
  }

  /** Runs and commits everything, and returns how many runs failed. */
  int run(int missing, Progress progress) {
    try {
      while (dealer.hasNext() || !waves.isEmpty()) {
        // Asked each time, since executors come and go.
        int cores = context.defaultParallelism();
        if (dealer.hasNext() && backlog < 3 * cores) {
          launch(dealer.deal(TASKS_A_CORE * cores, cores));
        } else {
          Futures.pause(POLL_MILLIS);
        }
        waves.removeIf(this::hear);
        progress.advanced(
            done,
            missing,
            done == missing ? 1 : Math.min(0.999, doneSeconds / dealer.totalSeconds()));
        commitOnSchedule();
      }
      Ledger.Packing last =
          uncommitted.isEmpty() ? null : ledger.pack(uncommitted, context.defaultParallelism());
      finishPacking();
      packing = last;
      finishPacking();
      return failed;
    } finally {
      waves.forEach(wave -> wave.job.cancel(true));
      if (packing != null) {
        packing.job().cancel(true);
      }
    }
  }

  private void launch(List<Batch> batches) {
    Shipment<RunTask> shipped = task;
    CollectionAccumulator<String> receipts = context.sc().collectionAccumulator();
    String label =
        "run tasks %s to %s"
            .formatted(batches.get(0).number + 1, batches.get(0).number + batches.size());
    JavaFutureAction<Void> job =
        Jobs.labelled(
            spark,
            label,
            () ->
                context
                    .parallelize(batches, batches.size())
                    .foreachAsync(batch -> receipts.add(shipped.get().run(batch).encode())));
    waves.add(new Wave(job, receipts));
    backlog += batches.size();
  }

  /** Takes a wave's new receipts, and says whether it is over. */
  private boolean hear(Wave wave) {
    boolean over = wave.job.isDone();
    List<String> receipts = wave.receipts.value();
    for (; wave.heard < receipts.size(); wave.heard++) {
      Receipt receipt = Receipt.decode(receipts.get(wave.heard));
      uncommitted.add(
          new Location.Entry(ledger.journals().resolve(receipt.journal()), receipt.bytes()));
      backlog--;
      done += receipt.runs();
      failed += receipt.failures();
      doneSeconds += receipt.estimatedSeconds();
    }
    if (over) {
      Futures.await(wave.job);
    }
    return over;
  }

  private void commitOnSchedule() {
    if (packing != null && packing.job().isDone()) {
      finishPacking();
    }
    double elapsed = (double) (System.nanoTime() - began) / 1e9;
    if (packing == null && elapsed >= nextCommit && !uncommitted.isEmpty()) {
      packing = ledger.pack(uncommitted, 1);
      uncommitted = new ArrayList<>();
      nextCommit =
          elapsed + Math.min(LONGEST_COMMIT_SECONDS, Math.max(FIRST_COMMIT_SECONDS, elapsed / 4));
    }
  }

  private void finishPacking() {
    if (packing != null) {
      ledger.commit(packing);
      packing = null;
    }
  }
}
