package dev.wattspan.folders;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wattspan.formats.bytes.TextFile;
import dev.wattspan.formats.cells.CsvText;
import dev.wattspan.formats.shops.PlainForm;
import dev.wattspan.io.Location;
import dev.wattspan.plan.Instance;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.Reference;
import dev.wattspan.plan.Request;
import dev.wattspan.plan.SweepFile;
import dev.wattspan.plan.SweepText;
import dev.wattspan.results.Columns;
import dev.wattspan.results.PackedSchedule;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Store;
import dev.wattspan.results.StoredSweep;
import dev.wattspan.results.SweepLog;
import dev.wattspan.results.Tables;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.run.Start;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Figures;
import dev.wattspan.shop.Placement;
import dev.wattspan.shop.Setting;
import dev.wattspan.shop.Shop;
import dev.wattspan.shop.Sketch;
import dev.wattspan.sweep.Starts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes every sweep of a folder with its inputs in the plain form, so that it can be run again
 * anywhere. It only reads the folder, and needs no Spark.
 */
public final class Export {
  /**
   * It stands in the target until all is written, and lets the same call finish one that was
   * killed.
   */
  private static final String UNFINISHED = "_unfinished";

  private final Store store;
  private final SweepLog log;
  private final Location target;
  private final long[] runIds;
  private final Set<String> taken = new HashSet<>();

  /** By instance id: the keys that name its files. */
  private final Map<String, Map<String, Object>> shops = new HashMap<>();

  private final Map<String, String> starts = new HashMap<>();
  private final List<List<String>> commands = new ArrayList<>();

  private Export(Store store, Location target) {
    this.store = store;
    log = new SweepLog(store);
    this.target = target;
    runIds = store.runIds();
  }

  /**
   * Returns the arguments of the commands that make the results again, in their order, with paths
   * from the target.
   */
  public static List<List<String>> run(Store store, Location target) {
    if (target.exists()
        && (!target.isFolder()
            || (!target.list().isEmpty() && !target.resolve(UNFINISHED).exists()))) {
      throw new BadInputException(target + ": this exists already. Name a new or empty folder.");
    }
    store.packs();
    target.resolve(UNFINISHED).touch();
    Export export = new Export(store, target);
    List<StoredSweep> sweeps = new ArrayList<>(store.manifest().sweeps());
    Collections.reverse(sweeps);
    sweeps.stream().filter(sweep -> !sweep.isStandIn()).forEach(export::write);
    store.manifest().imports().forEach(export::writeImport);
    if (store.manifest().isOfOlderFormat()) {
      store.warn(
          store.folder()
              + ": an earlier release wrote this folder, and kept only its latest sweep. Any others"
              + " cannot be exported.");
    }
    target.resolve(UNFINISHED).delete();
    return export.commands;
  }

  /** A name that every file system takes, and that no other file here has in any letter case. */
  private String fileName(String folder, String name, String ending) {
    String safe = name.replaceAll("[^A-Za-z0-9_-]+", "-").replaceAll("^-+|-+$", "");
    String stem =
        folder + (safe.isEmpty() ? "unnamed" : safe.substring(0, Math.min(safe.length(), 80)));
    String path = stem + ending;
    for (int copy = 2; !taken.add(path.toLowerCase(Locale.ROOT)); copy++) {
      path = stem + "-" + copy + ending;
    }
    return path;
  }

  private String table(
      String folder, String name, List<String> columns, List<List<@Nullable Object>> rows) {
    String path = fileName(folder, name, ".csv");
    target.resolve(path).overwrite(CsvText.bytes(columns, rows));
    return path;
  }

  private void write(StoredSweep sweep) {
    Plan plan = log.plan(sweep);
    String stem =
        sweep.file().equals(Request.NAME)
            ? "sweep"
            : SweepText.withoutFolders("/" + sweep.file()).replaceFirst("(?<=.)\\.[^.]*$", "");
    StoredSweep.Tuned tuning = sweep.tuning();
    if (tuning != null
        && store
            .manifest()
            .instances()
            .keySet()
            .containsAll(
                Stream.concat(tuning.raced().stream(), tuning.heldOut().stream()).toList())) {
      Map<String, Object> keys = keys(tuning.text(), tuning.raced(), plan, "../");
      keys.computeIfPresent("held_out", (key, files) -> items(tuning.heldOut(), plan, "../"));
      String path = fileName("tune/", stem, ".yaml");
      target.resolve(path).write(SweepText.of(keys).getBytes(UTF_8));
      commands.add(
          List.of(
              "tune",
              path,
              "--runs",
              String.valueOf(tuning.runs()),
              "--metric",
              tuning.metric(),
              "--seed",
              String.valueOf(tuning.seed()),
              "--out",
              "results"));
    }
    Map<String, Object> keys = keys(sweep.text(), sweep.instances(), plan, "");
    if (keys.get("variants") instanceof Map<?, ?> variants) {
      variants.keySet().removeIf(name -> sweep.droppedVariants().contains(name.toString()));
    }
    String path = fileName("", stem, ".yaml");
    String text = SweepText.of(keys);
    verify(plan, text, path);
    target.resolve(path).write(text.getBytes(UTF_8));
    commands.add(List.of("sweep", path, "--out", "results"));
    warn(plan, path);
  }

  private Map<String, Object> keys(String text, List<String> instances, Plan plan, String up) {
    Map<String, Object> keys = SweepText.keys(text);
    keys.put("instances", items(instances, plan, up));
    keys.remove("start_from");
    keys.remove("reference");
    Reference reference = log.reference();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    List<String> figures =
        reference.points().values().stream()
            .flatMap(List::stream)
            .flatMap(point -> point.figures().keySet().stream())
            .distinct()
            .toList();
    for (Instance instance : plan.instances()) {
      reference
          .points()
          .getOrDefault(instance.id(), List.of())
          .forEach(
              point -> {
                List<@Nullable Object> row =
                    new ArrayList<>(List.of(instance.name(), point.scenario()));
                figures.forEach(figure -> row.add(point.figures().get(figure)));
                rows.add(row);
              });
    }
    if (!rows.isEmpty()) {
      keys.put(
          "reference",
          up
              + table(
                  "references/",
                  "fronts",
                  Stream.concat(Stream.of("instance", "scenario"), figures.stream()).toList(),
                  rows));
    }
    keys.computeIfPresent(
        "jars",
        (key, jars) ->
            (jars instanceof List<?> several ? several : List.of(jars))
                .stream().map(jar -> up + SweepText.withoutFolders("/" + jar)).toList());
    return keys;
  }

  private List<Object> items(List<String> ids, Plan plan, String up) {
    return ids.stream()
        .<Object>map(
            id -> {
              Map<String, Object> item =
                  new LinkedHashMap<>(
                      shops.computeIfAbsent(id, unused -> writeShop(log.instance(id))));
              Optional.ofNullable(plan.starts().get(id))
                  .ifPresent(
                      start ->
                          item.put(
                              "start_from",
                              starts.computeIfAbsent(
                                  id + start.id(), unused -> writeStart(log.instance(id), start))));
              item.replaceAll(
                  (key, value) ->
                      List.of("name", "start", "zone").contains(key) ? value : up + value);
              return item;
            })
        .toList();
  }

  private Map<String, Object> writeShop(Instance instance) {
    Map<String, Object> keys = new LinkedHashMap<>();
    PlainForm operations = PlainForm.operations(instance.shop());
    keys.put("file", table("shops/", instance.name(), operations.columns(), operations.rows()));
    keys.put("name", instance.name());
    PlainForm.beside(instance.shop())
        .forEach(
            (key, beside) -> {
              if (!beside.rows().isEmpty()) {
                keys.put(
                    key,
                    table("shops/", instance.name() + "-" + key, beside.columns(), beside.rows()));
              }
            });
    PlainForm settings = PlainForm.settings(instance.shop());
    settings
        .rows()
        .forEach(
            row ->
                IntStream.range(0, row.size())
                    .filter(i -> !String.valueOf(row.get(i)).isEmpty())
                    .forEach(i -> keys.put(settings.columns().get(i), String.valueOf(row.get(i)))));
    return keys;
  }

  private String writeStart(Instance instance, Start start) {
    Shop shop = instance.shop();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int number = 0; number < start.schedules().size(); number++) {
      Sketch sketch = start.schedules().get(number);
      int index = 0;
      for (Shop.Job job : shop.jobs()) {
        for (Shop.Operation operation : job.operations()) {
          int machine = sketch.machine()[index];
          double time = sketch.start()[index++];
          if (!Double.isNaN(time)) {
            rows.add(
                Arrays.asList(
                    "plan " + (number + 1),
                    job.name(),
                    operation.name(),
                    machine < 0 ? "no such machine" : shop.machines().get(machine).name(),
                    time));
          }
        }
      }
    }
    return table(
        "starts/",
        instance.name(),
        List.of("scenario", "job", "operation", "machine", "start_time"),
        rows);
  }

  /** Reads the shops and starts back, since other ids would give other rows. */
  private void verify(Plan plan, String text, String path) {
    Map<String, Object> keys = new HashMap<>(SweepText.keys(text));
    keys.keySet().retainAll(List.of("instances"));
    Plan read =
        Starts.load(
            SweepFile.read(new TextFile(path, SweepText.of(keys)), target, warning -> {}),
            warning -> {});
    if (!read.instances().stream()
            .map(Instance::id)
            .toList()
            .equals(plan.instances().stream().map(Instance::id).toList())
        || !read.starts().equals(plan.starts())) {
      store.warn(
          "%s: its shops do not read back as exactly the stored ones, so its runs will have other ids. This is a defect: please report it with the shop's files."
              .formatted(target.resolve(path)));
    }
  }

  private void warn(Plan plan, String path) {
    if (IntStream.range(0, plan.configurations())
        .parallel()
        .anyMatch(number -> lacksRuns(plan, number))) {
      store.warn(
          target.resolve(path)
              + " also makes runs that this folder lacks, since they were dropped, failed or never"
              + " made.");
    }
    if (!plan.code().classes().isEmpty()) {
      store.warn(
          "%s needs %s. A folder does not keep your jars, so copy them beside it."
              .formatted(
                  target.resolve(path), String.join(" and ", plan.code().classes().keySet())));
    }
    plan.algorithms().stream()
        .filter(
            algorithm ->
                plan.code().versions().getOrDefault(Setting.word(algorithm), algorithm.version())
                    < algorithm.version())
        .forEach(
            algorithm ->
                store.warn(
                    "%s was swept with an earlier version of %s, so this release will make other runs of it."
                        .formatted(target.resolve(path), Setting.word(algorithm))));
    if (plan.design().levelsOf("seconds").isPresent()
        || plan.variants().stream().anyMatch(variant -> variant.values().containsKey("seconds"))) {
      store.warn(
          target.resolve(path)
              + " has a budget in seconds, so its runs will have the same ids, but may find other"
              + " points.");
    }
  }

  private boolean lacksRuns(Plan plan, int configuration) {
    String id = plan.configuration(configuration).id();
    return IntStream.range(0, plan.seeds().count())
        .mapToLong(run -> HexFormat.fromHexDigitsToLong(Parameters.runId(id, plan.seedOf(run))))
        .anyMatch(run -> Arrays.binarySearch(runIds, run) < 0);
  }

  /** With schedules where it came with them, and else with points. */
  private void writeImport(String variant) {
    Map<String, ResultRow> runs =
        store.rows(Tables.RUNS, run -> variant.equals(run.find(Columns.VARIANT))).stream()
            .collect(Collectors.toMap(run -> run.get(Columns.RUN_ID), run -> run));
    List<String> ofRun = List.of("instance", "scenario", "seed", "evaluations", "elapsed_seconds");
    List<String> ofPoint =
        Stream.of(Figures.Kind.values())
            .map(Figures.Kind::column)
            .filter(Tables.POINTS::has)
            .toList();
    Function<ResultRow, List<@Nullable Object>> begun =
        point -> {
          List<@Nullable Object> row = new ArrayList<>();
          ofRun.forEach(
              column ->
                  row.add(
                      Objects.requireNonNull(runs.get(point.get(Columns.RUN_ID))).cell(column)));
          ofPoint.forEach(column -> row.add(point.cell(column)));
          return row;
        };
    List<List<@Nullable Object>> points =
        store
            .rows(
                Tables.POINTS,
                point -> runs.containsKey(point.get(Columns.RUN_ID)) && !point.get(Columns.CHECKED))
            .stream()
            .map(begun)
            .toList();
    List<List<@Nullable Object>> schedules = new ArrayList<>();
    for (ResultRow point :
        store.rows(
            Tables.CANDIDATES, candidate -> runs.containsKey(candidate.get(Columns.RUN_ID)))) {
      for (Placement placed :
          PackedSchedule.unpack(
              log.instance(point.get(Columns.INSTANCE_ID)).shop(), point.get(Columns.SCHEDULE))) {
        List<@Nullable Object> row = begun.apply(point);
        row.addAll(
            List.of(
                placed.job(), placed.operation(), placed.machine(), placed.start(), placed.end()));
        schedules.add(row);
      }
    }
    Map.of(
            List.<String>of(),
            points,
            List.of("job", "operation", "machine", "start_time", "end_time"),
            schedules)
        .entrySet()
        .stream()
        .filter(table -> !table.getValue().isEmpty())
        .sorted(Comparator.comparingInt(table -> table.getKey().size()))
        .forEach(
            table ->
                commands.add(
                    List.of(
                        "import",
                        "results",
                        table(
                            "imports/",
                            variant,
                            Stream.of(ofRun, ofPoint, table.getKey())
                                .flatMap(List::stream)
                                .toList(),
                            table.getValue()),
                        "--variant=" + variant)));
  }
}
