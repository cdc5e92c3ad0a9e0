package dev.wattspan.plan;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.ReadOptions;
import dev.wattspan.io.Location;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a sweep's tables are, and in whose words its messages speak.
 *
 * @param folder what its paths are relative to
 * @param held the tables in memory, by the names that stand for them
 */
record Inputs(Location folder, Map<String, Location> held, ReadOptions.Voice voice) {
  Location one(Yaml node) {
    List<Location> found = matches(node);
    if (found.size() > 1) {
      throw node.fault(quote(node.text()) + " matches several files. Name one.");
    }
    return found.get(0);
  }

  /** The files that a path or a list of paths names; none for a key that is absent. */
  List<Location> all(@Nullable Yaml node) {
    return Stream.ofNullable(node)
        .flatMap(list -> list.items().stream())
        .flatMap(item -> matches(item).stream())
        .toList();
  }

  /** A file of that very name wins over a glob. Backslashes are taken as Windows separators. */
  List<Location> matches(Yaml node) {
    Location table = held.get(node.text());
    if (table != null) {
      return List.of(table);
    }
    String path = node.text().startsWith("\\\\") ? node.text() : node.text().replace('\\', '/');
    Location file = node.read(unused -> folder.resolve(path));
    if (node.read(unused -> file.exists())) {
      return List.of(file);
    }
    List<Location> found =
        node.read(unused -> folder.glob(path)).stream().filter(each -> !each.isFolder()).toList();
    if (found.isEmpty()) {
      throw node.fault(
          "no file matches "
              + file
              + (voice == ReadOptions.Voice.SWEEP_FILE
                  ? ". Paths are relative to the sweep file's folder."
                  : ". Check the path."));
    }
    return found;
  }
}
