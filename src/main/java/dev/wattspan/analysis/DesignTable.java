package dev.wattspan.analysis;

import static dev.wattspan.results.Columns.INSTANCE_NAME;
import static dev.wattspan.results.Columns.MATRIX;
import static dev.wattspan.results.Columns.NUMBER;
import static dev.wattspan.results.Columns.RUN_ID;
import static dev.wattspan.results.Columns.SAMPLE;
import static dev.wattspan.results.Columns.SEED;

import dev.wattspan.io.Location;
import dev.wattspan.plan.Design;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.Derived;
import dev.wattspan.results.PlanRows;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Tasks;
import dev.wattspan.results.Writer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/** Computes {@code design}. A grid needs none: its runs' own columns give each its one place. */
final class DesignTable {
  private static final int RUNS_A_FILE = 500_000;

  private DesignTable() {}

  static void refresh(SparkSession spark, Writer writer, Plan plan) {
    Store store = writer.store();
    boolean grid = plan.design().kind() == Design.Kind.GRID;
    if (store.isCurrent(Tables.DESIGN) || (grid && !store.has(Tables.DESIGN))) {
      return;
    }
    Location folder = writer.draft();
    List<String> files =
        grid
            ? List.of()
            : Tasks.map(
                spark,
                "store the design",
                IntStream.rangeClosed(0, (plan.runs() - 1) / RUNS_A_FILE).boxed().toList(),
                file ->
                    Derived.draft(
                            folder, Tables.DESIGN, out -> write(plan, file * RUNS_A_FILE, out))
                        .name());
    new Derived(writer).files(Tables.DESIGN, folder, files).publish();
  }

  private static void write(Plan plan, int from, Consumer<ResultRow> out) {
    PlanRows.forEach(
        plan,
        from,
        from + Math.min(RUNS_A_FILE, plan.runs() - from),
        (runId, number) -> out.accept(place(plan, number, runId)));
  }

  private static ResultRow place(Plan plan, int number, String runId) {
    int sample = plan.configurationOf(number) % plan.samples();
    int matrix = sample % plan.design().matrices();
    return new ResultRow(Tables.DESIGN)
        .set(RUN_ID, runId)
        .set(NUMBER, number)
        .set(SAMPLE, sample)
        .set(SEED, plan.seedOf(number))
        .set(
            INSTANCE_NAME,
            plan.instances().get(plan.instanceOf(plan.configurationOf(number))).name())
        .set(
            MATRIX,
            plan.design().kind() != Design.Kind.SALTELLI
                ? null
                : matrix < 2
                    ? List.of("A", "B").get(matrix)
                    : plan.design().varied().get(matrix - 2).name());
  }
}
