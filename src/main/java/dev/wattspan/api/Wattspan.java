package dev.wattspan.api;

import dev.wattspan.io.FileSystems;
import dev.wattspan.io.Location;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.SweepText;
import dev.wattspan.results.SparkTables;
import dev.wattspan.results.Store;
import dev.wattspan.sweep.EmbeddedSweep;
import dev.wattspan.sweep.SingleRun;
import dev.wattspan.sweep.Starts;
import dev.wattspan.sweep.SweepDriver;
import dev.wattspan.tune.Tuner;
import dev.wattspan.tune.TuningResult;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Runs sweeps and opens results on the caller's session, whose settings, views and job labels stay
 * as they are. A path is a Hadoop URI, or a path on the driver's disk. Input that the caller can
 * mend throws an {@link IllegalArgumentException} that says how.
 */
public final class Wattspan {
  static final Progress QUIET = (done, total) -> {};

  private Wattspan() {}

  /**
   * Runs what a folder lacks of a sweep. A shop's own file gets the default sweep. Runs that throw
   * do not stop it: they are in {@link Results#failures}.
   */
  public static Results sweep(SparkSession spark, String sweepFile, String folder) {
    return sweep(spark, Sweep.file(sweepFile), folder);
  }

  public static Results sweep(SparkSession spark, Sweep sweep, String folder) {
    return sweep(spark, sweep, folder, QUIET);
  }

  /**
   * As the others. If the thread is interrupted, it stores the finished runs, frees the folder and
   * throws a {@link java.util.concurrent.CancellationException}.
   */
  public static Results sweep(SparkSession spark, Sweep sweep, String folder, Progress progress) {
    Plan plan =
        Starts.load(sweep.request().plan(locate(spark, "."), progress::warning), progress::warning);
    Store store = Store.at(locate(spark, folder)).warningTo(progress::warning);
    EmbeddedSweep.run(
        () -> spark, plan, store, new Relay(progress), progress::warning, writer -> {});
    return new Results(spark, store);
  }

  /**
   * Races the sweep's ranges and lists of parameters within so many runs, by the metric that suits
   * its shops.
   */
  public static Tuning tune(SparkSession spark, Sweep sweep, int runs, String folder) {
    return race(spark, sweep, runs, null, folder, QUIET);
  }

  /**
   * As the other, by any metric. The key {@code design_seed} fixes its draws. It stops and resumes
   * as a sweep does.
   */
  public static Tuning tune(
      SparkSession spark, Sweep sweep, int runs, String metric, String folder, Progress progress) {
    return race(spark, sweep, runs, metric, folder, progress);
  }

  private static Tuning race(
      SparkSession spark,
      Sweep sweep,
      int runs,
      @Nullable String metric,
      String folder,
      Progress progress) {
    Tuner tuner =
        new Tuner(
            sweep.request().tuning(locate(spark, "."), progress::warning),
            (Integer) Tuner.RUNS.parse(Integer.toString(runs)),
            metric,
            null,
            progress::warning);
    Store store = Store.at(locate(spark, folder)).warningTo(progress::warning);
    TuningResult found =
        EmbeddedSweep.locked(
            () -> spark,
            store,
            progress::warning,
            (session, writer) ->
                tuner.run(new SweepDriver(session.get(), new Relay(progress), 0), writer));
    found.warnings().forEach(progress::warning);
    return new Tuning(new Results(spark, store), found, SweepText.section(tuner.asVariant(found)));
  }

  /** Does one run on this thread, with no Spark session. Each setting must have one value. */
  public static Solution solve(Sweep run) {
    return new Solution(
        new SingleRun(
            run.request().single(FileSystems.standard().locate("."), QUIET::warning),
            QUIET::warning,
            QUIET::warning));
  }

  public static Results open(SparkSession spark, String folder) {
    return new Results(spark, Store.open(locate(spark, folder)).warningTo(QUIET::warning));
  }

  private static final class Relay implements dev.wattspan.sweep.ProgressListener {
    private final Progress progress;
    private int told;

    Relay(Progress progress) {
      this.progress = progress;
    }

    @Override
    public void planned(int runs, int stored) {
      told = -1;
    }

    @Override
    public void advanced(int done, int missing, double share) {
      if (done > told) {
        told = done;
        progress.advanced(done, missing);
      }
    }
  }

  static Location locate(SparkSession spark, String path) {
    return new FileSystems(() -> SparkTables.hadoop(spark)).locate(path);
  }
}
