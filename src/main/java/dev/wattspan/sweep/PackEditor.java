package dev.wattspan.sweep;

import dev.wattspan.io.Location;
import dev.wattspan.plan.Jars;
import dev.wattspan.results.Columns;
import dev.wattspan.results.Migration;
import dev.wattspan.results.Pack;
import dev.wattspan.results.ParquetSource;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Sinks;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Tasks;
import dev.wattspan.results.Writer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Adds, changes and removes stored runs, in one commit. A pack that changes is written anew, and
 * the commit puts it in the old one's place, so a kill leaves either all of the change or none. The
 * folder must have been {@link SweepDriver#recover recovered}.
 */
public final class PackEditor {
  /**
   * What becomes of a run, by its row of {@code runs}. Only the names of its instance and its
   * variant may change.
   */
  public interface Edit extends Serializable {
    /** The same object where it stays as it is, and null where it goes. */
    @Nullable ResultRow apply(ResultRow run);
  }

  /** A pack of this folder or of another, and its edit. */
  private record Source(Store store, Pack pack, Edit edit, boolean isOwn) implements Serializable {}

  /** How many of a pack's runs an edit keeps, changes and removes. */
  private record Effect(long kept, long changed, long removed) implements Serializable {}

  /**
   * The front of a pack's kept runs, and those of its points that have no schedule, by run and
   * energy.
   */
  private record Survivors(List<ResultRow> front, Set<List<Object>> bare) implements Serializable {}

  private final SparkSession spark;
  private final Writer writer;
  private final Jars jars;

  /** The jars are for runs of users' classes that must be repeated. */
  public PackEditor(SparkSession spark, Writer writer, Jars jars) {
    this.spark = spark;
    this.writer = writer;
    this.jars = jars;
  }

  /** Edits the folder's own runs. */
  public void edit(Edit edit) {
    apply(sources(writer.store(), edit, true));
  }

  /** Adds the runs of another folder that an edit keeps, and returns how many. */
  public long takeFrom(Store other, Edit edit) {
    return apply(
        Stream.concat(
                sources(writer.store(), run -> run, true).stream(),
                sources(other, edit, false).stream())
            .toList());
  }

  /**
   * Adds a pack of these rows, which need no Spark. Each run's rows of a table must stand together.
   */
  public static void add(Writer writer, List<ResultRow> rows) {
    Ledger ledger = new Ledger(writer.workFolder());
    commit(writer, List.of(stage(ledger.staging(), rows::forEach)), List.of());
  }

  private static List<Source> sources(Store store, Edit edit, boolean isOwn) {
    return store.packs().stream().map(pack -> new Source(store, pack, edit, isOwn)).toList();
  }

  private long apply(List<Source> sources) {
    List<Effect> effects = Tasks.map(spark, "find the runs to change", sources, PackEditor::effect);
    Set<String> bare =
        effects.stream().anyMatch(effect -> effect.removed > 0) ? runsToRepeat(sources) : Set.of();
    List<Source> written = new ArrayList<>();
    List<String> replaced = new ArrayList<>();
    long added = 0;
    for (int i = 0; i < sources.size(); i++) {
      Source source = sources.get(i);
      Effect effect = effects.get(i);
      if (!source.isOwn || effect.changed + effect.removed > 0 || holdsAny(source.pack, bare)) {
        written.addAll(effect.kept > 0 ? List.of(source) : List.of());
        replaced.addAll(source.isOwn ? List.of(source.pack.name()) : List.of());
        added += source.isOwn ? 0 : effect.kept;
      }
    }
    if (!written.isEmpty() || !replaced.isEmpty()) {
      Location staging = new Ledger(writer.workFolder()).staging();
      Jars code = jars;
      commit(
          writer,
          written.isEmpty()
              ? List.of()
              : Tasks.map(
                  spark,
                  "write the changed runs",
                  written,
                  source -> stage(staging, out -> copy(source, bare, code, out))),
          replaced);
    }
    return added;
  }

  private static boolean holdsAny(Pack pack, Set<String> runIds) {
    List<ResultRow> found = new ArrayList<>();
    if (!runIds.isEmpty()) {
      ParquetSource.readRuns(Tables.RUNS, pack.runs(), runIds::contains, found::add);
    }
    return !found.isEmpty();
  }

  private static void commit(Writer writer, List<Packing.Staged> staged, List<String> replaced) {
    Ledger ledger = new Ledger(writer.workFolder());
    ledger.decide(
        writer,
        new Ledger.Commit(
            ledger.folder().name(), List.of(), Packing.names(staged, ledger.staging()), replaced));
    Recovery.close(writer, List.of(ledger));
  }

  private static Packing.Staged stage(Location staging, Consumer<Consumer<ResultRow>> rows) {
    String name = UUID.randomUUID().toString();
    try (Sinks sinks = new Sinks(staging.resolve(name))) {
      Pack.TABLES.forEach(sinks::open);
      rows.accept(sinks::write);
      return new Packing.Staged(name, sinks.count());
    }
  }

  @SuppressWarnings("ReferenceEquality") // An edit says by identity that it changes nothing.
  private static Effect effect(Source source) {
    long[] counts = new long[3];
    ParquetSource.read(
        Tables.RUNS,
        source.pack.runs(),
        run -> {
          ResultRow edited = source.edit.apply(run);
          counts[edited == null ? 2 : edited == run ? 0 : 1]++;
        });
    return new Effect(counts[0] + counts[1], counts[1], counts[2]);
  }

  /**
   * A pack has only the schedules of its own fronts, so a point that comes to the front when others
   * go may lack one.
   */
  private Set<String> runsToRepeat(List<Source> sources) {
    Candidates front = new Candidates();
    Set<List<Object>> bare = new HashSet<>();
    for (Survivors some :
        Tasks.map(spark, "find the front that remains", sources, PackEditor::survivors)) {
      some.front.forEach(front::offerToAll);
      bare.addAll(some.bare);
    }
    return front.rows().stream()
        .filter(point -> bare.contains(key(point)))
        .map(point -> point.get(Columns.RUN_ID))
        .collect(Collectors.toSet());
  }

  private static List<Object> key(ResultRow point) {
    return List.of(point.get(Columns.RUN_ID), point.get(Columns.energyOf(point)));
  }

  private static Survivors survivors(Source source) {
    Set<String> kept = new HashSet<>();
    forEachKept(source, run -> kept.add(run.get(Columns.RUN_ID)));
    Candidates front = new Candidates();
    ParquetSource.readRuns(
        Tables.POINTS,
        source.pack.points(),
        kept::contains,
        point -> {
          if (Migration.filled(point).get(Columns.CHECKED)) {
            front.offerToAll(point);
          }
        });
    Set<List<Object>> bare =
        front.rows().stream().map(PackEditor::key).collect(Collectors.toCollection(HashSet::new));
    ParquetSource.read(
        Tables.CANDIDATES, source.pack.candidates(), candidate -> bare.remove(key(candidate)));
    return new Survivors(front.rows(), bare);
  }

  private static void forEachKept(Source source, Consumer<ResultRow> action) {
    ParquetSource.read(
        Tables.RUNS,
        source.pack.runs(),
        run -> Optional.ofNullable(source.edit.apply(run)).ifPresent(action));
  }

  private static void copy(
      Source source, Set<String> toRepeat, Jars jars, Consumer<ResultRow> out) {
    Map<String, List<@Nullable String>> names = new HashMap<>();
    forEachKept(
        source,
        run -> {
          String id = run.get(Columns.RUN_ID);
          names.put(id, Arrays.asList(run.get(Columns.INSTANCE_NAME), run.find(Columns.VARIANT)));
          out.accept(Migration.filled(run));
          if (toRepeat.contains(id)) {
            jars.with(() -> StoredRun.of(source.store, run).candidates()).forEach(out);
          }
        });
    ParquetSource.readRuns(
        Tables.POINTS,
        source.pack.points(),
        names::containsKey,
        point -> out.accept(Migration.filled(point)));
    ParquetSource.readRuns(Tables.TRACE, source.pack.trace(), names::containsKey, out);
    ParquetSource.readRuns(
        Tables.CANDIDATES,
        source.pack.candidates(),
        id -> names.containsKey(id) && !toRepeat.contains(id),
        candidate -> {
          List<@Nullable String> own =
              Objects.requireNonNull(names.get(candidate.get(Columns.RUN_ID)));
          out.accept(
              Migration.filled(candidate)
                  .set(Columns.INSTANCE_NAME, own.get(0))
                  .set(Columns.VARIANT, own.get(1)));
        });
  }
}
