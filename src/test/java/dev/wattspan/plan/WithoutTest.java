package dev.wattspan.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wattspan.Cli;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.results.Columns;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.SearchMethod;
import dev.wattspan.search.run.Steering;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Setting;
import dev.wattspan.sweep.Replay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The parameter that switches methods off. */
class WithoutTest {
  private static final List<String> WORDS =
      Stream.of(SearchMethod.values()).map(SearchMethod::word).toList();
  private static final String ONE = WORDS.get(0);
  private static final String OTHER = WORDS.get(1);

  private static Parameters without(String text) {
    return Parameters.of(Map.of("without", Steering.WITHOUT.parse(text)));
  }

  @Property(seed = "1", tries = 100)
  void noSpellingChangesTheIdAndJustTheNamedMethodsAreOff(
      @ForAll @Size(min = 1, max = 6) List<SearchMethod> named) {
    Parameters plain =
        without(
            named.stream()
                .map(SearchMethod::word)
                .distinct()
                .sorted()
                .collect(Collectors.joining("+")));
    Parameters odd =
        without(
            named.stream()
                .map(method -> Setting.word(method).toUpperCase(Locale.ROOT))
                .collect(Collectors.joining(" + ")));
    assertThat(odd.configurationId("a"))
        .isEqualTo(plain.configurationId("a"))
        .isNotEqualTo(without("none").configurationId("a"));
    assertThat(Stream.of(SearchMethod.values()).filter(method -> !odd.steering().uses(method)))
        .containsExactlyInAnyOrderElementsOf(Set.copyOf(named));
  }

  @Test
  void theOrderOfTheDeclaredNamesDoesNotReachAValue() {
    assertThat(Setting.subset("s", List.of("z", "a_b"), "").parse("z+a-b")).isEqualTo("a_b+z");
  }

  @Test
  void theDefaultIsNoneAndUsesAllMethods() {
    assertThat(without("None")).isEqualTo(Parameters.of(Map.of()));
    assertThat(SearchMethod.values()).allMatch(without("none").steering()::uses);
  }

  @Test
  void aBadValueIsRefused() {
    assertThat(Cli.refusal("solve", Shops.PAPER, "--without", ONE + "+magic"))
        .contains("unknown name \"magic\"", String.join(", ", WORDS), "Join several with +");
    assertThatThrownBy(() -> Sweeps.plan("parameters: {without: [none, magic]}"))
        .hasMessageContainingAll("sweep.yaml, line 2", "unknown name \"magic\"");
    for (String text : List.of("", "+", ONE + "+", "none+" + ONE)) {
      assertThatThrownBy(() -> without(text))
          .isInstanceOf(BadInputException.class)
          .hasMessageMatching("without \".*\" (lacks a name|joins none with other names).*");
    }
  }

  @Test
  void paperIsToldThatItHasNoEffect() {
    assertThat(Cli.ok("solve", Shops.PAPER, "--algorithm", "paper", "--without", ONE).err())
        .contains("without has no effect on the algorithm paper.");
  }

  @Test
  void itIsSweptStoredAndReplayed(@TempDir Path folder) {
    Store store = Sweeps.store(folder);
    Plan plan =
        Sweeps.plan(
            "parameters: {alpha: 1, generations: 0, without: [none, %1$s, %1$s+%2$s, %2$s+%1$s]}"
                .formatted(ONE, OTHER));
    assertThat(Sweeps.run(plan, store).planned()).isEqualTo(3);
    assertThat(store.rows(Tables.RUNS))
        .allSatisfy(
            run ->
                assertThat(Replay.of(store, run.get(Columns.RUN_ID), Jars.NONE).differences())
                    .isEmpty())
        .extracting(run -> run.get(Columns.WITHOUT))
        .containsExactlyInAnyOrder("none", ONE, without(ONE + "+" + OTHER).steering().without());
    assertThat(Cli.ok("compare", folder, "--by", "without").out()).contains("none", ONE);
  }

  @Test
  void theReferenceNamesEveryMethod() throws IOException {
    assertThat(Files.readAllLines(Path.of("docs/sweep-file.md")))
        .filteredOn(line -> line.startsWith("| `without` |"))
        .singleElement()
        .asString()
        .contains(WORDS.stream().map(word -> "`" + word + "`").toList());
  }
}
