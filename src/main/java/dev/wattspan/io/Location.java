package dev.wattspan.io;

import dev.wattspan.shop.BadInputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;

/**
 * A file or folder on any Hadoop file system. It offers only what object stores have too: whole
 * files, listings, and moving one file at a time.
 */
public final class Location implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern URI = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*");

  private final Path path;
  private final FileSystems systems;

  Location(Path path, FileSystems systems) {
    this.path = path;
    this.systems = systems;
  }

  /** A URI, or a path as the user typed it. */
  static Location parse(String text, Path base, FileSystems systems) {
    try {
      // The three-part form keeps a colon in a file's name from being read as a scheme.
      Path path =
          URI.matcher(text).matches()
              ? new Path(text)
              : new Path(null, null, text.startsWith("/") ? text : "./" + text);
      return new Location(new Path(base, path), systems);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(BadInputException.quote(text) + " is not a path or a URI.");
    }
  }

  /** A path relative to this folder, or an absolute path or URI. */
  public Location resolve(String text) {
    if (text.startsWith("/") || URI.matcher(text).matches()) {
      return parse(text, path, systems);
    }
    return new Location(new Path(path, new Path(null, null, "./" + text)), systems);
  }

  public Location parent() {
    return path.isRoot() ? this : new Location(path.getParent(), systems);
  }

  public String name() {
    return path.getName();
  }

  /** The name without its extension. */
  public String stem() {
    return name().replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** The form that Spark reads: qualified, with nothing left that looks like a glob. */
  public String forSpark() {
    return path.toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
  }

  /** The same file for {@code java.nio}, where it is on this machine's disk. */
  public Optional<java.nio.file.Path> local() {
    return "file".equals(path.toUri().getScheme())
        ? Optional.of(java.nio.file.Path.of(path.toUri().getPath()))
        : Optional.empty();
  }

  public boolean exists() {
    return status().isPresent();
  }

  public boolean isFolder() {
    return status().map(FileStatus::isDirectory).orElse(false);
  }

  public long size() {
    return call("read", () -> system().getFileStatus(path).getLen());
  }

  /** A child of a folder and its size in bytes. */
  public record Entry(Location location, long size) {}

  /** This folder's children by name; none where it does not exist. */
  public List<Entry> entries() {
    return call(
        "list",
        () -> {
          try {
            return sorted(system().listStatus(path));
          } catch (FileNotFoundException e) {
            return List.of();
          }
        });
  }

  public List<Location> list() {
    return entries().stream().map(Entry::location).toList();
  }

  /** The files under this folder that match a glob, by name. */
  public List<Location> glob(String pattern) {
    Path glob = new Location(new Path(forSpark()), systems).resolve(pattern).path;
    FileStatus[] found = call("list", () -> systems.of(glob).globStatus(glob));
    return found == null ? List.of() : sorted(found).stream().map(Entry::location).toList();
  }

  public FSDataInputStream open() throws IOException {
    return system().open(path);
  }

  /** Creates this file and its folders. Readers may see it before it is whole. */
  public FSDataOutputStream create() throws IOException {
    return system().create(path, true);
  }

  /** The first {@code limit} bytes. */
  public byte[] read(int limit) {
    return call(
        "read",
        () -> {
          try (InputStream in =
              local().isPresent() ? Files.newInputStream(local().get()) : open()) {
            return in.readNBytes(limit);
          }
        });
  }

  /** Writes this file so that a reader sees all of it or none. */
  public void write(byte[] content) {
    Location draft = parent().resolve("." + name() + "." + UUID.randomUUID() + ".tmp");
    call(
        "write",
        () -> {
          try (OutputStream out = draft.create()) {
            out.write(content);
          }
          return true;
        });
    draft.moveTo(this);
  }

  /** Creates this file, empty. */
  public void touch() {
    call(
        "write",
        () -> {
          create().close();
          return true;
        });
  }

  /** A whole number among the Hadoop settings that reach this file. */
  public int setting(String key, int otherwise) {
    return systems.setting(key, otherwise);
  }

  /** Moves this file, replacing the target. A reader never sees a part of it. */
  public void moveTo(Location target) {
    target.call(
        "write",
        () -> {
          FileSystem system = system();
          system.mkdirs(target.path.getParent());
          if (local().isPresent()) {
            Files.move(local().get(), target.local().orElseThrow(), StandardCopyOption.ATOMIC_MOVE);
          } else if ("hdfs".equals(path.toUri().getScheme())) {
            FileContext.getFileContext(path.toUri(), system.getConf())
                .rename(path, target.path, Options.Rename.OVERWRITE);
          } else {
            system.delete(target.path, false);
            if (!system.rename(path, target.path)) {
              throw new IOException("the file system refused to move " + this + " there");
            }
          }
          return true;
        });
  }

  /** Deletes this file, or this folder with all that it holds, where it exists. */
  public void delete() {
    call("delete", () -> system().delete(path, true));
  }

  /** For messages: a local path is relative to the working folder where it lies below it. */
  @Override
  public String toString() {
    java.nio.file.Path here = java.nio.file.Path.of("").toAbsolutePath();
    return local()
        .map(file -> file.startsWith(here) && !file.equals(here) ? here.relativize(file) : file)
        .map(Object::toString)
        .orElseGet(path::toString);
  }

  private Optional<FileStatus> status() {
    return call(
        "read",
        () -> {
          try {
            return Optional.of(system().getFileStatus(path));
          } catch (FileNotFoundException e) {
            return Optional.empty();
          }
        });
  }

  private List<Entry> sorted(FileStatus[] found) {
    return Arrays.stream(found)
        .sorted(Comparator.comparing(status -> status.getPath().toString()))
        .map(status -> new Entry(new Location(status.getPath(), systems), status.getLen()))
        .toList();
  }

  private FileSystem system() throws IOException {
    return systems.of(path);
  }

  private interface Access<T> {
    T get() throws IOException;
  }

  private <T> T call(String verb, Access<T> access) {
    try {
      return access.get();
    } catch (IOException e) {
      throw failure(verb, e);
    }
  }

  /** Names this file in a failure to {@code verb} it. */
  public UncheckedIOException failure(String verb, IOException cause) {
    String reason =
        cause instanceof AccessDeniedException
            ? "permission denied"
            : String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return new UncheckedIOException("cannot " + verb + " " + this + ": " + reason, cause);
  }
}
