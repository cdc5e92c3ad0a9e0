package dev.wattspan.tune;

import dev.wattspan.analysis.RunFront;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.Plan.Configuration;
import dev.wattspan.results.Columns;
import dev.wattspan.results.Pack;
import dev.wattspan.results.ParquetSource;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Tasks;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.sweep.Feed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The runs that a tuning has asked for. It takes those that are stored from the folder, and hands
 * the others out.
 */
final class Trials {
  /** A run that was asked for. */
  record Ticket(Configuration configuration, String runId) {}

  private final Plan plan;
  private final Judge judge;

  /** By run id; empty for a run that failed. */
  private final Map<String, Optional<Judge.Finding>> outcomes = new HashMap<>();

  private final Set<String> asked = new HashSet<>();
  private final List<Feed.Asked> due = new ArrayList<>();
  private int reused;
  private @Nullable String firstFailure;

  Trials(Plan plan, Judge judge) {
    this.plan = plan;
    this.judge = judge;
  }

  /** Takes the stored runs whose seeds lie in a range. */
  void load(SparkSession spark, Store store, int firstSeed, int seeds) {
    if (store.count(Tables.RUNS) > 0) {
      Tasks.map(
              spark,
              "read the stored trials",
              store.packs(),
              pack -> stored(pack, firstSeed, seeds))
          .forEach(this::hear);
    }
  }

  private static List<ResultRow> stored(Pack pack, int firstSeed, int seeds) {
    List<ResultRow> rows = new ArrayList<>();
    ParquetSource.read(
        Tables.RUNS,
        pack.runs(),
        run -> {
          if (run.get(Columns.SEED) >= firstSeed && run.get(Columns.SEED) - firstSeed < seeds) {
            rows.add(run);
          }
        });
    Set<String> ids = rows.stream().map(run -> run.get(Columns.RUN_ID)).collect(Collectors.toSet());
    if (!ids.isEmpty()) {
      ParquetSource.readRuns(Tables.POINTS, pack.points(), ids::contains, rows::add);
    }
    return rows;
  }

  /** Some runs' rows of {@code runs}, {@code points} and {@code failures}. */
  void hear(List<ResultRow> rows) {
    Map<String, List<ResultRow>> points =
        ResultRow.of(Tables.POINTS, rows).stream()
            .collect(Collectors.groupingBy(point -> point.get(Columns.RUN_ID)));
    for (ResultRow run : ResultRow.of(Tables.RUNS, rows)) {
      String id = run.get(Columns.RUN_ID);
      outcomes.put(
          id,
          Optional.of(new Judge.Finding(run, RunFront.of(Objects.requireNonNull(points.get(id))))));
    }
    for (ResultRow failure : ResultRow.of(Tables.FAILURES, rows)) {
      outcomes.put(failure.get(Columns.RUN_ID), Optional.empty());
      firstFailure = Objects.requireNonNullElse(firstFailure, failure.get(Columns.CAUSE));
    }
  }

  Ticket ask(Feed.Asked run) {
    Configuration configuration = run.configuration(plan);
    String id = Parameters.runId(configuration.id(), run.seed());
    if (asked.add(id)) {
      if (outcomes.containsKey(id)) {
        reused++;
      } else {
        due.add(run);
      }
    }
    return new Ticket(configuration, id);
  }

  /** Those that have been asked for since the last call, and are not stored. */
  List<Feed.Asked> takeDue() {
    List<Feed.Asked> taken = List.copyOf(due);
    due.clear();
    return taken;
  }

  boolean isDone(Ticket ticket) {
    return outcomes.containsKey(ticket.runId);
  }

  /**
   * Lets a finished run count for the scale of the indicators. The order of these calls must not
   * depend on the clock.
   */
  void admit(Ticket ticket) {
    finding(ticket).ifPresent(finding -> judge.see(ticket.configuration, finding));
  }

  /** A run that failed is the worst. */
  double score(Ticket ticket) {
    return finding(ticket).map(judge::score).orElse((double) Float.MAX_VALUE);
  }

  /** The mean metric of those that did not fail. */
  OptionalDouble mean(List<Ticket> tickets) {
    return tickets.stream()
        .flatMap(ticket -> finding(ticket).stream())
        .mapToDouble(judge::value)
        .average();
  }

  private Optional<Judge.Finding> finding(Ticket ticket) {
    return Objects.requireNonNull(outcomes.get(ticket.runId));
  }

  int count() {
    return asked.size();
  }

  int reused() {
    return reused;
  }

  Optional<String> firstFailure() {
    return Optional.ofNullable(firstFailure);
  }
}
