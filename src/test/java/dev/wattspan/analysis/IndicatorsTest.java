package dev.wattspan.analysis;

import static dev.wattspan.results.Columns.LEVEL;
import static dev.wattspan.results.Columns.MAKESPAN;
import static dev.wattspan.results.Columns.TOTAL_ENERGY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IndicatorsTest {
  /** The run's one point scales to (0.5, 0.5): a square of 0.6, and 0.5 from either end. */
  @Test
  void measuresARunOnTheFrontsScale() {
    assertThat(
            new Indicators(new double[] {10, 20}, new double[] {300, 100})
                .measure(run(15, 200))
                .cells()
                .subList(3, 12))
        .containsExactly(0.36, 0.5, 0.5, 10.0, 100.0, 20.0, 300.0, 21.0, 320.0);
  }

  @Test
  void aFrontOfOnePointAndNoEnergyGivesDefinedValues() {
    Indicators indicators = new Indicators(new double[] {40}, new double[] {0});
    assertThat(indicators.measure(run(40, 0)).cells().subList(3, 6))
        .containsExactly(1.21, 0.0, 0.0);
    assertThat(indicators.measure(run(44, 0)).cells().subList(3, 6)).containsExactly(1.1, 0.1, 0.1);
  }

  @Test
  void attainmentCountsTheRunsThatReachEachPoint() {
    Attainment attainment = new Attainment("c", "s", MAKESPAN, TOTAL_ENERGY);
    Attainment other = new Attainment("c", "s", MAKESPAN, TOTAL_ENERGY);
    attainment.add(run(1, 9, 4, 2));
    List.of(run(2, 5), run(3, 7, 5, 1)).forEach(other::add);
    attainment.merge(other);
    List<String> rows = new ArrayList<>();
    attainment.write(
        row ->
            rows.add(row.get(LEVEL) + " " + row.exact(MAKESPAN) + " " + row.exact(TOTAL_ENERGY)));
    assertThat(rows)
        .containsExactlyInAnyOrder(
            "best 1 9",
            "best 2 5",
            "best 4 2",
            "best 5 1",
            "median 2 9",
            "median 3 7",
            "median 4 5",
            "median 5 2",
            "worst 3 9",
            "worst 4 7",
            "worst 5 5");
  }

  @Property(tries = 200, seed = "1")
  void attainmentAgreesWithCountingEveryPoint(@ForAll long seed) {
    Random random = new Random(seed);
    List<RunFront> runs =
        Stream.generate(() -> staircase(random)).limit(1 + random.nextInt(7)).toList();
    Attainment[] parts = {
      new Attainment("c", "s", MAKESPAN, TOTAL_ENERGY),
      new Attainment("c", "s", MAKESPAN, TOTAL_ENERGY)
    };
    runs.forEach(run -> parts[random.nextInt(2)].add(run));
    List<List<Object>> rows = new ArrayList<>();
    parts[0]
        .merge(parts[1])
        .write(row -> rows.add(List.of(row.get(LEVEL), row.get(MAKESPAN), row.get(TOTAL_ENERGY))));

    List<List<Object>> expected = new ArrayList<>();
    Map.of("best", 1, "median", (runs.size() + 1) / 2, "worst", runs.size())
        .forEach(
            (level, needed) -> {
              int least = 20;
              for (int makespan = 0; makespan < 20; makespan++) {
                int before = least;
                while (reaching(runs, makespan, least - 1) >= needed) {
                  least--;
                }
                if (least < before) {
                  expected.add(List.of(level, (double) makespan, (double) least));
                }
              }
            });
    assertThat(rows).containsExactlyInAnyOrderElementsOf(expected);
  }

  private static long reaching(List<RunFront> runs, int makespan, int energy) {
    return runs.stream()
        .filter(
            run ->
                IntStream.range(0, run.makespans().length)
                    .anyMatch(i -> run.makespans()[i] <= makespan && run.energies()[i] <= energy))
        .count();
  }

  private static RunFront staircase(Random random) {
    double[] pairs = new double[2 + 2 * random.nextInt(4)];
    for (int i = 0; i < pairs.length; i += 2) {
      pairs[i] = (i == 0 ? 0 : pairs[i - 2]) + 1 + random.nextInt(4);
      pairs[i + 1] = (i == 0 ? 20 : pairs[i - 1]) - 1 - random.nextInt(4);
    }
    return run(pairs);
  }

  private static List<ResultRow> points(double... pairs) {
    List<ResultRow> points = new ArrayList<>();
    for (int i = 0; i < pairs.length; i += 2) {
      points.add(
          new ResultRow(Tables.POINTS).set(MAKESPAN, pairs[i]).set(TOTAL_ENERGY, pairs[i + 1]));
    }
    return points;
  }

  private static RunFront run(double... pairs) {
    List<ResultRow> points = points(pairs);
    return new RunFront(
        "r",
        "c",
        "s",
        MAKESPAN,
        TOTAL_ENERGY,
        points.stream().mapToDouble(point -> point.get(MAKESPAN)).toArray(),
        points.stream().mapToDouble(point -> point.get(TOTAL_ENERGY)).toArray());
  }
}
