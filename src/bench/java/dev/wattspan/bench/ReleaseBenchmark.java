package dev.wattspan.bench;

import dev.wattspan.bench.Fronts.Pair;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Generated plants, searched by an earlier release and by this one in a fifth of the time. */
final class ReleaseBenchmark {
  private static final double SECONDS = 15;
  private static final double TIMES_AS_FAST = 5;

  private ReleaseBenchmark() {}

  static void run(Path jar) throws Exception {
    Path folder = Files.createTempDirectory("release");
    String own = System.getProperty("java.class.path");
    // The jar takes the place of this build's classes.
    String released =
        own.replace(
            Bench.HOME.resolve("target/classes") + File.pathSeparator,
            jar.toAbsolutePath() + File.pathSeparator);
    if (released.equals(own)) {
      throw new IllegalStateException("start this benchmark with bin/benchmark");
    }
    Bench.header(
        "Operations",
        "Time objective",
        "The release's hypervolume",
        "Ours",
        "Our median gap to the bound, %");
    for (int operations : new int[] {100, 300, 990, 1010, 3000}) {
      Path plant =
          GeneratedPlants.write(
              GeneratedPlants.plant(operations, true), folder.resolve(operations + ".xlsx"));
      for (String objective : List.of("makespan", "max_lateness")) {
        List<Pair> theirs = sweep(released, plant, objective, SECONDS);
        List<Pair> ours = sweep(own, plant, objective, SECONDS / TIMES_AS_FAST);
        List<List<Pair>> both = List.of(theirs, ours);
        Bench.row(
            Bench.fixed(operations, 0),
            objective,
            Bench.fixed(Fronts.hypervolume(theirs, both), 3),
            Bench.fixed(Fronts.hypervolume(ours, both), 3),
            Bench.fixed(
                Fronts.medianGap(
                    GeneratedPlants.problem(operations, true, objective),
                    ours,
                    (long) (1e8 * SECONDS * ApiSweep.ALPHAS)),
                1));
      }
    }
    Bench.delete(folder);
  }

  static List<Pair> sweep(String classPath, Path plant, String objective, double seconds)
      throws Exception {
    List<Object> command = Bench.java();
    command.addAll(List.of("-cp", classPath, ApiSweep.class.getName(), plant, objective, seconds));
    return Fronts.nonDominated(
        Bench.output(command)
            .lines()
            .filter(line -> !line.startsWith("wattspan:"))
            .map(line -> Fronts.pair(line.split(",", -1)))
            .toList());
  }
}
