package dev.wattspan.search.engine;

import dev.wattspan.search.numbers.Ticks;
import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.problem.Problem;
import java.util.stream.IntStream;

/** When each job is complete on the wall, and the measures of time that follow from that. */
public final class Completions {
  private final Clock clock;
  private final int jobs;
  private final Maximum ends;

  /** With the jobs' tails. */
  private final Maximum finishes;

  private long cap = Ticks.NEVER;
  private long overshoot;

  Completions(Problem problem) {
    clock = problem.clock;
    jobs = problem.jobs;
    ends = new Maximum(jobs);
    finishes = new Maximum(jobs);
  }

  void clear() {
    ends.clear();
    finishes.clear();
    overshoot = 0;
  }

  void set(int job, long end) {
    ends.set(job, end);
    finishes.set(job, end + clock.tail(job));
    overshoot += overshoot(job);
  }

  /** The job's last operation is not placed, and it counts for nothing. */
  void unset(int job) {
    overshoot -= overshoot(job);
    ends.set(job, 0);
    finishes.set(job, 0);
  }

  public long of(int job) {
    return ends.get(job);
  }

  long lastEnd() {
    return ends.greatest();
  }

  long timeObjective() {
    return finishes.greatest();
  }

  /** Sets the time that {@link #overshoot} is measured from. */
  public void setCap(long limit) {
    cap = Math.max(0, limit);
    overshoot = IntStream.range(0, jobs).mapToLong(this::overshoot).sum();
  }

  /** How far the jobs are past the cap, together. */
  public long overshoot() {
    return overshoot;
  }

  public long overshoot(int job) {
    return Math.max(0, finishes.get(job) - cap);
  }
}
