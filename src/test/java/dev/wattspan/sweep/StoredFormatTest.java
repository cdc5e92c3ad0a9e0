package dev.wattspan.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Cli;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.SweepFile;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import java.io.File;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A folder as format version 1 wrote it. It is never written again. */
class StoredFormatTest {
  @TempDir Path folder;

  @Test
  void opensReplaysAndExtends() throws Exception {
    FileUtils.copyDirectory(new File("src/test/resources/format-1"), folder.toFile());
    Store store = Store.open(Shops.at(folder));
    assertThat(Cli.ok("schedule", folder, "--format", "csv").lines()).hasSize(1 + 9);
    assertThat(store.rows(Tables.RUNS))
        .hasSize(4)
        .allSatisfy(
            run -> assertThat(Replay.of(store, run.text("run_id")).differences()).isEmpty());

    String more =
        "instances: ['"
            + Path.of("data/shop.xlsx").toAbsolutePath()
            + "']\n"
            + "seeds: 2\n"
            + "parameters: {algorithm: [memetic, paper], alpha: [0, 1], generations: 2}";
    Plan plan = SweepFile.read(Shops.at(Shops.write(folder, "more.yaml", more)), warning -> {});
    assertThat(Sweeps.run(plan, store)).isEqualTo(new Sweep.Summary(8, 4, 0));
  }
}
