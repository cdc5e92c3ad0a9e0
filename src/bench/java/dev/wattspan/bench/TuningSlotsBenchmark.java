package dev.wattspan.bench;

import dev.wattspan.io.Futures;
import dev.wattspan.plan.TuningFile;
import dev.wattspan.results.Writer;
import dev.wattspan.search.Search;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.run.Run;
import dev.wattspan.sweep.Solver;
import dev.wattspan.sweep.SweepDriver;
import dev.wattspan.tune.Tuner;
import dev.wattspan.tune.TuningResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.LongAdder;
import org.apache.spark.sql.SparkSession;

/** How much of a cluster's time goes to a tuning's runs, from its first task to its last commit. */
final class TuningSlotsBenchmark {
  private static final int SLOTS = 1000;
  private static final int RUNS_A_SLOT = 60;
  private static final int LEAST_MILLIS = 4000;
  private static final int SPREAD_MILLIS = 2000;
  private static final long WORK = 10_000;
  private static final LongAdder SLEPT = new LongAdder();

  private TuningSlotsBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createTempDirectory("wattspan-bench");
    Path file =
        Bench.sweepFile(
            folder,
            """
            parameters:
              algorithm: paper
              seconds: 5
              population: {from: 10, to: 100, log: true}
              crossover_rate: {from: 0, to: 1}
              mutation_rate: {from: 0, to: 1}
              selection: [roulette, tournament]
            """);
    Tuner tuner =
        new Tuner(
            TuningFile.read(Bench.FILES.locate(file.toString()), System.err::println),
            SLOTS * RUNS_A_SLOT,
            null,
            null,
            System.err::println);
    // The outcomes are real, so that candidates drop out as they would.
    Solver sleeper =
        (problem, parameters, seed) -> {
          int millis =
              LEAST_MILLIS + new Rng(31L * seed + parameters.population()).below(SPREAD_MILLIS);
          Futures.pause(millis);
          SLEPT.add(millis);
          return Search.finish(new Run(problem, parameters, seed, Budget.ofWork(WORK)));
        };
    SparkSession spark = BareSpark.builder().master("local[" + SLOTS + "]").getOrCreate();
    Phases phases = new Phases();
    try (Writer writer = new Writer(Bench.store(folder.resolve("out")), note -> {})) {
      TuningResult result = tuner.run(new SweepDriver(spark, phases, 0, sleeper), writer);
      Bench.header("Slots", "Runs", "Candidates", "Seconds", "Slots busy, %");
      Bench.row(
          Bench.fixed(SLOTS, 0),
          Bench.fixed(result.runs(), 0),
          Bench.fixed(result.candidates(), 0),
          Bench.fixed(phases.runningSeconds(), 0),
          Bench.fixed(100 * SLEPT.doubleValue() / 1000 / phases.runningSeconds() / SLOTS, 1));
    }
    spark.stop();
    Bench.delete(folder);
  }
}
