package dev.wattspan.plan;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.bytes.TextFile;
import dev.wattspan.shop.BadInputException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A node of a YAML file that knows its line. Scalars stay text, so 0.1 never becomes a double. */
final class Yaml {
  private static final int MOST_DEPTH = 20;
  private static final int MOST_CHARACTERS = 1 << 20;

  private final TextFile file;
  private final Node node;

  private Yaml(TextFile file, Node node) {
    this.file = file;
    this.node = node;
  }

  static Yaml parse(TextFile file) {
    if (file.text().length() > MOST_CHARACTERS) {
      throw new BadInputException(
          file.name()
              + ": the file is over the limit of 1 MB for a sweep file. Use ranges and globs in"
              + " place of long lists.");
    }
    String text = file.text().replace('\u00a0', ' ');
    LoadSettings settings = LoadSettings.builder().setBufferSize(MOST_CHARACTERS).build();
    try {
      int depth = 0;
      for (Event event : new Parse(settings).parseString(text)) {
        depth +=
            event instanceof CollectionStartEvent
                ? 1
                : event instanceof CollectionEndEvent ? -1 : 0;
        if (depth > MOST_DEPTH) {
          throw new BadInputException(
                  "lists and maps nest more than "
                      + MOST_DEPTH
                      + " deep. A sweep file needs far fewer levels.")
              .at(file.place(event.getStartMark().map(Mark::getLine).orElse(0) + 1));
        }
      }
      return new Compose(settings)
          .composeString(text)
          .map(root -> new Yaml(file, root))
          .orElseThrow(
              () ->
                  new BadInputException(
                      file.name()
                          + ": the file is empty. Give at least \"instances: [shop.csv]\"."));
    } catch (BadInputException e) {
      throw e;
    } catch (MarkedYamlEngineException e) {
      throw explain(file, e);
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw new BadInputException(
          file.name()
              + ": this is not valid YAML ("
              + e.getMessage()
              + "). Check that it is a sweep file.");
    }
  }

  private static BadInputException explain(TextFile file, MarkedYamlEngineException fault) {
    int index = fault.getProblemMark().map(Mark::getLine).orElse(0);
    String line = file.text().lines().skip(index).findFirst().orElse("");
    String message;
    if (line.contains("\t")) {
      message = "there is a tab here, which YAML does not allow. Use spaces.";
    } else if (line.contains("\\") && line.contains("\"")) {
      message =
          "a backslash between double quotes is an escape. Write the path with / or in single"
              + " quotes.";
    } else {
      message =
          "this is not valid YAML ("
              + fault.getProblem()
              + "). Check the indents, the brackets and the space after each colon, and quote a"
              + " value that begins with *.";
    }
    return new BadInputException(message).at(file.place(index + 1));
  }

  boolean isMap() {
    return node instanceof MappingNode;
  }

  boolean isList() {
    return node instanceof SequenceNode;
  }

  /**
   * The entries of a map whose keys must be among {@code valid}. A key with no value is a map of
   * none.
   */
  Map<String, Yaml> entries(String what, Collection<String> valid) {
    return entries(what, valid, false);
  }

  /** The entries of a map that may have any keys. */
  Map<String, Yaml> entries(String what) {
    return entries(what, List.of(), true);
  }

  private Map<String, Yaml> entries(String what, Collection<String> valid, boolean open) {
    Map<String, Yaml> entries = new LinkedHashMap<>();
    if (node instanceof ScalarNode scalar && scalar.getValue().isEmpty()) {
      return entries;
    }
    if (!(node instanceof MappingNode map)) {
      throw fault(
          "expected lines of the form \""
              + (what.equals(Keys.VARIANTS) ? "parameter" : what)
              + ": value\"."
              + (open ? "" : " Valid: " + String.join(", ", valid) + "."));
    }
    for (NodeTuple entry : map.getValue()) {
      Yaml key = new Yaml(file, entry.getKeyNode());
      String name = key.text();
      if (!open && !valid.contains(name)) {
        throw key.fault(Keys.unknown(what, name, valid));
      }
      if (entries.put(name, new Yaml(file, entry.getValueNode())) != null) {
        throw key.fault(
            quote(name) + " stands twice. Keep one, and give several values as a list: [a, b].");
      }
    }
    return entries;
  }

  /** A list's items, or a lone value as a list of one. */
  List<Yaml> items() {
    if (!(node instanceof SequenceNode list)) {
      return List.of(this);
    }
    if (list.getValue().isEmpty()) {
      throw fault("the list is empty. Give it a value, or remove the key.");
    }
    return list.getValue().stream().map(item -> new Yaml(file, item)).toList();
  }

  String text() {
    if (!(node instanceof ScalarNode scalar)) {
      throw fault("expected a single value, not a list or a map.");
    }
    String text = scalar.getValue().strip();
    if (text.isEmpty()) {
      throw fault("a value is missing. Give one, or remove the key.");
    }
    return text;
  }

  /** Converts this scalar, adding its place to a refusal. */
  <T> T read(Function<String, T> conversion) {
    String text = text();
    return placed(() -> conversion.apply(text));
  }

  /** Does some work, adding this node's place to a refusal. */
  <T> T placed(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw e.at(place());
    }
  }

  /** As texts, lists and maps of them. */
  Object plain() {
    if (node instanceof SequenceNode list) {
      return list.getValue().stream().map(item -> new Yaml(file, item).plain()).toList();
    }
    if (node instanceof ScalarNode scalar) {
      return scalar.getValue().strip();
    }
    Map<String, Object> map = new LinkedHashMap<>();
    entries("key").forEach((key, value) -> map.put(key, value.plain()));
    return map;
  }

  /** Every value within it that is neither a list nor a map. */
  Stream<Yaml> scalars() {
    return node instanceof SequenceNode list
        ? list.getValue().stream().flatMap(item -> new Yaml(file, item).scalars())
        : isMap() ? entries("key").values().stream().flatMap(Yaml::scalars) : Stream.of(this);
  }

  /** Where it begins and ends in the file, in code points. */
  List<Integer> span() {
    return List.of(
        node.getStartMark().orElseThrow().getIndex(), node.getEndMark().orElseThrow().getIndex());
  }

  String place() {
    return file.place(node.getStartMark().map(Mark::getLine).orElse(0) + 1);
  }

  BadInputException fault(String message) {
    return new BadInputException(message).at(place());
  }
}
