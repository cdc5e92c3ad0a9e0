package dev.wattspan.formats.cells;

import dev.wattspan.formats.bytes.TextFile;
import dev.wattspan.formats.words.Concept;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Heading;
import dev.wattspan.formats.words.UnitWords;
import dev.wattspan.shop.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns each list, matrix or map in a JSON file into a sheet that has its key for a name. */
public final class JsonSheets {
  private static final Pattern OPENING =
      Pattern.compile("(?:\\s*+//.*+)*+\\s*+(\\{\\s*+[\"'}/]|\\[\\s*+[\\[{\\]])");

  private static final Pattern STAMP =
      Pattern.compile("1\\d{9}(\\d{3})?|\\d{4}-\\d\\d-\\d\\d[T ]\\d.*");

  private static final int HOUR = 3600;

  private final String file;
  private final List<Grid> sheets = new ArrayList<>();

  /** From keys such as "idle_power" that have a figure for each machine. */
  private final Map<String, Map<String, String>> machines = new LinkedHashMap<>();

  private final List<String> units = new ArrayList<>();

  private JsonSheets(String file) {
    this.file = file;
  }

  public static boolean recognises(TextFile file) {
    return OPENING.matcher(file.text()).lookingAt();
  }

  public static List<Grid> read(TextFile file) {
    JsonSheets reader = new JsonSheets(file.name());
    reader.add(JsonValue.parse(file), "", "$");
    if (!reader.machines.isEmpty()) {
      Records records = new Records(file.name());
      reader.machines.values().forEach(cells -> records.add(() -> "$", cells));
      records.fill(reader.sheet("machine figures"), "$");
    }
    reader.sheets.forEach(sheet -> sheet.units.addAll(reader.units));
    return reader.sheets;
  }

  private Grid sheet(String name) {
    return Grid.addSheet(sheets, file, Grid.JSON, name, false);
  }

  private void add(JsonValue node, String name, String path) {
    if (node.isScalar()) {
      addScalar(node.cell(), name, path);
    } else if (node.keys().containsAll(List.of("columns", "data"))) {
      Grid grid = sheet(name);
      grid.add(() -> path, cells(node.items().get(node.keys().indexOf("columns"))));
      addRows(grid, node.items().get(node.keys().indexOf("data")), path + ".data");
    } else if (node.isFlat()) {
      addVector(node, name, path);
    } else if (isSeries(node)) {
      addSeries(node, name, path);
    } else if (isByColumn(node)) {
      addColumns(node, name, path);
    } else if (!isStamped(node) && holdsStamped(node)) {
      String title =
          node.keys().contains("title")
              ? node.items().get(node.keys().indexOf("title")).cell()
              : "";
      for (int i = 0; i < node.items().size(); i++) {
        JsonValue item = node.items().get(i);
        add(item, isStamped(item) && !title.isEmpty() ? title : node.key(i), path + node.step(i));
      }
    } else if (isWrapper(node)
        && (Heading.of(name).field() != Field.JOB || node.items().size() > 1)) {
      for (int i = 0; i < node.items().size(); i++) {
        add(node.items().get(i), node.key(i), path + node.step(i));
      }
    } else if (node.items().stream().allMatch(item -> item.isFlat() && !item.isObject())) {
      addRows(sheet(name), node, path);
    } else if (JsonJobs.fits(node, Heading.of(name))) {
      new JsonJobs(file, Heading.of(name)).read(node, path).fill(sheet(name), path);
    } else {
      addRecords(node, name, path);
    }
  }

  /** Its keys name parts of the file, and not jobs or machines. */
  private static boolean isWrapper(JsonValue node) {
    return node.isObject()
        && (node.items().stream().anyMatch(JsonValue::isScalar)
            || (node.items().size() == 1
                && Heading.of(node.key(0)).tag().isEmpty()
                && !node.items().get(0).isFlat())
            || node.keys().stream().map(Heading::of).anyMatch(Heading::isSure));
  }

  /** As pandas writes a table by default. */
  private static boolean isByColumn(JsonValue node) {
    JsonValue first = node.items().get(0);
    return node.keys().stream().map(Heading::of).filter(Heading::isSure).count() > 1
        && node.items().stream()
            .allMatch(
                item ->
                    item.isFlat()
                        && item.items().size() == first.items().size()
                        && item.keys().equals(first.keys()));
  }

  /** Lists of one length, of which one has seconds since 1970 or dates with times. */
  private static boolean isSeries(JsonValue node) {
    List<JsonValue> lists = node.items().stream().filter(JsonSheets::isList).toList();
    return node.isObject()
        && lists.size() > 1
        && node.items().stream().allMatch(item -> item.isScalar() || isList(item))
        && lists.stream().map(list -> list.items().size()).distinct().count() == 1
        && lists.stream().anyMatch(list -> cells(list).stream().allMatch(STAMP.asMatchPredicate()));
  }

  private static boolean isList(JsonValue node) {
    return !node.isScalar() && !node.isObject() && node.isFlat() && !node.items().isEmpty();
  }

  /** A key that has one value, such as the unit, has it in each row. */
  private void addSeries(JsonValue node, String name, String path) {
    Grid grid = sheet(name);
    grid.add(() -> path, node.keys());
    int rows = node.items().stream().mapToInt(item -> item.items().size()).max().orElse(0);
    IntStream.range(0, rows)
        .forEach(
            row ->
                grid.add(
                    () -> path + ".*[" + row + "]",
                    node.items().stream()
                        .map(item -> (item.isScalar() ? item : item.items().get(row)).cell())
                        .toList()));
  }

  private void addColumns(JsonValue node, String name, String path) {
    Grid grid = sheet(name);
    grid.add(() -> path, node.keys());
    JsonValue first = node.items().get(0);
    IntStream.range(0, first.items().size())
        .forEach(
            row ->
                grid.add(
                    () -> path + ".*" + first.step(row),
                    node.items().stream().map(column -> column.items().get(row).cell()).toList()));
  }

  private static void addRows(Grid grid, JsonValue rows, String path) {
    IntStream.range(0, rows.items().size())
        .forEach(row -> grid.add(() -> path + rows.step(row), cells(rows.items().get(row))));
  }

  private static List<String> cells(JsonValue row) {
    return row.items().stream().map(JsonValue::cell).toList();
  }

  private void addScalar(String value, String name, String path) {
    Field field = Heading.of(name).field();
    if (!UnitWords.symbol(value).isEmpty() && name.toLowerCase(Locale.ROOT).contains("unit")) {
      units.add(UnitWords.symbol(value));
    } else if (field != null && field.isBeyondShop() && field != Field.COUNT) {
      addVector(
          new JsonValue(null, List.of(), List.of(new JsonValue(value, List.of(), List.of()))),
          name,
          path);
    }
  }

  private void addVector(JsonValue node, String name, String path) {
    Field field = Heading.of(name).field();
    if (field != null && (field.isPower() || Field.OF_MACHINE.contains(field))) {
      for (int i = 0; i < node.items().size(); i++) {
        Map<String, String> cells =
            machines.computeIfAbsent(node.step(i), unused -> new LinkedHashMap<>());
        cells.put(
            node.isObject() ? "machine" : "note", node.isObject() ? node.key(i) : node.step(i));
        cells.put(name, node.items().get(i).cell());
      }
    } else if (Heading.of(name).has(Concept.UNIT) || Field.plain(name).equals("units")) {
      node.items().forEach(item -> addScalar(item.cell(), "unit", path));
    } else if (field != null && field.isBeyondShop()) {
      Grid grid = sheet(name);
      grid.add(() -> path, List.of("id", name));
      IntStream.range(0, node.items().size())
          .forEach(
              i ->
                  grid.add(
                      () -> path + node.step(i),
                      List.of(node.step(i), node.items().get(i).cell())));
    }
  }

  private void addRecords(JsonValue node, String name, String path) {
    Records records = new Records(file);
    for (int i = 0; i < node.items().size(); i++) {
      JsonValue record = node.items().get(i);
      Map<String, String> cells = new LinkedHashMap<>();
      if (node.isObject()) {
        cells.put("key", node.key(i));
      }
      for (int k = 0; k < record.items().size(); k++) {
        JsonValue value = record.items().get(k);
        if (value.isObject() && value.isFlat()) {
          for (int inner = 0; inner < value.items().size(); inner++) {
            cells.put(
                JsonJobs.qualified(record.key(k), value.key(inner)),
                value.items().get(inner).cell());
          }
        } else {
          cells.put(record.key(k), value.cell());
        }
      }
      String step = node.step(i);
      records.add(() -> path + step, cells);
    }
    records.fill(sheet(name), path);
  }

  /** A service wraps its prices in any number of objects and lists. */
  private static boolean holdsStamped(JsonValue node) {
    return node.items().stream().anyMatch(item -> isStamped(item) || holdsStamped(item));
  }

  /** Records that begin with three times an even step of at most an hour apart, and name no job. */
  private static boolean isStamped(JsonValue node) {
    if (node.isObject() || node.items().size() < 3) {
      return false;
    }
    long[] times =
        node.items().stream()
            .limit(3)
            .flatMap(
                record ->
                    record.items().stream()
                        .filter(value -> record.isObject() && value.isScalar())
                        .map(JsonValue::cell)
                        .filter(STAMP.asMatchPredicate())
                        .limit(1))
            .mapToLong(JsonSheets::seconds)
            .toArray();
    long step = times.length < 3 ? 0 : times[1] - times[0];
    return step != 0
        && Math.abs(step) <= HOUR
        && times[2] - times[1] == step
        && node.items().get(0).keys().stream()
            .map(key -> Heading.of(key).field())
            .noneMatch(field -> field == Field.JOB || field == Field.MACHINE);
  }

  /** Since 1970, or 0 where a stamp is no time. */
  private static long seconds(String stamp) {
    try {
      return stamp.matches("\\d+")
          ? Long.parseLong(stamp.substring(0, 10))
          : Moment.of(stamp, Moment.Order.YEAR).map(Moment::epochSecond).orElse(0L);
    } catch (BadInputException noSuchTime) {
      return 0;
    }
  }
}
