package dev.wattspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Processes;
import dev.wattspan.Shops;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherIT {
  private static final Path LAUNCHER = Path.of("bin/wattspan").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void runsThroughALinkFromAnyFolder() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("a link"), LAUNCHER);
    Files.copy(Shops.PAPER, folder.resolve("my shop.csv"));
    try (Processes processes = new Processes(folder)) {
      assertThat(
              processes
                  .start(Map.of(), link, "inspect", "my shop.csv", "--format", "csv")
                  .finish(0))
          .contains("my shop,6,6,24,87");
    }
  }

  @Test
  void namesAnUnsupportedJvm() throws Exception {
    Path java =
        Shops.write(
            Files.createDirectory(folder.resolve("bin")),
            "java",
            "#!/bin/sh\necho 'openjdk full version \"1.8.0_402\"' >&2\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    try (Processes processes = new Processes(folder)) {
      assertThat(
              processes.start(Map.of("JAVA_HOME", folder.toString()), LAUNCHER, "--help").finish(1))
          .hasLineCount(1)
          .contains("is Java 8", "Install Java 17");
    }
  }

  @Test
  void theJarHoldsOnlyOurOwnAndRelocatedClasses() throws Exception {
    try (JarFile jar = new JarFile("target/wattspan.jar")) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("dev/wattspan/"))
          .noneMatch(name -> name.matches(".*/(spark|scala|hadoop|jmetal|ortools)/.*"));
    }
  }
}
