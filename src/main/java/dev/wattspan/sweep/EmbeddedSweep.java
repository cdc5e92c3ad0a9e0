package dev.wattspan.sweep;

import dev.wattspan.plan.Plan;
import dev.wattspan.results.Store;
import dev.wattspan.results.Writer;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkException;
import org.apache.spark.sql.SparkSession;

/** A sweep inside a program that lives on, and that may interrupt it. */
public final class EmbeddedSweep {
  private EmbeddedSweep() {}

  /**
   * Runs what a folder lacks, and then {@code last} while the folder is still locked. One that is
   * cancelled stores its finished runs and frees the folder before it throws.
   *
   * @param waits hears why the folder's lock takes time
   */
  public static SweepDriver.Summary run(
      Supplier<SparkSession> session,
      Plan plan,
      Store store,
      ProgressListener progress,
      Consumer<String> waits,
      Consumer<Writer> last) {
    boolean interrupted = false;
    SparkSession spark = null;
    try (Writer writer = new Writer(store, waits)) {
      try {
        writer.requireSoundRuns();
        Plan registered = writer.register(plan);
        spark = session.get();
        SweepDriver.Summary summary = new SweepDriver(spark, progress, 0).run(registered, writer);
        last.accept(writer);
        return summary;
      } finally {
        // Files cannot be written on an interrupted thread, and so the lock could not be freed.
        interrupted = Thread.interrupted();
      }
    } catch (Exception e) {
      // Spark takes an interrupt off the thread as it throws.
      interrupted |=
          causes(e)
              .anyMatch(
                  cause ->
                      cause instanceof InterruptedException
                          || cause instanceof CancellationException);
      if (!interrupted && causes(e).noneMatch(EmbeddedSweep::isCancelledJob)) {
        throw e;
      }
      CancellationException stopped =
          new CancellationException(
              "the sweep was stopped. What it finished is kept, and the same call does the rest.");
      stopped.initCause(e);
      if (spark != null) {
        keep(spark, store, stopped);
      }
      throw stopped;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static Stream<Throwable> causes(Throwable fault) {
    return Stream.iterate(fault, Objects::nonNull, Throwable::getCause);
  }

  /** PySpark cancels all jobs when a cell is interrupted, which Spark tells only by its message. */
  private static boolean isCancelledJob(Throwable fault) {
    return fault instanceof SparkException
        && String.valueOf(fault.getMessage()).matches("(?s)(\\[\\w+] )?Job \\d+ cancelled.*");
  }

  /** Where this fails, the journals stay for the next sweep. */
  private static void keep(SparkSession spark, Store store, RuntimeException cause) {
    try (Writer writer = new Writer(store, note -> {})) {
      Recovery.complete(spark, writer);
    } catch (RuntimeException e) {
      cause.addSuppressed(e);
    }
  }
}
