package dev.wattspan.api;

import dev.wattspan.formats.shops.ShopReader;
import dev.wattspan.io.FileSystems;
import dev.wattspan.io.Location;
import dev.wattspan.plan.DefaultSweep;
import dev.wattspan.plan.Instance;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.SweepFile;
import dev.wattspan.results.Store;
import dev.wattspan.results.Writer;
import dev.wattspan.sweep.Progress;
import dev.wattspan.sweep.Starts;
import dev.wattspan.sweep.Sweep;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;

/**
 * Runs sweeps and opens results on the caller's session, whose settings, views and job labels stay
 * as they are. A path is a Hadoop URI, or a path on the driver's disk. Input that the caller can
 * mend throws an {@link IllegalArgumentException} that says how.
 */
public final class Wattspan {
  private Wattspan() {}

  /**
   * Runs what a folder lacks of a sweep. A shop's own file gets the default sweep. Runs that throw
   * do not stop it: they are in {@link Results#failures}.
   */
  public static Results sweep(SparkSession spark, String sweepFile, String folder) {
    Location file = locate(spark, sweepFile);
    Plan plan =
        DefaultSweep.isShop(file)
            ? DefaultSweep.of(
                Instance.of(file.stem(), ShopReader.read(file, null, null, Wattspan::warn)),
                file,
                Map.of("file", List.of(sweepFile)))
            : SweepFile.read(file, Wattspan::warn);
    Store store = Store.at(locate(spark, folder));
    Plan started = Starts.load(plan, Wattspan::warn);
    try (Writer writer = new Writer(store, Wattspan::warn)) {
      new Sweep(spark, Progress.SILENT, 0).run(writer.register(started), writer);
    }
    return new Results(spark, store);
  }

  public static Results open(SparkSession spark, String folder) {
    return new Results(spark, Store.open(locate(spark, folder)));
  }

  private static void warn(String message) {
    System.err.println("wattspan: " + message);
  }

  private static Location locate(SparkSession spark, String path) {
    return new FileSystems(spark.sparkContext().hadoopConfiguration()).locate(path);
  }
}
