package dev.wattspan.formats.cells;

import dev.wattspan.formats.words.Concept;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Heading;
import dev.wattspan.formats.words.Marks;
import dev.wattspan.formats.words.Names;
import dev.wattspan.shop.BadInputException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Flattens jobs that hold operations, which may hold options, into a row for each option. */
final class JsonJobs {
  private final String file;
  private final Heading title;
  private final Records records;

  JsonJobs(String file, Heading title) {
    this.file = file;
    this.title = title;
    records = new Records(file);
  }

  /** Whether the items hold lists of their own that are more than scalars. */
  static boolean fits(JsonValue node, Heading title) {
    return title.field() != Field.MACHINE
        && title.field() != Field.MACHINES
        && node.items().stream()
            .anyMatch(
                item ->
                    !item.isScalar()
                        && (item.isObject()
                            ? nested(item) >= 0 || isKeyedList(item)
                            : !item.isFlat()));
  }

  /** The index of an object's list of objects or of arrays, or -1. */
  private static int nested(JsonValue object) {
    return IntStream.range(0, object.items().size())
        .filter(i -> !object.items().get(i).isScalar() && !object.items().get(i).isFlat())
        .boxed()
        .min(Comparator.comparing(i -> !isOfOperations(Heading.of(object.key(i)))))
        .orElse(-1);
  }

  private static boolean isOfOperations(Heading key) {
    return key.field() == Field.OPERATION || key.field() == Field.ROUTE;
  }

  /** As in {"O1": {...}, "O2": {...}}. */
  private static boolean isKeyedList(JsonValue object) {
    return object.items().stream().noneMatch(JsonValue::isScalar)
        && object.keys().stream().map(Heading::of).noneMatch(Heading::isSure);
  }

  /**
   * An inner key as a header: "id" within "machine" is the machine's, and "M1" in "power" a power.
   */
  static String qualified(String outer, String inner) {
    Heading heading = Heading.of(inner);
    boolean plain =
        heading.field() == Field.LABEL
            || (!heading.isSure() && Heading.of(outer).isFigure())
            || heading.namesMachine();
    return plain ? outer + " " + inner : inner;
  }

  Records read(JsonValue jobs, String path) {
    Set<String> names = new HashSet<>();
    for (int j = 0; j < jobs.items().size(); j++) {
      JsonValue job = jobs.items().get(j);
      String here = path + jobs.step(j);
      Map<String, String> cells = new LinkedHashMap<>();
      if (title.field() == Field.OPERATION && !holdsOperations(job)) {
        addOperation(job, cells, here);
        continue;
      }
      boolean record = job.isObject() && !isKeyedList(job);
      cells.put("job", jobs.isObject() ? jobs.key(j) : "J" + (j + 1));
      int inner = record ? nested(job) : -1;
      if (record) {
        addOwn(job, inner, Field.JOB, cells);
      }
      if (!names.add(Names.folded(cells.getOrDefault("job", "")))) {
        throw fault(here, "an earlier job has the same id or name. Give each job its own.");
      }
      if (job.isScalar() || job.items().isEmpty() || (record && inner < 0)) {
        throw fault(here, "this job has no list of operations. Add one, or remove the job.");
      }
      addOperations(
          record ? job.items().get(inner) : job, cells, record ? here + job.step(inner) : here);
    }
    return records;
  }

  private static boolean holdsOperations(JsonValue item) {
    int inner = item.isObject() ? nested(item) : -1;
    return !item.isObject()
        || isKeyedList(item)
        || (inner >= 0 && isOfOperations(Heading.of(item.key(inner))));
  }

  /** Copies a job's or an operation's keys. The first id or name among them names it. */
  private static void addOwn(JsonValue object, int except, Field level, Map<String, String> cells) {
    boolean named = false;
    for (int i = 0; i < object.items().size(); i++) {
      Heading key = Heading.of(object.key(i));
      JsonValue value = object.items().get(i);
      boolean naming =
          key.isSure()
              && value.isScalar()
              && (key.field() == level || key.field() == Field.LABEL)
              && !key.has(Concept.TYPE);
      if (naming && !named && !value.cell().isEmpty()) {
        cells.put(level.column(), value.cell());
        named = true;
        // A step's own number says more than its place in the list.
        if (key.field() == Field.OPERATION
            && !key.has(Concept.ID)
            && value.cell().matches("\\d+")) {
          cells.put("sequence", value.cell());
        }
      } else if (value.isObject() && i != except && level == Field.JOB) {
        addInner(object.key(i), value, cells);
      } else if (!naming && i != except && !value.isObject()) {
        boolean own = key.isSure() && key.field() == Field.SEQUENCE && level == Field.OPERATION;
        cells.put(own ? "sequence" : object.key(i), value.cell());
      }
    }
  }

  private void addOperations(JsonValue operations, Map<String, String> job, String path) {
    for (int o = 0; o < operations.items().size(); o++) {
      Map<String, String> cells = new LinkedHashMap<>(job);
      cells.put("operation", operations.isObject() ? operations.key(o) : Integer.toString(o + 1));
      // An object's keys have no order, so there the names decide.
      if (!operations.isObject()) {
        cells.put("sequence", Integer.toString(o + 1));
      }
      addOperation(operations.items().get(o), cells, path + operations.step(o));
    }
  }

  private void addOperation(JsonValue operation, Map<String, String> cells, String path) {
    if (!operation.isObject()) {
      addOptions(operation, cells, path);
      return;
    }
    if (isByMachine(operation)) {
      addByMachine(Map.of("time", operation), cells, path);
      return;
    }
    boolean namesMachines =
        operation.keys().stream()
            .map(key -> Heading.of(key).field())
            .anyMatch(
                field -> field == Field.MACHINE || field == Field.MACHINES || field == Field.TIME);
    Map<String, JsonValue> maps = new LinkedHashMap<>();
    int list = -1;
    for (int i = 0; i < operation.items().size(); i++) {
      JsonValue value = operation.items().get(i);
      Heading key = Heading.of(operation.key(i));
      boolean ofMachines =
          key.isFigure() || key.field() == Field.MACHINE || key.field() == Field.MACHINES;
      if (value.isObject()
          && isByMachine(value)
          && (ofMachines || (key.field() == null && !namesMachines))) {
        maps.put(key.isFigure() ? operation.key(i) : "time", value);
      } else if (value.isObject()) {
        addInner(operation.key(i), value, cells);
      } else if (!value.isScalar()
          && !value.isFlat()
          && (key.field() == null || key.field().isOfShop())) {
        list = i;
      }
    }
    addOwn(operation, list, Field.OPERATION, cells);
    if (list >= 0) {
      addOptions(operation.items().get(list), cells, path + operation.step(list));
    } else if (maps.isEmpty()) {
      records.add(() -> path, cells);
    } else {
      cells.keySet().removeIf(key -> Heading.of(key).field() == Field.MACHINES);
      addByMachine(maps, cells, path);
    }
  }

  private static boolean isByMachine(JsonValue object) {
    return object.keys().stream().map(Heading::of).noneMatch(Heading::isSure)
        && object.items().stream()
            .allMatch(
                value ->
                    value.isObject()
                        || Numbers.isNumeric(value.cell())
                        || Marks.isMark(value.cell()));
  }

  private static void addInner(String outer, JsonValue object, Map<String, String> cells) {
    for (int i = 0; i < object.items().size(); i++) {
      JsonValue value = object.items().get(i);
      if (value.isObject()) {
        addInner(object.key(i), value, cells);
      } else {
        cells.put(qualified(outer, object.key(i)), value.cell());
      }
    }
  }

  /** From maps such as {"M1": 3, "M2": 4}, by the figure that each holds. */
  private void addByMachine(
      Map<String, JsonValue> maps, Map<String, String> operation, String path) {
    Map<String, Map<String, String>> options = new LinkedHashMap<>();
    maps.forEach(
        (figure, map) -> {
          for (int i = 0; i < map.items().size(); i++) {
            Map<String, String> cells =
                options.computeIfAbsent(map.key(i), unused -> new LinkedHashMap<>(operation));
            cells.put("machine", map.key(i));
            if (map.items().get(i).isObject()) {
              addInner("machine", map.items().get(i), cells);
            } else {
              cells.put(figure, map.items().get(i).cell());
            }
          }
        });
    options.values().forEach(cells -> records.add(() -> path, cells));
  }

  private void addOptions(JsonValue options, Map<String, String> operation, String path) {
    if (options.isScalar() || options.isFlat()) {
      addOption(options, operation, path);
      return;
    }
    for (int i = 0; i < options.items().size(); i++) {
      addOption(options.items().get(i), operation, path + options.step(i));
    }
  }

  private void addOption(JsonValue option, Map<String, String> operation, String path) {
    Map<String, String> cells = new LinkedHashMap<>(operation);
    if (option.isObject() && isByMachine(option)) {
      addByMachine(Map.of("time", option), operation, path);
      return;
    }
    if (option.isObject()) {
      addInner("machine", option, cells);
    } else if (option.isScalar() || option.items().isEmpty()) {
      cells.put("machine", option.cell());
    } else if (title.isFigure() && option.isFlat()) {
      IntStream.range(0, option.items().size())
          .forEach(machine -> cells.put("M" + machine, option.items().get(machine).cell()));
    } else if (option.isFlat() && option.items().size() == 2) {
      cells.put("machine", "(" + option.cell().replace(';', ',') + ")");
    } else {
      throw fault(
          path,
          "nothing says what these %s values are. Write each option as in {\"machine\": 0, \"time\": 5}."
              .formatted(option.items().size()));
    }
    records.add(() -> path, cells);
  }

  private BadInputException fault(String path, String message) {
    return new BadInputException(message).at(file + ", at " + path);
  }
}
