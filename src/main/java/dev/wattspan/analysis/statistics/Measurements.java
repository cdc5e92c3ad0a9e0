package dev.wattspan.analysis.statistics;

import dev.wattspan.plan.Design;
import dev.wattspan.plan.Plan;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One metric of every run of a plan. A run that is missing has NaN. */
public final class Measurements {
  final Plan plan;
  final Metric metric;
  final int seeds;
  private final double[] values;

  /** By configuration, summed over its seeds. */
  private final double[] seconds;

  private final double[] evaluations;

  public Measurements(Plan plan, Metric metric) {
    this.plan = plan;
    this.metric = metric;
    seeds = plan.seeds().count();
    values = new double[plan.runs()];
    seconds = new double[plan.runs() / seeds];
    evaluations = new double[seconds.length];
    Arrays.fill(values, Double.NaN);
  }

  /** Call at most once for a run, in any order. */
  public void set(int run, double value, double elapsedSeconds, double evaluated) {
    evaluations[run / seeds] += evaluated;
    values[run] = value;
    seconds[run / seeds] += elapsedSeconds;
  }

  int configurations() {
    return seconds.length;
  }

  double value(int configuration, int seed) {
    return values[configuration * seeds + seed];
  }

  /** A configuration's value under each seed. */
  double[] of(int configuration) {
    return Arrays.copyOfRange(values, configuration * seeds, (configuration + 1) * seeds);
  }

  double seconds(int configuration) {
    return seconds[configuration];
  }

  /** A configuration's runs that are not missing. */
  SeedValues series(int configuration) {
    int[] known =
        IntStream.range(0, seeds)
            .filter(seed -> !Double.isNaN(value(configuration, seed)))
            .toArray();
    SeedValues.Builder series = new SeedValues.Builder();
    for (int seed : known) {
      series.add(
          plan.seeds().get(seed),
          value(configuration, seed),
          seconds[configuration] / known.length,
          evaluations[configuration] / known.length);
    }
    return series.build();
  }

  DoubleStream all() {
    return Arrays.stream(values);
  }

  boolean isGrid() {
    return plan.design().kind() == Design.Kind.GRID;
  }
}
