package dev.wattspan.sweep;

import dev.wattspan.io.Futures;
import dev.wattspan.io.Location;
import dev.wattspan.results.Jobs;
import dev.wattspan.results.Shipment;
import dev.wattspan.sweep.RunTask.Receipt;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.CollectionAccumulator;

/**
 * Keeps the cores busy until the dealer is out of runs. Waves of tasks and commits are Spark jobs
 * that overlap, so no core waits for a straggler or for a commit.
 */
final class Dispatch {
  private static final long POLL_MILLIS = 20;
  private static final int LEAST_TASKS_A_SLOT = 3;
  private static final int WAVE_TASKS_A_SLOT = 2;
  private static final int LEAST_WAVE = 8;

  /** One job of tasks. Its accumulator tells of each as it ends, once, whatever its attempts. */
  private static final class Wave {
    final JavaFutureAction<Void> job;
    final CollectionAccumulator<byte[]> receipts;
    int heard;

    Wave(JavaFutureAction<Void> job, CollectionAccumulator<byte[]> receipts) {
      this.job = job;
      this.receipts = receipts;
    }
  }

  private final SparkSession spark;
  private final JavaSparkContext context;
  private final Dealer dealer;
  private final Committer committer;
  private final Shipment<RunTask> task;
  private final Ledger ledger;
  private final List<Wave> waves = new ArrayList<>();
  private int backlog;
  private int done;
  private int failed;
  private double doneSeconds;

  Dispatch(
      SparkSession spark,
      Dealer dealer,
      Ledger ledger,
      Committer committer,
      Shipment<RunTask> task) {
    this.spark = spark;
    this.context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    this.dealer = dealer;
    this.ledger = ledger;
    this.committer = committer;
    this.task = task;
  }

  /** Runs and commits everything, and returns how many runs failed. */
  int run(ProgressListener progress) {
    try {
      while (dealer.hasNext() || !waves.isEmpty()) {
        // Asked each time, since executors come and go. The tasks that wait beyond the slots are
        // what makes dynamic allocation ask for more.
        int slots = Jobs.slots(spark);
        List<Batch> due =
            backlog < LEAST_TASKS_A_SLOT * slots
                ? dealer.deal(Math.max(LEAST_WAVE, WAVE_TASKS_A_SLOT * slots), slots)
                : List.of();
        if (due.isEmpty()) {
          Futures.pause(POLL_MILLIS);
        } else {
          launch(due);
        }
        waves.removeIf(this::hear);
        dealer.report(progress, done, doneSeconds);
        committer.poll(slots);
      }
      committer.finish(Jobs.slots(spark));
      return failed;
    } finally {
      waves.forEach(wave -> wave.job.cancel(true));
    }
  }

  private void launch(List<Batch> batches) {
    Shipment<RunTask> shipped = task;
    CollectionAccumulator<byte[]> receipts = context.sc().collectionAccumulator();
    String label =
        "run tasks %s to %s"
            .formatted(batches.get(0).number() + 1, batches.get(0).number() + batches.size());
    JavaFutureAction<Void> job =
        Jobs.labelled(
            spark,
            label,
            () ->
                context
                    .parallelize(
                        new ArrayList<>(batches.stream().map(Shipment::pack).toList()),
                        batches.size())
                    .foreachAsync(
                        batch ->
                            receipts.add(
                                Shipment.pack(shipped.get().run((Batch) Shipment.unpack(batch))))));
    waves.add(new Wave(job, receipts));
    backlog += batches.size();
  }

  /** Takes a wave's new receipts, and says whether it is over. */
  private boolean hear(Wave wave) {
    boolean over = wave.job.isDone();
    List<byte[]> receipts = wave.receipts.value();
    for (; wave.heard < receipts.size(); wave.heard++) {
      Receipt receipt = (Receipt) Shipment.unpack(receipts.get(wave.heard));
      dealer.hear(receipt);
      committer.add(
          new Location.Entry(ledger.journal(receipt.task(), receipt.attempt()), receipt.bytes()));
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
}
