package dev.wattspan.prove;

import dev.wattspan.io.Location;
import dev.wattspan.shop.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.SparkFiles;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Loads OR-Tools apart from all else, since Spark 3 brings a Protobuf that it cannot use. */
final class OrTools extends URLClassLoader {
  private static final List<String> APART =
      List.of(
          "com.google.ortools.",
          "com.google.protobuf.",
          "com.sun.jna.",
          "dev.wattspan.prove.cpsat.");

  /** A JVM can load a native library only once. */
  private static @Nullable Exact loaded;

  private OrTools(URL[] jars) {
    super(jars, OrTools.class.getClassLoader());
  }

  /** Sends a folder's jars to the executors, and returns their names. */
  static List<String> ship(SparkSession spark, Location folder) {
    List<Location> jars = jarsIn(folder);
    jars.forEach(
        jar ->
            spark.sparkContext().addFile(jar.local().map(Path::toString).orElseGet(jar::forSpark)));
    return jars.stream().map(Location::name).toList();
  }

  static List<Location> jarsIn(Location folder) {
    List<Location> jars =
        folder.isFolder()
            ? folder.list().stream().filter(file -> file.name().endsWith(".jar")).toList()
            : List.of();
    if (jars.stream().noneMatch(jar -> jar.name().startsWith("ortools-java"))) {
      throw new BadInputException(
          folder
              + ": prove needs the jars of OR-Tools, and they are not here. In a checkout, \"mvn"
              + " -Pprove validate\" puts them into target/ortools. Copy that folder here, or name"
              + " it with --ortools.");
    }
    return jars;
  }

  /** In a task, once {@link #ship} has sent these. */
  static Exact shipped(List<String> names) {
    return solver(names.stream().map(name -> Path.of(SparkFiles.get(name))).toList());
  }

  static synchronized Exact solver(List<Path> jars) {
    if (loaded == null) {
      try {
        List<URL> urls = new ArrayList<>();
        for (Path jar : jars) {
          urls.add(jar.toUri().toURL());
        }
        loaded =
            new OrTools(urls.toArray(URL[]::new))
                .loadClass("dev.wattspan.prove.cpsat.CpSat")
                .asSubclass(Exact.class)
                .getConstructor()
                .newInstance();
      } catch (IOException | ReflectiveOperationException | LinkageError e) {
        throw new BadInputException(
            "OR-Tools does not load on %s, %s: %s. Fetch its jars for that system, as in \"mvn -Pprove validate -Dortools.system=linux-aarch64\"."
                .formatted(
                    System.getProperty("os.name"),
                    System.getProperty("os.arch"),
                    Objects.requireNonNullElse(e.getCause(), e)));
      }
    }
    return loaded;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (APART.stream().noneMatch(name::startsWith)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> known = findLoadedClass(name);
      return known != null ? known : name.startsWith("dev.") ? ownClass(name) : findClass(name);
    }
  }

  private Class<?> ownClass(String name) throws ClassNotFoundException {
    try (InputStream in =
        Objects.requireNonNull(getResourceAsStream(name.replace('.', '/') + ".class"))) {
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
