package dev.wattspan.sweep;

import dev.wattspan.analysis.Analysis;
import dev.wattspan.io.Futures;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.Migration;
import dev.wattspan.results.Shipment;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import dev.wattspan.search.Search;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.sql.SparkSession;

/**
 * Runs what a folder lacks of a plan, and brings its front and analysis up to date.
 *
 * @param partitions about how many tasks to make, or 0 to size them by cost
 */
public record SweepDriver(
    SparkSession spark, ProgressListener progress, int partitions, Solver solver) {
  /**
   * How a sweep went, in runs.
   *
   * @param reused those that were stored already
   */
  public record Summary(int planned, int reused, int failed) {}

  public SweepDriver(SparkSession spark, ProgressListener progress, int partitions) {
    this(spark, progress, partitions, Search::solve);
  }

  /**
   * The plan is the one that {@link Writer#register} returned. A round with a failed run is the
   * last.
   */
  public Summary run(Plan plan, Writer writer) {
    recover(writer);
    writer.clear(Tables.FAILURES);
    Summary summary = fill(plan, writer, 1);
    Rounds rounds = new Rounds(spark, plan, writer);
    for (int round = 2; round <= plan.rounds() && summary.failed == 0; round++) {
      Summary more = fill(rounds.plan(round), writer, round);
      summary =
          new Summary(summary.planned + more.planned, summary.reused + more.reused, more.failed);
    }
    progress.note("Computing the front and the analysis.");
    Analysis.refresh(spark, writer, plan, summary.failed == 0, progress::note);
    writer.verify();
    return summary;
  }

  /** Makes a folder ready for more runs. */
  public void recover(Writer writer) {
    Recovery.complete(spark, writer);
    Migration.complete(writer);
  }

  /** Adds the runs of one round that are missing, and analyses nothing. */
  public Summary fill(Plan plan, Writer writer, int round) {
    if (plan.rounds() > 1) {
      progress.note("Round %s of %s.".formatted(round, plan.rounds()));
    }
    Missing missing = Missing.of(() -> spark, plan, writer.store());
    progress.planned(missing.planned(), missing.stored());
    int failed = 0;
    if (!missing.runs().isEmpty()) {
      Future<?> prepared = Analysis.prepare(spark);
      long before = writer.store().count(Tables.RUNS);
      failed = add(plan, missing.runs(), writer);
      long lost =
          before + missing.runs().cardinality() - failed - writer.store().count(Tables.RUNS);
      if (lost > 0) {
        throw writer
            .store()
            .folder()
            .failure(
                "write",
                new IOException(
                    lost
                        + " finished runs did not arrive. Check that all nodes see one file system,"
                        + " and run the sweep again"));
      }
      Futures.await(prepared);
    }
    return new Summary(missing.planned(), missing.stored(), failed);
  }

  /** Returns how many of the runs failed. */
  private int add(Plan plan, BitSet runs, Writer writer) {
    writer.outdate();
    Ledger ledger = new Ledger(writer.workFolder());
    ledger.marker().touch();
    // A writer that came before the marker has not seen it, and so would not close this ledger.
    writer.verify();
    int failed;
    try (Shipment<RunTask> task =
            new Shipment<>(spark, new RunTask(plan, solver, ledger, new AtomicBoolean()));
        Committer committer = new Committer(spark, writer, ledger)) {
      Dealer dealer = new Dealer(plan, runs, partitions);
      failed =
          new Dispatch(spark, dealer, ledger, committer, task).run(runs.cardinality(), progress);
    }
    Recovery.close(writer, List.of(ledger));
    return failed;
  }
}
