package dev.wattspan.sweep;

import dev.wattspan.plan.Jars;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.Plan.Configuration;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Tables;
import dev.wattspan.search.run.Outcome;
import dev.wattspan.shop.BadInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * What an executor does with a batch: it runs it, and leaves a journal.
 *
 * @param reached whether this executor has seen the ledger
 */
record RunTask(Plan plan, Jars jars, Solver solver, Ledger ledger, AtomicBoolean reached)
    implements Serializable {
  /**
   * A finished task, as the driver hears of it.
   *
   * @param rows of {@code runs}, {@code points} and {@code failures}, where the driver awaits them
   */
  record Receipt(
      int task,
      long attempt,
      long bytes,
      int runs,
      int failures,
      double estimatedSeconds,
      List<ResultRow> rows)
      implements Serializable {}

  Receipt run(Batch batch) {
    if (!reached.get() && !ledger.marker().exists()) {
      throw new BadInputException(
          "an executor cannot see "
              + ledger.marker()
              + ". On a cluster, give --out a URI that all nodes share, such as"
              + " hdfs:///user/me/results.");
    }
    reached.set(true);
    return jars.with(() -> new Attempt(batch).run());
  }

  private final class Attempt {
    private final TaskContext task = TaskContext.get();
    private final Batch batch;
    private final Journal journal = new Journal();
    private final Candidates candidates = new Candidates();
    private final List<ResultRow> awaited = new ArrayList<>();
    private @Nullable RunRows rows;
    private int runs;
    private int failures;

    Attempt(Batch batch) {
      this.batch = batch;
    }

    Receipt run() {
      batch.runs().forEach(plan, this::solve);
      candidates.forEach(journal::add);
      long bytes = journal.save(ledger.journal(batch.number(), task.taskAttemptId()));
      return new Receipt(
          batch.number(),
          task.taskAttemptId(),
          bytes,
          runs,
          failures,
          batch.estimatedSeconds(),
          awaited);
    }

    private void solve(Configuration configuration, int seed) {
      task.killTaskIfInterrupted();
      RunRows own = rows == null ? new RunRows(configuration) : rows.orFor(configuration);
      rows = own;
      runs++;
      Outcome outcome;
      try {
        outcome = own.solve(solver, seed);
      } catch (CancellationException killed) {
        throw killed;
      } catch (RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError e) {
        keep(own.failure(seed, e));
        failures++;
        return;
      }
      own.write(seed, outcome, this::keep, candidates);
    }

    private void keep(ResultRow row) {
      journal.add(row);
      if (batch.runs().areAwaited() && !row.table().equals(Tables.TRACE)) {
        awaited.add(row);
      }
    }
  }
}
