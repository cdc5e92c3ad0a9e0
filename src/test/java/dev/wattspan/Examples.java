package dev.wattspan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Compiles users' classes into jars. */
public final class Examples {
  private Examples() {}

  /** Those of {@code examples}, as own.jar in a folder. */
  public static Path jar(Path folder) {
    return jar(
        folder.resolve("own.jar"),
        Stream.of("Annealing", "JobCrossover", "ThriftyMutation")
            .map(name -> Path.of("examples", name + ".java"))
            .toList());
  }

  /** An algorithm {@code mine.Mine} whose search is these statements, as mine.jar. */
  public static Path algorithm(Path folder, int version, String statements) {
    return jarOf(
        folder,
        "Mine",
        """
        package mine;
        import dev.wattspan.api.*;
        public class Mine implements SearchAlgorithm {
          public int version() { return %s; }
          public java.util.Map<String, Object> options() { return java.util.Map.of("ants", 3, "word", "a b", "on", false); }
          public void search(SearchRun run) {
            %s
          }
        }
        """
            .formatted(version, statements));
  }

  /** The source of a public class of this name, as mine.jar. */
  public static Path jarOf(Path folder, String name, String source) {
    return jar(folder.resolve("mine.jar"), List.of(Shops.write(folder, name + ".java", source)));
  }

  private static Path jar(Path jar, List<Path> sources) {
    try {
      Path classes = Files.createTempDirectory(jar.getParent(), "classes");
      run(
          "javac",
          Stream.concat(
              Stream.of("-proc:none", "-cp", "target/classes", "-d", classes), sources.stream()));
      run("jar", Stream.of("cf", jar, "-C", classes, "."));
      return jar;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void run(String tool, Stream<Object> arguments) {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said);
    assertThat(
            ToolProvider.findFirst(tool)
                .orElseThrow()
                .run(out, out, arguments.map(String::valueOf).toArray(String[]::new)))
        .as("%s", said)
        .isZero();
  }
}
