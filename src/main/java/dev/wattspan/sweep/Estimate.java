package dev.wattspan.sweep;

import dev.wattspan.plan.Jars;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.Plan.Configuration;
import dev.wattspan.results.ResultColumn;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.Store;
import dev.wattspan.search.Search;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.search.run.Budget;
import dev.wattspan.search.run.Outcome;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Run;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;

/** What the missing runs of a plan would cost, from a few of them, run here for a short time. */
public final class Estimate {
  private static final ResultColumn<Integer> RUNS = ResultColumn.integer("runs");
  private static final ResultColumn<Integer> DONE = ResultColumn.integer("done");
  private static final ResultColumn<Integer> MISSING = ResultColumn.integer("missing");
  private static final ResultColumn<Double> CORE_HOURS = ResultColumn.number("core_hours");
  private static final ResultColumn<Double> DISK_MB = ResultColumn.number("disk_mb");
  private static final ResultTable ESTIMATE =
      ResultTable.named("estimate", RUNS, DONE, MISSING, CORE_HOURS, DISK_MB);

  private static final int SAMPLES = 8;
  private static final double SAMPLE_SECONDS = 0.4;

  // Compressed sizes, from the tables of jobs/paper.yaml.
  private static final double RUN_BYTES = 35;
  private static final double POINT_BYTES = 6;
  private static final double STEP_BYTES = 22;

  private Estimate() {}

  public static ResultRow of(Supplier<SparkSession> spark, Plan plan, Store store) {
    Missing missing = Missing.of(spark, plan, store);
    Jars jars = new Jars(plan.attachments().jars());
    double measured = 0;
    double modelled = 0;
    double bytes = 0;
    BitSet costed = (BitSet) missing.runs().clone();
    costed.set(0, costed.isEmpty() && plan.rounds() > 1 ? plan.runs() : 0);
    int[] samples = PlanDealer.spread(costed, SAMPLES);
    for (int run : samples) {
      Configuration configuration = plan.configuration(plan.configurationOf(run));
      Outcome outcome = jars.with(() -> sample(configuration, plan.seedOf(run), run == samples[0]));
      measured += wholeSeconds(configuration.parameters(), outcome);
      modelled += configuration.estimatedSeconds();
      bytes +=
          RUN_BYTES + POINT_BYTES * outcome.points().size() + STEP_BYTES * outcome.trace().size();
    }
    int count = missing.runs().cardinality();
    // The samples correct the cost model, which covers runs of every size in the plan.
    double seconds =
        costed.isEmpty() ? 0 : new PlanDealer(plan, costed, 0).totalSeconds() * measured / modelled;
    // Whether later rounds are stored shows only once they are reached, so they count as missing.
    int later = missing.planned() * (plan.rounds() - 1);
    double share = (double) (count + later) / Math.max(1, costed.cardinality());
    return new ResultRow(ESTIMATE)
        .set(RUNS, missing.planned() + later)
        .set(DONE, missing.stored())
        .set(MISSING, count + later)
        .setExact(CORE_HOURS, rounded(share * seconds / 3600))
        .setExact(
            DISK_MB,
            rounded(costed.isEmpty() ? 0 : bytes / samples.length * (count + later) / 1e6));
  }

  /** Repeats a short run, and for longer on a cold JVM, so that compiled code is what is timed. */
  private static Outcome sample(Configuration configuration, int seed, boolean cold) {
    Problem problem = configuration.instance().compile(configuration.model());
    Parameters parameters = configuration.parameters();
    double limit =
        Math.min(
            SAMPLE_SECONDS,
            parameters.seconds() == null ? SAMPLE_SECONDS : parameters.seconds().doubleValue());
    Outcome outcome;
    double spent = 0;
    do {
      outcome = Search.finish(new Run(problem, parameters, seed, Budget.ofSeconds(limit)));
      spent += Math.max(1e-5, outcome.elapsedSeconds());
    } while (spent < (cold ? 3 * SAMPLE_SECONDS : SAMPLE_SECONDS / 4));
    return outcome;
  }

  private static double wholeSeconds(Parameters parameters, Outcome sample) {
    double byGenerations =
        parameters.generations() == null && parameters.evaluations() == null
            ? Double.POSITIVE_INFINITY
            : sample.elapsedSeconds()
                * Math.max(
                    1,
                    Search.work(parameters, sample.best().option().length)
                        / (double) Math.max(1, sample.work()));
    return Math.min(
        byGenerations,
        parameters.seconds() == null
            ? Double.POSITIVE_INFINITY
            : parameters.seconds().doubleValue());
  }

  private static BigDecimal rounded(double value) {
    return new BigDecimal(value, new MathContext(2));
  }
}
