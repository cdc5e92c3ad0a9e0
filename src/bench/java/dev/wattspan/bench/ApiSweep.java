package dev.wattspan.bench;

import dev.wattspan.api.Schedule;
import dev.wattspan.api.Shop;
import dev.wattspan.api.Sweep;
import dev.wattspan.api.Wattspan;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Prints the points of six values of α. It uses only the Java API, so that it runs on the jar of
 * any release.
 */
final class ApiSweep {
  static final int ALPHAS = 6;
  private static final double WARMING_SECONDS = 2;

  private ApiSweep() {}

  /** Takes a shop's file, its time objective, the seconds of a run and its seed. */
  public static void main(String[] arguments) {
    Sweep sweep = Sweep.of(Shop.of(arguments[0])).set("time_objective", arguments[1]);
    IntStream.range(0, 2)
        .parallel()
        .forEach(end -> Wattspan.solve(sweep.alpha(0.5 * end).seconds(WARMING_SECONDS).seed(0)));
    List<Schedule> points =
        IntStream.range(0, ALPHAS)
            .parallel()
            .mapToObj(
                run ->
                    Wattspan.solve(
                        sweep
                            .alpha(run / (ALPHAS - 1.0))
                            .seconds(Double.parseDouble(arguments[2]))
                            .seed(Integer.parseInt(arguments[3]))))
            .flatMap(solution -> solution.front().stream())
            .toList();
    for (Schedule point : points) {
      System.out.println(
          point.figures().get(arguments[1]) + "," + point.figures().get("energy_cost"));
    }
  }
}
