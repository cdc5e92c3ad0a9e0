package dev.wattspan.search.run;

import dev.wattspan.search.bounds.Bounds;
import dev.wattspan.search.engine.Tally;
import dev.wattspan.search.schedule.Point;
import java.util.List;

/**
 * What a run found.
 *
 * @param points its non-dominated schedules, fastest first
 * @param best the one among them that is best for the run's α
 * @param objective the best point's value, on the scenario's {@link Bounds}
 * @param work what {@link Budget#ofWork} needs to repeat the run
 */
public record Outcome(
    List<Point> points,
    Point best,
    Tally tally,
    double objective,
    List<Trace.Step> trace,
    List<Double> traceSeconds,
    int generations,
    long evaluations,
    long work,
    double elapsedSeconds) {}
