package dev.wattspan.cli.frame;

import dev.wattspan.io.Location;
import dev.wattspan.plan.Jars;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Where a user's classes are, for a command that has no sweep file to say it. */
public final class JarsOption {
  @Option(
      names = "--jars",
      paramLabel = "JAR",
      split = ",",
      order = 790,
      description = "The jars of your own algorithm or operators.")
  List<String> paths = new ArrayList<>();

  public List<Location> files(Action action) {
    return paths.stream().map(action::locate).toList();
  }

  public Jars read(Action action) {
    return new Jars(files(action));
  }
}
