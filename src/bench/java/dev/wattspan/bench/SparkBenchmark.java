package dev.wattspan.bench;

import dev.wattspan.cli.Main;
import dev.wattspan.search.Parameters;
import dev.wattspan.search.Problem;
import dev.wattspan.search.Run;
import dev.wattspan.shop.Model;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/** What Spark costs: for a sweep of one run, and for each run that is added. Each is a new JVM. */
final class SparkBenchmark {
  private static final int ROUNDS = 3;
  private static final int FEW_SEEDS = 8_000;
  private static final int MANY_SEEDS = 28_000;

  private SparkBenchmark() {}

  static void run() throws Exception {
    Path folder = Files.createTempDirectory("wattspan-bench");
    double[] bare = new double[ROUNDS];
    double[] one = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      Path table = folder.resolve("bare" + round);
      bare[round] = Bench.seconds(() -> Bench.fork("2g", BareSpark.class, table));
      one[round] = sweep(folder, "parameters: {algorithm: paper, alpha: 0.5}");
    }
    Bench.header("", "Wattspan", "Bare", "Ratio");
    print("A sweep of one run, s", Bench.median(one), Bench.median(bare));

    double swept = 0;
    double threaded = 0;
    for (int seeds : new int[] {FEW_SEEDS, MANY_SEEDS}) {
      int sign = seeds == FEW_SEEDS ? -1 : 1;
      swept += sign * sweep(folder, "seeds: " + seeds + "\nparameters: {algorithm: paper}");
      threaded += sign * Bench.seconds(() -> Bench.fork("2g", BareThreads.class, seeds));
    }
    double added = 11.0 * (MANY_SEEDS - FEW_SEEDS) / 1e6;
    print("Each added run, microseconds", swept / added, threaded / added);
    Bench.delete(folder);
  }

  private static void print(String what, double ours, double bare) {
    Bench.row(what, Bench.fixed(ours, 1), Bench.fixed(bare, 1), Bench.fixed(ours / bare, 2));
  }

  private static double sweep(Path folder, String text) throws Exception {
    Path file = Bench.sweepFile(folder, text);
    return Bench.seconds(() -> Bench.fork("2g", Main.class, "sweep", file, "--out", file + ".out"));
  }

  /** Embedded Spark, set up as the launcher's is. */
  static SparkSession session() {
    return SparkSession.builder()
        .master("local[*]")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.driver.host", "127.0.0.1")
        .getOrCreate();
  }

  /** Writes one Parquet file and queries it once. */
  static final class BareSpark {
    private BareSpark() {}

    public static void main(String[] arguments) {
      SparkSession spark = session();
      spark.range(0, 100, 1, 1).write().parquet(arguments[0]);
      spark.read().parquet(arguments[0]).createOrReplaceTempView("numbers");
      System.out.println(spark.sql("SELECT MIN(id) FROM numbers").collectAsList());
      spark.stop();
    }
  }

  /** The runs of a sweep on every core, with nothing stored. */
  static final class BareThreads {
    private BareThreads() {}

    public static void main(String[] arguments) {
      Problem problem = new Problem(Bench.shop(Bench.PAPER_SHOP), Model.DEFAULT);
      Parameters[] parameters =
          IntStream.range(0, 11).mapToObj(KernelBenchmark::parameters).toArray(Parameters[]::new);
      System.out.println(
          IntStream.range(0, 11 * Integer.parseInt(arguments[0]))
              .parallel()
              .mapToLong(
                  run -> Run.solve(problem, parameters[run % 11], run / 11 + 1L).evaluations())
              .sum());
    }
  }
}
