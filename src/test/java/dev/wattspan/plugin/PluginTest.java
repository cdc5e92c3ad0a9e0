package dev.wattspan.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Cli;
import dev.wattspan.Examples;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.plan.Jars;
import dev.wattspan.results.Columns;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.sweep.Replay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' own classes, from jars that are built here. */
class PluginTest {
  private static final String RANDOM_SEARCH =
      "while (run.hasBudget()) run.evaluate(run.randomChromosome());";

  @TempDir Path folder;

  private Cli solve(String statements, Object... flags) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "solve",
                    Shops.PAPER,
                    "--jars",
                    Examples.algorithm(folder, 1, statements),
                    "--algorithm",
                    "mine.Mine",
                    "--format",
                    "json"),
                Stream.of(flags))
            .toArray());
  }

  @Test
  void theExamplesAreSweptComparedAndReplayed() throws IOException {
    Path jar = Examples.jar(folder);
    Sweeps.swept(
        folder,
        Files.readString(Path.of("examples/own.yaml"))
            .replace("../data/xie2020.csv", "'" + Shops.PAPER + "'")
            .replace("seeds: 10", "seeds: 3"));
    Path results = folder.resolve("results");
    List<ResultRow> runs = Sweeps.store(results).rows(Tables.RUNS);

    assertThat(runs).hasSize(18).allMatch(run -> run.get(Columns.EVALUATIONS) == 5000);
    assertThat(runs)
        .extracting(run -> run.find(Columns.OPTIONS))
        .contains("{\"draws\":3}", "{\"cooling\":0.999,\"heat\":0.2}");
    assertThat(
            runs.stream()
                .map(
                    run ->
                        List.of(
                            run.get(Columns.SEED),
                            run.get(Columns.WORK),
                            run.get(Columns.OBJECTIVE)))
                .distinct())
        .hasSizeGreaterThan(12);
    Jars jars = new Jars(List.of(Shops.at(jar)));
    assertThat(runs)
        .allSatisfy(
            run ->
                assertThat(
                        Replay.of(Sweeps.store(results), run.get(Columns.RUN_ID), jars)
                            .differences())
                    .isEmpty());

    Files.delete(jar);
    assertThat(Cli.ok("compare", results, "--by", "variant", "--format", "json").column("value"))
        .contains("own crossover", "annealing, heat 0.02")
        .hasSize(6);
    assertThat(Cli.ok("compare", results, "--by", "heat", "--format", "json").column("value"))
        .containsExactlyInAnyOrder("0.02", "0.2");
    String own =
        runs.stream()
            .filter(run -> run.get(Columns.VARIANT).equals("annealing"))
            .findFirst()
            .orElseThrow()
            .get(Columns.RUN_ID);
    assertThat(Cli.refusal("replay", results, own))
        .contains("no class \"com.example.Annealing\"", "--jars");
  }

  @Test
  void aNewVersionMakesNewRunsAndNewCodeUnderTheOldOneGetsAWarning() {
    String sweep =
        Sweeps.text(
            "jars: mine.jar\n"
                + "parameters: {algorithm: mine.Mine, alpha: 0.5, evaluations: 50, options: {ants:"
                + " [1, 2]}}");
    Examples.algorithm(folder, 1, RANDOM_SEARCH);
    Sweeps.swept(folder, sweep);
    Examples.algorithm(folder, 1, "run.random().nextInt();" + RANDOM_SEARCH);
    assertThat(Sweeps.swept(folder, sweep))
        .contains("2 of 2 runs stored already", "raise its version()");
    Examples.algorithm(folder, 2, "run.random().nextInt();" + RANDOM_SEARCH);
    assertThat(Sweeps.swept(folder, sweep)).doesNotContain("stored already", "raise its version()");

    assertThat(Sweeps.store(folder.resolve("results")).rows(Tables.RUNS))
        .extracting(run -> run.get(Columns.ALGORITHM_VERSION))
        .containsExactlyInAnyOrder(1, 1, 2, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          algorithm: mine.Mine, options: {ant: 2}       | unknown option "ant". Did you mean "ants"?
          algorithm: mine.Mine, options: {ants: 2.5}    | options.ants "2.5" is not a whole number
          algorithm: mine.Mine, options: {on: maybe}    | Valid: true, false
          algorithm: mine.Other                         | there is no class "mine.Other"
          algorithm: java.lang.String                   | does not implement dev.wattspan.api.SearchAlgorithm
          algorithm: paper, mutation: mine.Mine         | does not implement dev.wattspan.api.MutationOperator
          algorithm: paper, options: {ants: 2}          | none is named
          algorithm: nsga                               | Did you mean "nsga2"?
          """)
  void whatCannotRunIsRefusedWithItsLineBeforeSparkStarts(String parameters, String message) {
    Examples.algorithm(folder, 1, RANDOM_SEARCH);
    Path file =
        Shops.write(
            folder, "bad.yaml", Sweeps.text("jars: [mine.jar]\nparameters: {" + parameters + "}"));

    assertThat(Cli.refusal("sweep", file, "--out", folder.resolve("none")))
        .contains("bad.yaml, line 3", message);
    assertThat(folder.resolve("none")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ;                                                                         | ended without a schedule
          int[] a = {}; a[1] = 0;                                                   | (Mine.java, line 7): java.lang.ArrayIndexOutOfBoundsException
          throw new AssertionError("never");                                        | AssertionError: never
          run.intOption("bees");                                                    | reads the option "bees"
          var c = run.randomChromosome(); c.choice()[2] = 9; run.evaluate(c);       | the choice of operation 2 is 9
          var c = run.randomChromosome(); run.evaluate(new Chromosome(new int[c.order().length], c.choice())); | order has job 0 more often
          run.evaluate(new Chromosome(new int[1], new int[1]));                     | order has 1 entries
          var c = run.randomChromosome(); run.offer(c.choice(), new double[c.order().length]); | cannot start at 0.0
          var c = run.randomChromosome(); var s = run.starts(c); s[0] = Double.NaN; run.offer(c.choice(), s); | start[0] is NaN
          """)
  void aFaultOfTheClassNamesItAndHasNoStackTrace(String statements, String message) {
    assertThat(solve(statements).err()).contains("mine.Mine", message).doesNotContain("\tat ");
  }

  @Test
  void explicitStartsAreKeptAndOptionsArrive() {
    String shifted =
        "var c = run.randomChromosome(); var s = run.starts(c); for (int i = 0; i < s.length; i++)"
            + " s[i] += run.intOption(\"ants\"); run.offer(c.choice(), s);";
    double plain = (Double) solve(shifted, "--option", "ants=0").column("makespan").get(0);

    assertThat(solve(shifted).column("makespan")).containsExactly(plain + 3);
  }

  @Test
  void aSearchThatIgnoresItsBudgetIsStoppedWithWhatItFound() {
    Cli endless =
        solve(
            "while (true) try { run.evaluate(run.randomChromosome()); } catch (Exception e) {}",
            "--evaluations",
            321);

    assertThat(endless.err()).contains("321 evaluations");
    assertThat(endless.out()).isEqualTo(solve(RANDOM_SEARCH, "--evaluations", 321).out());
  }

  @Test
  void aRunUnderSecondsReplays() {
    Jars jars = new Jars(List.of(Shops.at(Examples.algorithm(folder, 1, RANDOM_SEARCH))));
    Sweeps.swept(
        folder,
        Sweeps.text(
            "jars: mine.jar\nparameters: {algorithm: mine.Mine, alpha: 0.5, seconds: 0.05}"));
    Store store = Sweeps.store(folder.resolve("results"));

    assertThat(
            Replay.of(store, store.rows(Tables.RUNS).get(0).get(Columns.RUN_ID), jars)
                .differences())
        .isEmpty();
  }

  @Test
  void theClassOfTheDocsRunsAndAChangeOfAHelperGetsAWarning() throws IOException {
    String documented =
        Files.readString(Path.of("docs/own-algorithm.md"))
            .split("```java\n", -1)[1]
            .split("```", -1)[0];
    String sweep =
        Sweeps.text(
            "jars: mine.jar\nparameters: {algorithm: org.me.Climber, alpha: 0.5, evaluations: 50}");
    String source =
        documented.replace("return 1;", "return Helper.one();")
            + "class Helper { static int one() { return %s; } }";

    Examples.jarOf(folder, "Climber", source.formatted("1"));
    assertThat(Sweeps.swept(folder, sweep)).contains("1 run in");
    Examples.jarOf(folder, "Climber", source.formatted("Math.abs(1)"));
    assertThat(Sweeps.swept(folder, sweep)).contains("raise its version()");
  }
}
