package dev.wattspan.results;

import dev.wattspan.io.Location;
import dev.wattspan.shop.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The right to write to a results folder. It needs no cleaning up after a kill. */
interface Lock extends AutoCloseable {
  String FOLDER = "_lock";

  /** Throws where another writer has taken the folder over. */
  void verify();

  @Override
  void close();

  /** The system's file lock where there is one, since it ends with its process; else a lease. */
  static Lock take(Location results, String writer, Consumer<String> notes) {
    Location folder = results.resolve(FOLDER);
    Optional<Lock> local = folder.local().flatMap(path -> OnDisk.take(results, path));
    return local.orElseGet(() -> new Lease(results, writer, notes));
  }

  static BadInputException busy(Location results) {
    return new BadInputException(
        results
            + ": another command is writing to this folder. Wait for it to end, or name another"
            + " folder.");
  }

  /** A lock that the operating system holds. */
  record OnDisk(Path file, FileChannel channel) implements Lock {
    /**
     * Closing any channel to a file drops the whole process's lock, so a second is never opened.
     */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    static Optional<Lock> take(Location results, Path folder) {
      OnDisk lock = open(results, folder);
      try {
        if (lock.channel.tryLock() != null) {
          return Optional.of(lock);
        }
      } catch (IOException unsupported) {
        lock.close();
        return Optional.empty();
      }
      lock.close();
      throw busy(results);
    }

    private static OnDisk open(Location results, Path folder) {
      try {
        Files.createDirectories(folder);
        Path file = folder.toRealPath().resolve("lock");
        synchronized (HELD) {
          if (HELD.contains(file)) {
            throw busy(results);
          }
          FileChannel channel =
              FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
          HELD.add(file);
          return new OnDisk(file, channel);
        }
      } catch (IOException e) {
        throw results.failure("write to", e);
      }
    }

    @Override
    public void verify() {}

    @Override
    public void close() {
      try {
        channel.close();
      } catch (IOException e) {
        throw new UncheckedIOException("cannot unlock " + file, e);
      } finally {
        HELD.remove(file);
      }
    }
  }
}
