package dev.wattspan.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.shop.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepFileTest {
  @TempDir Path folder;

  @Test
  void aGridHoldsEveryCombinationOnce() {
    Plan plan =
        Sweeps.plan(
            "seeds: [7, 3, 7]\n"
                + "parameters: {alpha: {from: 0, to: 1, step: 0.1}, population: [40, 80]}\n"
                + "model: {idle: [between, horizon]}");
    assertThat(plan.runs()).isEqualTo(2 * 11 * 2 * 2);
    assertThat(
            IntStream.range(0, plan.runs())
                .mapToObj(
                    run -> plan.configuration(plan.configurationOf(run)).id() + plan.seedOf(run)))
        .doesNotHaveDuplicates();
    assertThat(
            IntStream.range(0, plan.samples())
                .mapToObj(sample -> plan.configuration(sample).parameters().alpha().doubleValue()))
        .contains(0.3, 0.7, 1.0);
  }

  @Test
  void anIdDependsOnContentAndNotOnPathOrSpelling() throws Exception {
    Files.copy(Shops.PAPER, folder.resolve("other name.csv"));
    Plan moved =
        read(
            "instances: other*.csv\n"
                + "parameters: {alpha: 0.50, mutation_rate: 5e-2, algorithm: Paper}\n"
                + "model: {facility_power: 0.0}");
    assertThat(moved.configuration(0).id())
        .isEqualTo(Sweeps.plan("parameters: {algorithm: paper, alpha: 0.5}").configuration(0).id());
  }

  @Test
  void aShopWithoutPowerRunsWithAlphaZeroAlone() {
    Shops.write(folder, "bare.fjs", "1 1\n1 1 1 5\n");
    assertThat(read("instances: [bare.fjs]").runs()).isEqualTo(1);
    assertThatThrownBy(() -> read("instances: [bare.fjs]\nparameters: {alpha: [0, 1]}"))
        .hasMessageContainingAll("no power figures", "machines table");
  }

  @Test
  void theSameShopTwiceRunsOnce() throws Exception {
    Files.copy(Shops.PAPER, folder.resolve("a.csv"));
    Files.copy(Shops.PAPER, folder.resolve("b.csv"));
    List<String> warnings = new ArrayList<>();
    Plan plan =
        SweepFile.read(
            Shops.at(Shops.write(folder, "s.yaml", "instances: ['*.csv']")), warnings::add);
    assertThat(plan.instances()).extracting(Instance::name).containsExactly("a");
    assertThat(warnings).singleElement().asString().contains("b is the same shop as a");
  }

  @Test
  void readsAFileAsWindowsSavesIt() throws Exception {
    Files.copy(Shops.PAPER, Files.createDirectory(folder.resolve("data")).resolve("shop.csv"));
    assertThat(read("\uFEFFinstances:\r\n  - .\\data\\shop.csv\r\nseeds: 2\r\n").runs())
        .isEqualTo(22);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "parameters: {populaton: 40} | line 2: unknown parameter \"populaton\". Did you mean"
            + " \"population\"?",
        "alpha: 0.5 | line 2: \"alpha\" does not belong here. Indent it under \"parameters:\"",
        "parameters: {alpha: 1.5} | line 2: alpha 1.5 is outside 0..1",
        "parameters: {alpha: {from: 0, to: 1, step: 0}} | line 2: the step of alpha is 0",
        "parameters: {alpha: {from: 0, to: 1}} | has no step",
        "parameters: {alpha: {from: 1, to: 0, step: 1}} | Swap the two",
        "parameters: {alpha: {from: 0, to: 1, step: 1e-9}} | Use a larger step",
        "parameters: {alpha: []} | the list is empty",
        "parameters: {population: 2.5} | not a whole number",
        "model: {idle: of} | unknown idle \"of\"",
        "model: {facility_power: [1000000, 0.0000001]} | too large or too fine for exact"
            + " arithmetic",
        "seeds: 0 | seeds 0 is outside",
        "seeds: 2000000000 | 22,000,000,000 runs, over the limit of 100,000,000",
        "seeds: 1\\nseeds: 2 | line 3: \"seeds\" stands twice",
        "parameters:\\n\\talpha: 1 | line 3: there is a tab here",
        "seeds: [[[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]]] | nest more than 20 deep",
        "seeds: &a [*a] | expected a single value"
      })
  void refuses(String text, String message) {
    assertThatThrownBy(() -> Sweeps.plan(text.replace("\\n", "\n").replace("\\t", "\t")))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("sweep.yaml")
        .hasMessageContaining(message);
  }

  private Plan read(String text) {
    return SweepFile.read(Shops.at(Shops.write(folder, "sweep.yaml", text)), warning -> {});
  }
}
