package dev.wattspan.search.memetic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Shops;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.SweepFile;
import dev.wattspan.search.Problem;
import dev.wattspan.search.Run;
import dev.wattspan.shop.Decimals;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProvenFrontsTest {
  /** The runs of jobs/front.yaml, whose budget is in generations. */
  @ParameterizedTest
  @CsvSource({
    "xie2020, '', 24",
    "xie2020-switch-off, idle=switch-off, 23",
    "xie2020-transport, transport_power=0.6, 17"
  })
  void reachesTheProvenPoints(String front, String settings, int atLeast) throws Exception {
    Problem problem =
        new Problem(
            Shops.read(Shops.PAPER, front.endsWith("transport") ? Shops.TRANSPORT : null),
            Shops.model(settings));
    Plan plan = SweepFile.read(Shops.at(Path.of("jobs/front.yaml")), warning -> {});
    Set<String> found =
        IntStream.range(0, plan.runs())
            .parallel()
            .mapToObj(
                run ->
                    Run.solve(
                        problem,
                        plan.configuration(plan.configurationOf(run)).parameters(),
                        plan.seedOf(run)))
            .flatMap(outcome -> outcome.points().stream())
            .map(
                point ->
                    Decimals.text(problem.units.exactTime(point.makespan()))
                        + ","
                        + Decimals.text(problem.units.exactEnergy(point.energy())))
            .collect(Collectors.toSet());
    List<String> proven = Files.readAllLines(Shops.ORACLES.resolve(front + ".front.csv"));
    assertThat(proven.stream().filter(found::contains)).hasSizeGreaterThanOrEqualTo(atLeast);
  }
}
