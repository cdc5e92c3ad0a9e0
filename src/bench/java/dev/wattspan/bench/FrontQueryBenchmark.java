package dev.wattspan.bench;

import dev.wattspan.analysis.Queries;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** The front query on up to a hundred million points. */
final class FrontQueryBenchmark {
  private FrontQueryBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createTempDirectory("wattspan-bench");
    SparkSession spark = BareSpark.builder().getOrCreate();
    Bench.header("Points", "Seconds", "Seconds for a million", "Front");
    measure(spark, folder);
    spark.stop();
    Bench.delete(folder);
  }

  /** Points in 10 scenarios, scattered above a curve of 1,000 makespans, in files of 5 million. */
  private static void measure(SparkSession spark, Path folder) throws Exception {
    spark
        .range(0, 100_000_000, 1, 20)
        .selectExpr(
            "HEX(id DIV 10) AS run_id",
            "CAST(id DIV 10 % 10 AS STRING) AS scenario",
            "CAST(100 + PMOD(HASH(id), 1000) AS DOUBLE) AS makespan",
            "CAST(1000000 DIV (100 + PMOD(HASH(id), 1000)) + PMOD(HASH(id, 1), 20000) AS DOUBLE) AS"
                + " total_energy",
            "'makespan' AS time_objective",
            "DOUBLE(NULL) AS max_lateness",
            "'total_energy' AS energy_objective",
            "DOUBLE(NULL) AS energy_cost",
            "DOUBLE(NULL) AS emissions",
            "TRUE AS checked")
        .write()
        .parquet(folder.resolve("points").toString());
    spark.conf().set("spark.sql.shuffle.partitions", "8");
    List<String> files =
        Bench.FILES.locate(folder.toString()).glob("points/*.parquet").stream()
            .map(file -> file.forSpark())
            .toList();
    for (int count : new int[] {1, 5, 10, 20}) {
      spark
          .read()
          .parquet(files.subList(0, count).toArray(String[]::new))
          .createOrReplaceTempView("points");
      int[] size = new int[1];
      double seconds =
          Bench.seconds(() -> size[0] = spark.sql(Queries.text("front")).collectAsList().size());
      // The first query only warms up.
      if (count > 1) {
        Bench.row(
            Bench.fixed(5e6 * count, 0),
            Bench.fixed(seconds, 1),
            Bench.fixed(seconds / 5 / count, 3),
            size[0]);
      }
    }
  }
}
