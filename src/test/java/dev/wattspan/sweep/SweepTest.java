package dev.wattspan.sweep;

import static dev.wattspan.results.Columns.CAUSE;
import static dev.wattspan.results.Columns.RUN_ID;
import static dev.wattspan.results.Columns.SEED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.plan.Jars;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.SweepFile;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.search.Search;
import dev.wattspan.search.run.Parameters;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
  private static final String SMALL =
      "parameters: {algorithm: paper, generations: 10, alpha: [0, 0.5, 1]}\n";

  @TempDir Path folder;

  @Test
  void rowsAreTheSameOnAnyCoresAndPartitionsAndReplayAgrees() {
    Plan plan =
        Sweeps.plan(
            "seeds: 3\nparameters: {algorithm: ["
                + String.join(", ", Parameters.SETTINGS.get(0).choices())
                + "], generations: 2, alpha: [0, 0.3, 1]}\n"
                + "model: {idle: [between, switch-off], auxiliary_energy: 2.5}");
    Store one = Sweeps.store(folder.resolve("one"));
    Store two = Sweeps.store(folder.resolve("two [1]"));
    Sweeps.run(Sweeps.spark("local[1]"), plan, one, 1, Search::solve);
    Sweeps.run(Sweeps.spark(), plan, two, 17, Search::solve);

    assertThat(Sweeps.content(two)).isEqualTo(Sweeps.content(one));
    assertThat(two.rows(Tables.RUNS))
        .hasSize(plan.runs())
        .allSatisfy(
            run -> assertThat(Replay.of(two, run.get(RUN_ID), Jars.NONE).differences()).isEmpty());
  }

  @Test
  void aLargerSweepInAMovedFolderDoesOnlyWhatIsMissing() throws Exception {
    Sweeps.run(Sweeps.plan(SMALL + "seeds: 2"), Sweeps.store(folder.resolve("first")));
    Store moved = Sweeps.store(Files.move(folder.resolve("first"), folder.resolve("moved")));
    Plan larger = Sweeps.plan(SMALL + "seeds: 50\nmodel: {facility_power: [1, 0]}");
    assertThat(Sweeps.run(larger, moved)).isEqualTo(new SweepDriver.Summary(300, 6, 0));
    assertThat(Sweeps.run(larger, moved)).isEqualTo(new SweepDriver.Summary(300, 300, 0));

    Store fresh = Sweeps.store(folder.resolve("fresh"));
    Sweeps.run(larger, fresh);
    assertThat(Sweeps.content(moved)).isEqualTo(Sweeps.content(fresh));
  }

  @Test
  void aChangedInstanceReusesNothingAndMixesNoFronts() throws Exception {
    Path sweep = Shops.write(folder, "sweep.yaml", "instances: [shop.csv]\n" + SMALL);
    Store store = Sweeps.store(folder.resolve("results"));
    for (String time : List.of("10", "11")) {
      Shops.write(
          folder,
          "shop.csv",
          Files.readString(Shops.PAPER).replace("J1,1,M1,10,", "J1,1,M1," + time + ","));
      assertThat(Sweeps.run(SweepFile.read(Shops.at(sweep), warning -> {}), store).reused())
          .isZero();
    }
    assertThat(store.rows(Tables.SCENARIOS)).hasSize(2);
  }

  @Test
  void aRunThatThrowsIsRecordedAndTriedAgain() {
    Plan plan = Sweeps.plan(SMALL + "seeds: 3");
    Store store = Sweeps.store(folder);
    Solver failing =
        (problem, parameters, seed) -> {
          if (seed == 2) {
            throw new IllegalStateException("planted");
          }
          return Search.solve(problem, parameters, seed);
        };
    assertThat(Sweeps.run(Sweeps.spark(), plan, store, 0, failing))
        .isEqualTo(new SweepDriver.Summary(9, 0, 3));
    assertThat(store.rows(Tables.FAILURES))
        .hasSize(3)
        .allMatch(row -> row.get(SEED) == 2 && row.get(CAUSE).contains("planted"));

    assertThat(Sweeps.run(plan, store)).isEqualTo(new SweepDriver.Summary(9, 6, 0));
    assertThat(store.rows(Tables.FAILURES)).isEmpty();
    assertThat(store.count(Tables.RUNS)).isEqualTo(9);
  }

  @Test
  void tasksAreEvenAlthoughRunsDifferAHundredfold() {
    Plan plan =
        Sweeps.plan("seeds: 20000\nparameters: {algorithm: paper, generations: [100, 10000]}");
    BitSet missing = new BitSet();
    missing.set(0, plan.runs());
    List<Batch> batches = new PlanDealer(plan, missing, 0).deal(Integer.MAX_VALUE, 100);

    assertThat(
            batches.stream()
                .flatMapToInt(batch -> Arrays.stream(((Batch.Numbered) batch.runs()).numbers()))
                .sorted()
                .toArray())
        .isEqualTo(missing.stream().toArray());
    double total = batches.stream().mapToDouble(batch -> batch.estimatedSeconds()).sum();
    double[] busy = new double[100];
    for (Batch batch : batches) {
      busy[0] += batch.estimatedSeconds();
      Arrays.sort(busy);
    }
    assertThat(total / 100 / busy[99]).isGreaterThan(0.97);
  }
}
