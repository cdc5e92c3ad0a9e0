package dev.wattspan.bench;

import dev.wattspan.report.Report;
import dev.wattspan.results.Store;
import dev.wattspan.search.Search;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Outcome;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.shop.Model;
import dev.wattspan.sweep.ProgressListener;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/**
 * What one more run costs in a sweep, with its storing, analysis and report, beside plain threads
 * that store nothing. A smaller sweep is taken from a larger one. It is large enough to pay for all
 * that stops growing, such as generating the query's code and drawing the report's sample.
 */
final class AddedRunBenchmark {
  private static final int ROUNDS = 8;

  /** Until then the JIT still compiles what only a large sweep makes hot. */
  private static final int WARM_UPS = 5;

  /** Reading a thread's clock is a system call, so only one seed in so many is timed. */
  private static final int TIMED_EVERY = 5;

  private static final int ALPHAS = 11;
  private static final int FEW_SEEDS = 1_000;
  private static final int ADDED_SEEDS = 5_000;
  private static final double MILLIONS = ALPHAS * ADDED_SEEDS / 1e6;

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** The CPU time inside the sweeps' searches, which a change in the machine's speed hits alike. */
  private static final LongAdder SEARCH_NANOS = new LongAdder();

  private record Cost(double cpu, double clock, double searching) {
    static Cost of(Bench.Work work) throws Exception {
      SEARCH_NANOS.reset();
      double before = Bench.cpuSeconds();
      double clock = Bench.seconds(work);
      return new Cost(Bench.cpuSeconds() - before, clock, SEARCH_NANOS.doubleValue() / 1e9);
    }
  }

  private AddedRunBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    SparkSession spark = BareSpark.builder().getOrCreate();
    Rounds cpu = new Rounds();
    Rounds clock = new Rounds();
    Rounds own = new Rounds();
    for (int round = 0; round < WARM_UPS; round++) {
      sweep(spark, FEW_SEEDS + ADDED_SEEDS);
    }
    for (int round = 0; round < ROUNDS; round++) {
      Cost before = Cost.of(() -> threads(0));
      Cost many = sweep(spark, FEW_SEEDS + ADDED_SEEDS);
      Cost after = Cost.of(() -> threads(ADDED_SEEDS / 2));
      Cost few = sweep(spark, FEW_SEEDS);
      cpu.add((many.cpu - few.cpu) / MILLIONS, (before.cpu + after.cpu) / MILLIONS);
      clock.add((many.clock - few.clock) / MILLIONS, (before.clock + after.clock) / MILLIONS);
      own.add((many.cpu - few.cpu) / MILLIONS, (many.searching - few.searching) / MILLIONS);
    }
    spark.stop();
    Bench.header("An added run, in microseconds", "Wattspan", "Searches alone", "Ratio");
    cpu.print("Of CPU time", 0);
    clock.print("By the clock", 0);
    own.print("Of CPU time, beside the sweep's own searches", 0);
  }

  private static Outcome timed(Problem problem, Parameters parameters, long seed) {
    if (seed % TIMED_EVERY != 0) {
      return Search.solve(problem, parameters, seed);
    }
    long began = THREADS.getCurrentThreadCpuTime();
    Outcome outcome = Search.solve(problem, parameters, seed);
    SEARCH_NANOS.add(TIMED_EVERY * (THREADS.getCurrentThreadCpuTime() - began));
    return outcome;
  }

  private static Cost sweep(SparkSession spark, int seeds) throws Exception {
    Path folder = Files.createTempDirectory("wattspan-bench");
    String text = "seeds: " + seeds + "\nparameters: {algorithm: paper}";
    Store store = Bench.store(folder);
    Cost cost =
        Cost.of(
            () -> {
              Bench.sweep(spark, store, text, ProgressListener.SILENT, AddedRunBenchmark::timed);
              Report.write(spark, store);
            });
    Bench.delete(folder);
    return cost;
  }

  /** Half of the added runs. */
  private static void threads(int skippedSeeds) {
    Problem problem = new Problem(Bench.shop(Bench.PAPER_SHOP), Model.DEFAULT);
    Parameters[] parameters =
        IntStream.range(0, ALPHAS).mapToObj(KernelBenchmark::parameters).toArray(Parameters[]::new);
    IntStream.range(0, ALPHAS * ADDED_SEEDS / 2)
        .parallel()
        .forEach(
            run ->
                Search.solve(problem, parameters[run % ALPHAS], skippedSeeds + run / ALPHAS + 1L));
  }
}
