package dev.wattspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Every class that our code can reach, by any path, is in the jar, in the JDK or in Spark. */
class JarClosureIT {
  private static final Path JAR = Path.of("target/wattspan.jar");

  /** Each reachable class, and one that names it. */
  private static final Map<String, String> reached = new TreeMap<>();

  @BeforeAll
  static void followReferences() {
    StringWriter out = new StringWriter();
    PrintWriter printer = new PrintWriter(out);
    assertThat(
            ToolProvider.findFirst("jdeps")
                .orElseThrow()
                .run(printer, printer, "-verbose:class", "-filter:none", JAR.toString()))
        .isZero();
    Map<String, List<String>> references = new HashMap<>();
    out.toString()
        .lines()
        .filter(line -> line.startsWith(" "))
        .map(line -> line.strip().split("\\s+", -1))
        .forEach(
            words -> references.computeIfAbsent(words[0], k -> new ArrayList<>()).add(words[2]));
    Deque<String> open = new ArrayDeque<>(references.keySet());
    open.removeIf(name -> name.startsWith("dev.wattspan.shaded."));
    while (!open.isEmpty()) {
      String from = open.remove();
      for (String to : references.getOrDefault(from, List.of())) {
        if (reached.putIfAbsent(to, from) == null) {
          open.add(to);
        }
      }
    }
    assertThat(reached).containsKey("dev.wattspan.shaded.commons.compress.archivers.zip.ZipShort");
  }

  @Test
  void onEmbeddedSpark() throws Exception {
    String classpath = Files.readString(Path.of("target/classpath")).strip();
    assertThat(missing(Stream.of(classpath.split(File.pathSeparator)).map(Path::of))).isEmpty();
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "TEST_SPARK_3", matches = ".+")
  void onSparkThree() throws Exception {
    try (Stream<Path> jars = Files.list(Path.of(System.getenv("TEST_SPARK_3"), "jars"))) {
      assertThat(missing(jars)).isEmpty();
    }
  }

  private static List<String> missing(Stream<Path> spark) throws Exception {
    List<URL> urls = new ArrayList<>();
    for (Path jar : Stream.concat(Stream.of(JAR), spark).toList()) {
      urls.add(jar.toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      return reached.keySet().stream()
          // The JVM loads no annotation that it does not find.
          .filter(name -> !name.startsWith("org.jspecify."))
          // Only prove loads these, from jars of their own.
          .filter(
              name ->
                  !reached.get(name).startsWith("dev.wattspan.prove.cpsat.")
                      || !name.startsWith("com.google."))
          .filter(name -> loader.getResource(name.replace('.', '/') + ".class") == null)
          .map(name -> name + ", named by " + reached.get(name))
          .toList();
    }
  }
}
