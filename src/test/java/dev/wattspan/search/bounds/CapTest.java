package dev.wattspan.search.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Shops;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.SweepFile;
import dev.wattspan.search.Search;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.schedule.Point;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CapTest {
  private static final Path DATES = Path.of("src/test/resources/faults/dates").toAbsolutePath();

  @TempDir Path folder;

  /**
   * Prices end at 9720, and job A is due at 120. Both jobs take 10 kWh, which cost 0.50 EUR at
   * night. While B's date leaves A a day to wait, the cap keeps B within the prices.
   */
  @ParameterizedTest
  @CsvSource({"120, 9600", "200, 9520", "8340, 1380", "8400, 9600", "9720, 9600", "50000, 9600"})
  void aFarDueDateLeavesTheOthersTimeToWait(int due, double lateness) {
    Shops.write(folder, "jobs.csv", "job,release,due\nA,0,120\nB,0," + due);
    Path file =
        Shops.write(
            folder,
            "sweep.yaml",
            """
            instances: [{file: '%s', tariff: '%s', jobs: jobs.csv, start: '2026-03-02 06:00'}]
            model: {time_objective: max_lateness}\
            """
                .formatted(DATES.resolve("operations.csv"), DATES.resolve("prices.csv")));
    Plan.Configuration first = SweepFile.read(Shops.at(file), warning -> {}).configuration(0);
    Problem problem = first.instance().compile(first.model());

    assertThat(problem.storedTime(Cap.of(problem).time())).isEqualTo(lateness);
    List<Point> front =
        Search.solve(problem, Shops.parameters("alpha=1 generations=2"), 1).points();
    assertThat(problem.storedCost(front.get(front.size() - 1).cost())).isEqualTo(1.00);
  }
}
