package dev.wattspan.results;

import dev.wattspan.io.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * A lock for file systems that have none. A writer shows that it lives by writing empty files with
 * rising numbers. Another waits to see whether they stop, so no two clocks are compared, and then
 * deletes the silent writer's claim, which that writer checks before every commit.
 */
final class Lease implements Lock {
  /** A Hadoop setting: how long a writer must be silent to count as dead. */
  static final String SECONDS = "wattspan.lease.seconds";

  private static final int DEFAULT_SECONDS = 30;
  private static final int BEATS = 6;

  private final Location results;
  private final Location folder;
  private final String writer;
  private final long beatMillis;
  private final Thread heart = new Thread(this::beat, "wattspan-lease");

  Lease(Location results, String writer, Consumer<String> notes) {
    this.results = results;
    this.writer = writer;
    folder = results.resolve(FOLDER);
    int seconds = results.setting(SECONDS, DEFAULT_SECONDS);
    beatMillis = seconds * 1000L / BEATS;
    // Waiting comes before claiming, so that a refused writer leaves no trace.
    List<String> silent = others();
    if (!silent.isEmpty()) {
      notes.accept(
          "Another command has used "
              + results
              + ". Waiting up to "
              + seconds
              + " s to see whether it still runs.");
      for (int beat = 0; beat < BEATS; beat++) {
        pause();
        if (!silent.containsAll(others())) {
          throw Lock.busy(results);
        }
      }
      silent.forEach(name -> folder.resolve(name).delete());
    }
    folder.resolve(writer + ".claim").touch();
    // Of two that claim at once, at least one sees the other.
    if (!others().isEmpty()) {
      close();
      throw Lock.busy(results);
    }
    heart.setDaemon(true);
    heart.start();
  }

  private List<String> others() {
    return folder.list().stream()
        .map(Location::name)
        .filter(name -> name.contains(".") && !name.startsWith(writer))
        .toList();
  }

  private void beat() {
    for (long beat = 1; !Thread.currentThread().isInterrupted(); beat++) {
      try {
        pause();
        folder.resolve(writer + "." + beat).touch();
        folder.resolve(writer + "." + (beat - 1)).delete();
      } catch (CancellationException closed) {
        return;
      } catch (UncheckedIOException missed) {
        // A missed beat is safe: if another writer takes over, verify says so.
      }
    }
  }

  private void pause() {
    try {
      Thread.sleep(beatMillis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while waiting on the lease");
    }
  }

  @Override
  public void verify() {
    if (!folder.resolve(writer + ".claim").exists()) {
      throw results.failure(
          "write to",
          new IOException("another command took the folder over while this one was silent"));
    }
  }

  @Override
  public void close() {
    heart.interrupt();
    try {
      heart.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    folder.list().stream().filter(file -> file.name().startsWith(writer)).forEach(Location::delete);
  }
}
