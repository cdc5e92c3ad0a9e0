package dev.wattspan.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wattspan.Cli;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.io.SimulatedFileSystem;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a folder gives after a command was stopped half way. */
class StoppedTest {
  private static final String VARIANTS =
      "seeds: %s\nparameters: {alpha: 0.5, generations: 2}\nvariants: {%s}";
  private static final String BOTH = "a: {algorithm: paper}, b: {algorithm: nsga2}";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"create .*/staged/.*", "create .*/drafts/.*/.*"})
  void aFirstSweepGivesItsFrontSoFarAndTheFolderStaysAsItIs(String call) throws IOException {
    Plan plan = Sweeps.plan(RecoveryTest.SWEEP);
    Sweeps.run(plan, Sweeps.store(folder.resolve("whole")));
    Path stopped = folder.resolve("stopped");
    try (Watched.Watch fault = Watched.failOnce(call)) {
      assertThatThrownBy(() -> Sweeps.run(plan, Watched.store("renames", stopped)))
          .hasStackTraceContaining("planted fault");
    }
    String manifest = Files.readString(stopped.resolve("manifest.json"));

    Cli front = Cli.ok("front", stopped);
    assertThat(front.out()).startsWith("Front so far of xie2020");
    assertThat(front.err()).contains("this is the front so far");
    assertThat(Cli.ok("schedule", stopped, "--all", "--format", "csv").out())
        .isEqualTo(Cli.ok("schedule", folder.resolve("whole"), "--all", "--format", "csv").out());
    assertThat(Cli.ok("report", stopped).err()).contains("front so far");
    assertThat(stopped.resolve("manifest.json")).hasContent(manifest);
  }

  @Property(tries = 100, seed = "1")
  void theOrderHasEachMissingRunOnce(@ForAll long seed) {
    Random random = new Random(seed);
    Plan plan =
        Sweeps.plan(
            "seeds: %s\nparameters: {alpha: 0, population: {from: 2, to: %s, step: 1}}"
                .formatted(1 + random.nextInt(30), 2 + random.nextInt(40)));
    BitSet missing = new BitSet();
    IntStream.range(0, plan.runs()).filter(run -> random.nextInt(4) > 0).forEach(missing::set);
    CoveringOrder order = new CoveringOrder(plan, missing);

    assertThat(IntStream.generate(order::next).limit(missing.cardinality()).sorted().toArray())
        .isEqualTo(missing.stream().toArray());
    assertThat(order.hasNext()).isFalse();
  }

  @Test
  void anyPartOfASweepCoversAllItsValuesThoughSomeCostMore() {
    Plan plan =
        Sweeps.plan(
            "seeds: 2000\n"
                + "parameters: {algorithm: paper, alpha: [0, 0.5, 1], generations: [1000, 5000]}");
    BitSet missing = new BitSet();
    missing.set(0, plan.runs());
    int[] counts = new int[plan.configurations()];
    for (Batch batch : new PlanDealer(plan, missing, 0).deal(Integer.MAX_VALUE, 2)) {
      Arrays.stream(((Batch.Numbered) batch.runs()).numbers())
          .forEach(run -> counts[plan.configurationOf(run)]++);
      IntSummaryStatistics spread = Arrays.stream(counts).summaryStatistics();
      assertThat(spread.getMin() * 1.3).isGreaterThanOrEqualTo(spread.getMax());
    }
  }

  /**
   * A command fails at each of its changes to the folder in turn. Readers then see all of it or
   * none, and the same command finishes it.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"renames,drop", "objects,drop", "renames,merge"})
  void aChangeThatIsKilledIsWholeOrAbsent(String scheme, String command) throws IOException {
    Path start = folder.resolve("start");
    Sweeps.run(Sweeps.plan(VARIANTS.formatted(2, BOTH)), Watched.store(scheme, start));
    Sweeps.run(Sweeps.plan(VARIANTS.formatted(4, BOTH)), Sweeps.store(folder.resolve("more")));
    Sweeps.run(
        Sweeps.plan(VARIANTS.formatted(2, "a: {algorithm: paper}")),
        Sweeps.store(folder.resolve("fewer")));
    Map<String, List<String>> before = Sweeps.content(Watched.store(scheme, start));
    Map<String, List<String>> after =
        Sweeps.content(Sweeps.store(folder.resolve(command.equals("drop") ? "fewer" : "more")));
    boolean struck = true;
    for (int fatal = 0; struck; fatal += 2) {
      Path results = folder.resolve("trial" + fatal);
      FileUtils.copyDirectory(start.toFile(), results.toFile());
      AtomicInteger left = new AtomicInteger(fatal);
      try (Watched.Watch kill =
          Watched.watch(
              (call, path) -> {
                if (call.matches("rename|delete")
                    && !path.contains("_lock")
                    && left.getAndDecrement() <= 0) {
                  throw new IOException("killed");
                }
              })) {
        struck = change(command, scheme, results).status() != 0;
      }
      assertThat(Sweeps.content(FrontSoFar.of(Watched.store(scheme, results)), Tables.RUNS))
          .as("call %s", fatal)
          .isIn(before.get("runs"), after.get("runs"));
      Cli again = change(command, scheme, results);
      assertThat(again.status() == 0 || again.err().contains("unknown variant"))
          .as(again.err())
          .isTrue();
      assertThat(Sweeps.content(Watched.store(scheme, results)))
          .as("call %s", fatal)
          .isEqualTo(after);
      assertThat(Shops.at(results.resolve("runs")).list())
          .hasSameSizeAs(Watched.store(scheme, results).files(Tables.RUNS));
    }
  }

  private Cli change(String command, String scheme, Path results) {
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                command,
                scheme + "://" + results,
                "--conf",
                "spark.hadoop.wattspan.lease.seconds=0"));
    arguments.addAll(
        command.equals("drop")
            ? List.of("--variant", "b", "--yes")
            : List.of(folder.resolve("more")));
    SimulatedFileSystem.SETTINGS.forEach(
        (key, value) -> arguments.addAll(List.of("--conf", key + "=" + value)));
    return Cli.run(arguments.toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"compare --by variant", "drop --variant a"})
  void runsThatWereFinishedButNeverCommittedCount(String command) {
    Path stopped = folder.resolve("stopped");
    try (Watched.Watch fault = Watched.failOnce("create .*/staged/.*")) {
      assertThatThrownBy(
              () ->
                  Sweeps.run(
                      Sweeps.plan(VARIANTS.formatted(3, BOTH)), Watched.store("renames", stopped)))
          .hasStackTraceContaining("planted fault");
    }

    assertThat(
            Cli.ok(
                    Stream.concat(
                            Stream.of(command.split(" ", -1)),
                            Stream.of(stopped, "--format", "json"))
                        .toArray())
                .column("runs"))
        .containsOnly(3.0);
  }
}
