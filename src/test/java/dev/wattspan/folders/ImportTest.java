package dev.wattspan.folders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Cli;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.results.Columns;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
  private static final String SWEEP =
      Sweeps.text(
          "seeds: 6\n"
              + "variants: {ours: {algorithm: paper}}\n"
              + "parameters: {alpha: 0.5, generations: 1}");

  @TempDir Path folder;
  private Path results;

  /** A good front's schedules, as if another program had found them with the seeds 0 and 7. */
  private String schedules;

  @BeforeEach
  void sweep() throws IOException {
    Sweeps.swept(folder, SWEEP);
    results = folder.resolve("results");
    Cli.ok("solve", Shops.PAPER, "--generations", 1, "--schedules", folder.resolve("solved.csv"));
    List<String> lines = Files.readAllLines(folder.resolve("solved.csv"));
    schedules =
        "instance,seed,"
            + lines.get(0)
            + "\n"
            + Stream.of(0, 7)
                .flatMap(
                    seed ->
                        lines.stream().skip(1).map(line -> "xie2020," + seed + "," + line + "\n"))
                .collect(Collectors.joining());
  }

  private Cli bring(String text, String variant) {
    return Cli.run(
        "import", results, Shops.write(folder, "theirs.csv", text), "--variant", variant);
  }

  @Test
  void schedulesPassTheCheckerJoinTheFrontAndComeOnlyOnce() {
    assertThat(bring(schedules, "theirs").err())
        .contains("2 runs", "passed the checker")
        .doesNotContain("warning");
    Store store = Sweeps.store(results);
    Set<String> imported =
        store.rows(Tables.RUNS, run -> run.get(Columns.VARIANT).equals("theirs")).stream()
            .map(run -> run.get(Columns.RUN_ID))
            .collect(Collectors.toSet());

    assertThat(store.rows(Tables.FRONT))
        .isNotEmpty()
        .allMatch(point -> imported.contains(point.get(Columns.RUN_ID)));
    assertThat(Cli.ok("replay", results, imported.iterator().next()).out())
        .contains("the checker confirms");
    assertThat(Cli.ok("compare", results, "--by", "variant", "--format", "json").column("value"))
        .containsExactly("theirs", "ours");
    assertThat(bring(schedules, "theirs").err()).contains("0 runs");
    assertThat(bring("instance,seed,makespan,total_energy\nxie2020,7,50,800", "theirs").err())
        .contains("has other points for seed 7");
    assertThat(Cli.ok("report", results).status()).isZero();
  }

  @Test
  void schedulesThatFollowEachOtherWithNoFiguresOrEndsAreToldApart() {
    bring(schedules, "whole");
    String bare =
        schedules
            .lines()
            .map(line -> line.split(",", -1))
            .map(
                cells ->
                    String.join(",", cells[0], cells[1], cells[5], cells[6], cells[7], cells[8]))
            .collect(Collectors.joining("\n"));
    assertThat(bring(bare, "bare").status()).isZero();

    assertThat(
            Cli.ok(
                    "compare",
                    results,
                    "--by",
                    "variant",
                    "--values",
                    "whole",
                    "bare",
                    "--format",
                    "json")
                .column("mean"))
        .hasSize(2)
        .satisfies(means -> assertThat(Set.copyOf(means)).hasSize(1));
  }

  @Test
  void pointsAloneAreMarkedAndNeverJoinTheFront() {
    List<String> front = Sweeps.content(Sweeps.store(results)).get("front");
    assertThat(
            bring(
                    "instance,seed,makespan,total_energy,evaluations\n"
                        + "xie2020,1,2,30,99\n"
                        + "xie2020,1,3,20,99\n"
                        + "xie2020,1,4,25,99\n",
                    "claimed")
                .err())
        .contains("line 2", "below a lower bound", "marked unchecked");
    Store store = Sweeps.store(results);

    assertThat(Sweeps.content(store).get("front")).isEqualTo(front);
    assertThat(store.rows(Tables.POINTS, point -> !point.get(Columns.CHECKED)))
        .extracting(point -> point.get(Columns.MAKESPAN))
        .containsExactly(2.0, 3.0);
    assertThat(store.rows(Tables.RUNS, run -> !run.get(Columns.CHECKED)))
        .extracting(run -> run.get(Columns.EVALUATIONS))
        .containsExactly(99L);
    assertThat(Cli.ok("compare", results, "--by", "variant", "--format", "json").column("value"))
        .containsExactly("claimed", "ours");
    assertThat(Cli.ok("report", results).status()).isZero();
    assertThat(Sweeps.swept(folder, SWEEP)).contains("6 of 6 runs stored already");
  }

  @Test
  void whatIsWrongIsRefusedWithItsPlaceAndChangesNothing() {
    Map<String, List<String>> before = Sweeps.content(Sweeps.store(results));
    Map<String, String> faults =
        Map.of(
            schedules.lines().limit(5).collect(Collectors.joining("\n")),
            "line 2: the schedule that begins here is infeasible",
            "instance,seed,makespan,total_energy\nxie2021,1,50,800",
            "line 2: unknown instance",
            "instance,makespan,total_energy\nxie2020,50,800",
            "no column \"seed\"",
            "instance,seed,makespan (h),total_energy\nxie2020,1,50,800",
            "no column \"makespan\"",
            "instance,seed,makespan,total_energy\nxie2020,1,50,800,5",
            "line 2: there are 5 cells",
            "instance,seed,makespan,total_energy\nxie2020,1.5,50,800",
            "not a whole number",
            "instance,seed,makespan,total_energy\nxie2020,1,nan,800",
            "line 2: makespan \"nan\" is not a number",
            "instance,seed,makespan,total_energy\nxie2020,1,,800",
            "line 2: makespan is empty",
            "instance,seed,job,operation,start_time\nxie2020,1,J1,1,0",
            "no column \"machine\"");
    faults.forEach(
        (text, message) ->
            assertThat(
                    Cli.refusal(
                        "import", results, Shops.write(folder, "bad.csv", text), "--variant", "x"))
                .contains("bad.csv", message));

    assertThat(bring(schedules, "ours").err()).contains("a sweep here has a variant");
    assertThat(Sweeps.content(Sweeps.store(results))).isEqualTo(before);
  }

  @Test
  void aClaimThatTheCheckerDoesNotFindGetsAWarning() {
    assertThat(bring(schedules.replaceFirst("total_energy", "idle_energy"), "theirs").err())
        .contains("the checker finds");
  }
}
