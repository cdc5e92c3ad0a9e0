package dev.wattspan.search.run;

import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a run ends. A search learns of the clock only through {@link #spend}, so a run that
 * is given the work of an earlier one repeats it exactly.
 */
public final class Budget {
  /**
   * A unit of work takes about so long on a core of today. Runs plan by it, so it is part of an
   * algorithm's version.
   */
  public static final double SECONDS_A_WORK = 1e-8;

  /** The clock is read after about this much work, which takes some tens of microseconds. */
  private static final long WORK_BETWEEN_READINGS = 4096;

  private final long began = System.nanoTime();
  private final long nanos;
  private final long mostWork;
  private long work;
  private long nextReading;
  private boolean spent;
  private @Nullable LongSupplier evaluations;
  private long mostEvaluations;

  private Budget(long nanos, long mostWork) {
    this.nanos = nanos;
    this.mostWork = mostWork;
  }

  /** The time that the parameters allow, from now. */
  public static Budget of(Parameters parameters) {
    return parameters.seconds() == null
        ? ofWork(Long.MAX_VALUE)
        : ofSeconds(parameters.seconds().doubleValue());
  }

  public static Budget ofSeconds(double seconds) {
    return new Budget((long) (seconds * 1e9), Long.MAX_VALUE);
  }

  /** The work that a stored run did, however long it takes. */
  public static Budget ofWork(long work) {
    return new Budget(Long.MAX_VALUE, work);
  }

  /** From now on, it is also spent once a count of evaluations reaches a limit. */
  public void limit(LongSupplier count, long most) {
    evaluations = most == Long.MAX_VALUE ? null : count;
    mostEvaluations = most;
  }

  /** As {@link #spend}, and it reads the clock, since the step before may have taken any time. */
  public boolean spendAfterUnknownWork(long operations) {
    nextReading = work;
    return spend(operations);
  }

  /** Asks for a step that visits about {@code operations} operations. A refusal is final. */
  public boolean spend(long operations) {
    if (!spent && work >= nextReading) {
      nextReading = work + WORK_BETWEEN_READINGS;
      spent = isLate();
    }
    spent |=
        work >= mostWork || (evaluations != null && evaluations.getAsLong() >= mostEvaluations);
    work += spent ? 0 : Math.max(1, operations);
    return !spent;
  }

  /**
   * Whether to break off a long step, whose whole work is not counted or is counted already. A run
   * that does so has that much more work, by which its replay finds the same place.
   *
   * @param done the step's work so far, which must be above 0 and below the whole
   */
  public boolean breaksOff(long done) {
    spent = work + done == mostWork || isLate();
    work += spent ? done : 0;
    return spent;
  }

  private boolean isLate() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the run was interrupted");
    }
    return nanos != Long.MAX_VALUE && System.nanoTime() - began >= nanos;
  }

  /** Whether a step was refused. */
  public boolean isSpent() {
    return spent;
  }

  public long work() {
    return work;
  }

  public double elapsedSeconds() {
    return Math.rint((double) (System.nanoTime() - began) / 1e3) / 1e6;
  }
}
