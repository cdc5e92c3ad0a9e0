package dev.wattspan.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Processes;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.cli.Main;
import dev.wattspan.results.Store;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KillIT {
  private static final int SIGKILLED = 128 + 9;

  @TempDir Path folder;

  /** Each sweep resumes the one before, so the second and third are killed while they recover. */
  @Test
  void aDriverKilledAtSeveralMomentsLosesAndDoublesNothing() throws Exception {
    Path sweep = Shops.write(folder, "sweep.yaml", Sweeps.text(RecoveryTest.SWEEP));
    Path results = folder.resolve("results");
    Store store = RecoveryTest.faulty(results);
    String output = "";
    try (Processes processes = new Processes(folder)) {
      for (String moment :
          List.of(
              "rename .*/journals/3-.*",
              "rename .*/commits/.*",
              "rename .*/runs/part.*",
              "rename .*/front/part.*")) {
        output =
            processes
                .start(
                    Map.of(),
                    Path.of(System.getProperty("java.home"), "bin", "java"),
                    "@" + Path.of("conf/jvm.options").toAbsolutePath(),
                    "-XX:TieredStopAtLevel=1",
                    "-D" + FaultyFileSystem.FAULT + "=kill " + moment,
                    "-cp",
                    System.getProperty("java.class.path"),
                    Main.class.getName(),
                    "sweep",
                    sweep,
                    "--out",
                    "faulty://" + results,
                    "--partitions",
                    6,
                    "--master",
                    "local[2]",
                    "--conf",
                    "spark.hadoop.fs.faulty.impl=" + FaultyFileSystem.class.getName(),
                    "--conf",
                    "spark.hadoop.wattspan.lease.seconds=1")
                .finish(SIGKILLED);
        RecoveryTest.assertWhole(store);
      }
    }
    assertThat(output).containsPattern("[2-5]0 of 60 runs stored already");
    assertThat(RecoveryTest.sweep(store).reused()).isEqualTo(60);

    Store undisturbed = Sweeps.store(folder.resolve("undisturbed"));
    RecoveryTest.sweep(undisturbed);
    assertThat(Sweeps.content(store)).isEqualTo(Sweeps.content(undisturbed));
  }
}
