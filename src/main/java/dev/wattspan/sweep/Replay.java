package dev.wattspan.sweep;

import dev.wattspan.plan.Jars;
import dev.wattspan.results.Store;
import java.util.List;

/**
 * A stored run put to the test, without Spark: repeated where this release can, and else audited.
 */
public sealed interface Replay permits Repetition, Audit {
  /** Takes a run's id, or its beginning where only one run has it. */
  static Replay of(Store store, String runId, Jars jars) {
    StoredRun run = StoredRun.find(store, runId);
    return run.isRepeatable() ? jars.with(() -> Repetition.of(run)) : new Audit(run);
  }

  /** Each way in which the stored rows fail the test, as a clause. */
  List<String> differences();
}
