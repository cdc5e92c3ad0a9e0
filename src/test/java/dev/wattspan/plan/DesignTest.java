package dev.wattspan.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wattspan.Sweeps;
import java.math.BigDecimal;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DesignTest {
  private static final String FACTORS =
      "\n"
          + "parameters: {alpha: {from: 0, to: 1}, population: {from: 10, to: 13}, mutation_rate:"
          + " {from: 0.001, to: 0.1, log: true}, selection: [roulette, tournament]}";

  @Property(tries = 30, seed = "1")
  void aLatinHypercubeHasOneSampleInEachStretchOfEachFactor(
      @ForAll @IntRange(min = 2, max = 300) int samples, @ForAll @IntRange(max = 99) int seed) {
    Design design =
        Sweeps.plan("design: lhs\nsamples: " + samples + "\ndesign_seed: " + seed + FACTORS)
            .design();
    for (int factor = 0; factor < 4; factor++) {
      int index = factor;
      assertThat(
              IntStream.range(0, samples)
                  .map(sample -> (int) (design.places(sample)[index] * samples))
                  .sorted()
                  .toArray())
          .isEqualTo(IntStream.range(0, samples).toArray());
    }
  }

  @Example
  void wholeNumbersAreEquallyLikelyAndALogarithmicRangeHalvesAtItsGeometricMean() {
    Design design = Sweeps.plan("design: random\nsamples: 8000" + FACTORS).design();
    Map<Object, Long> populations =
        IntStream.range(0, 8000)
            .mapToObj(sample -> design.sample(sample).get("population"))
            .collect(Collectors.groupingBy(value -> value, Collectors.counting()));
    assertThat(populations)
        .containsOnlyKeys(10, 11, 12, 13)
        .allSatisfy((value, count) -> assertThat(count).isCloseTo(2000, within(150L)));
    assertThat(
            IntStream.range(0, 8000)
                .filter(
                    sample ->
                        ((BigDecimal) design.sample(sample).get("mutation_rate")).doubleValue()
                            < 0.01)
                .count())
        .isCloseTo(4000, within(150L));
  }

  @Example
  void moreSamplesKeepTheEarlierOnesAndAnotherSeedDoesNot() {
    for (String kind : new String[] {"random", "saltelli"}) {
      Design small = Sweeps.plan("design: " + kind + "\nsamples: 8" + FACTORS).design();
      assertThat(Sweeps.plan("design: " + kind + "\nsamples: 64" + FACTORS).design().sample(7))
          .isEqualTo(small.sample(7));
      assertThat(
              Sweeps.plan("design: " + kind + "\nsamples: 8\ndesign_seed: 2" + FACTORS)
                  .design()
                  .sample(7))
          .isNotEqualTo(small.sample(7));
    }
  }
}
