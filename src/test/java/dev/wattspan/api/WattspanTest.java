package dev.wattspan.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Cli;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WattspanTest {
  @TempDir Path folder;

  /** Sixteen samples of four combinations repeat their runs. */
  @Test
  void sweepsAndAnalysesOnTheCallersSessionAndLeavesItAsItWas() {
    SparkSession spark = Sweeps.spark().newSession();
    spark.range(3).createOrReplaceTempView("points");
    spark.sparkContext().setJobDescription("mine");
    String settings = spark.conf().getAll().toString();
    String design =
        "design: lhs\n"
            + "samples: 16\n"
            + "parameters: {algorithm: paper, generations: [1, 30], elitism: {from: 0, to: 1}}\n"
            + "seeds: ";
    String out = folder.resolve("out").toString();

    Results results =
        Wattspan.sweep(
            spark, Shops.write(folder, "sweep.yaml", Sweeps.text(design + 2)).toString(), out);
    assertThat(results.runs().count()).isEqualTo(8);
    assertThat(results.table("design").join(results.runs(), "run_id").count()).isEqualTo(32);
    assertThat(results.compare("generations", "total_energy").first().<Long>getAs("runs"))
        .isEqualTo(4);
    assertThat(results.sensitivity("evaluations").first().<String>getAs("factor"))
        .isEqualTo("generations");

    Wattspan.sweep(
        spark, Shops.write(folder, "sweep.yaml", Sweeps.text(design + 3)).toString(), out);
    results = Wattspan.open(spark, out);
    assertThat(results.table("comparisons").first().<Long>getAs("runs")).isEqualTo(6);
    assertThat(
            results
                .table("effects")
                .where("metric = 'evaluations' AND other_factor IS NULL")
                .first()
                .<Long>getAs("runs"))
        .isEqualTo(24);
    assertThat(Cli.ok("sensitivity", out, "--metric", "evaluations").out())
        .contains("generations matters most to evaluations");
    assertThat(Cli.refusal("compare", out, "--by", "generation"))
        .contains("Did you mean \"generations\"?");

    assertThat(spark.conf().getAll().toString()).isEqualTo(settings);
    assertThat(spark.catalog().listTables().count()).isEqualTo(1);
    assertThat(spark.table("points").count()).isEqualTo(3);
    assertThat(spark.sparkContext().getLocalProperty("spark.job.description")).isEqualTo("mine");
    spark.sparkContext().setJobDescription(null);
  }
}
