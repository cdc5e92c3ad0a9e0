package dev.wattspan.bench;

import dev.wattspan.analysis.Front;
import dev.wattspan.analysis.Gaps;
import dev.wattspan.bench.Fronts.Pair;
import dev.wattspan.results.Columns;
import dev.wattspan.results.Store;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Sweeps each small plant as its sweep file says, and then proves its front with the command. */
final class ProveBenchmark {
  private static final int SECONDS = 120;
  private static final Path COMMAND = Bench.HOME.resolve("bin/wattspan").toAbsolutePath();

  private ProveBenchmark() {}

  static void plants() throws Exception {
    Bench.header(
        "Plant", "Known points", "Proven and equal", "Proven but not known", "Whole", "Seconds");
    long known = 0;
    long equal = 0;
    long others = 0;
    for (Path plant : PlantBenchmark.provenPlants()) {
      Path folder = Files.createTempDirectory("prove");
      try {
        Bench.output(
            List.of(COMMAND, "sweep", plant.resolve("sweep.yaml"), "--no-report", "--out", folder));
        double seconds =
            Bench.seconds(
                () -> Bench.output(List.of(COMMAND, "prove", folder, "--seconds", SECONDS)));
        Front front = Front.read(Store.open(Bench.FILES.locate(folder.toString()))).get(0);
        List<Pair> truth = PlantBenchmark.knownFront(plant, front.model());
        List<Pair> proven =
            front.points().stream()
                .filter(point -> point.get(Columns.PROVEN))
                .map(point -> new Pair(point.get(front.time()), point.get(front.energy())))
                .toList();
        long right = proven.stream().filter(truth::contains).count();
        Bench.row(
            plant.getFileName(),
            truth.size(),
            right,
            proven.size() - right,
            Gaps.of(front).orElseThrow().isWhole() ? "yes" : "no",
            Bench.fixed(seconds, 0));
        known += truth.size();
        equal += right;
        others += proven.size() - right;
      } finally {
        Bench.delete(folder);
      }
    }
    Bench.row("All", known, equal, others, "", "");
  }
}
