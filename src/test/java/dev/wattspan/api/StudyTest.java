package dev.wattspan.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Sweeps;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class StudyTest {
  @TempDir Path folder;

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  @Test
  void aStudyGoesFromATuningToAPapersTableAndAnExport() {
    SparkSession spark = Sweeps.spark().newSession();
    Sweep base = Sweep.of(Shop.of("data/xie2020.csv")).alpha(0.5).evaluations(3000);
    Shop other =
        Shop.of("data/xie2020.csv")
            .option("transport", "data/xie2020-transport.csv")
            .named("trips");

    Tuning tuning =
        Wattspan.tune(
            spark,
            base.set("algorithm", "paper", "nsga2")
                .set("mutation_rate", SettingRange.of(0, 1))
                .heldOut(other),
            500,
            path("tuning"));
    assertThat(tuning.isConfirmed()).as("%s", tuning).isTrue();
    assertThat(tuning.best().first().<String>getAs("algorithm")).isEqualTo("nsga2");

    Sweep study =
        base.seeds(12)
            .variant("published", Map.of("algorithm", "paper"))
            .variant("tuned", tuning.variant())
            .reference(
                ShopTable.of("instance", "makespan", "total_energy")
                    .row("xie2020", 30, 900)
                    .row("xie2020", 90, 400));
    Results results = Wattspan.sweep(spark, study, path("study"));
    assertThat(results.table("indicators").select("ideal_energy").distinct().first().getDouble(0))
        .isEqualTo(400);
    Compare compare = Compare.by("variant").against("published");
    assertThat(results.compare(compare).first().<String>getAs("verdict")).isEqualTo("better");
    assertThat(results.perInstance(compare).count()).isEqualTo(2);

    ShopTable theirs =
        ShopTable.of("instance", "seed", "makespan", "total_energy").row("xie2020", 7, 80, 800);
    assertThat(results.importRuns(theirs, "theirs & co")).isEqualTo(1);
    assertThat(results.paperTable(compare.values("published", "theirs & co"), "latex"))
        .contains("theirs \\& co");
    assertThat(results.dropVariant("theirs & co")).isEqualTo(1);

    assertThat(results.merge(path("tuning"))).isEqualTo(tuning.results().runs().count());
    assertThat(results.export(path("export")).stream().map(words -> words.get(0)).toList())
        .containsAll(List.of("sweep", "tune"));
  }
}
