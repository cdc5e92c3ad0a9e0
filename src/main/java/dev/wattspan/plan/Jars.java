package dev.wattspan.plan;

import dev.wattspan.io.Location;
import dev.wattspan.search.run.Adapters;
import dev.wattspan.search.run.Declaration;
import dev.wattspan.search.run.UserCode;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Digest;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The jars that hold users' classes. Their bytes travel with the tasks, so executors need no access
 * to the files.
 */
public final class Jars implements Serializable {
  public static final Jars NONE = new Jars(List.of());

  private static final long serialVersionUID = 1L;
  private static final int MOST_BYTES = 256 << 20;

  /**
   * By the digest of the bytes, so that a notebook never goes on with a jar that has been built
   * anew.
   */
  private static final Map<String, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  private final byte[][] contents;
  private final String id;

  public Jars(List<Location> files) {
    contents = files.stream().map(Jars::read).toArray(byte[][]::new);
    Digest digest = new Digest();
    Stream.of(contents).forEach(digest::addBytes);
    id = digest.id();
  }

  private static byte[] read(Location file) {
    byte[] bytes = file.exists() && !file.isFolder() ? file.read(MOST_BYTES) : new byte[0];
    if (bytes.length < 2 || bytes[0] != 'P' || bytes[1] != 'K') {
      throw new BadInputException(
          file
              + ": this is no jar. Make one of the compiled classes, as in \"jar cf mine.jar -C"
              + " classes .\"");
    }
    if (bytes.length == MOST_BYTES) {
      throw new BadInputException(
          file
              + ": this jar is over the limit of 256 MB. Leave Spark and Wattspan out of it, or"
              + " give it to spark-submit with --jars.");
    }
    return bytes;
  }

  /** Does some work during which this thread finds their classes. */
  public <T> T with(Supplier<T> work) {
    if (contents.length == 0) {
      return work.get();
    }
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(LOADERS.computeIfAbsent(id, unused -> loader()));
    try {
      return work.get();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private ClassLoader loader() {
    URL[] urls = new URL[contents.length];
    try {
      for (int i = 0; i < urls.length; i++) {
        Path file = Files.write(Files.createTempFile("wattspan-", ".jar"), contents[i]);
        file.toFile().deleteOnExit();
        urls[i] = file.toUri().toURL();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write a jar to the temporary folder: " + e.getMessage(), e);
    }
    return new URLClassLoader(urls, Jars.class.getClassLoader());
  }

  /** What a class says of itself, or a refusal. */
  public Declaration declare(UserCode.Role role, String className) {
    return with(() -> Adapters.get().declare(role, className));
  }
}
