package dev.wattspan.cli.stored;

import dev.wattspan.analysis.Comparing;
import dev.wattspan.analysis.Studies;
import dev.wattspan.analysis.statistics.Findings;
import dev.wattspan.cli.print.Format;
import dev.wattspan.cli.print.Sheet;
import dev.wattspan.cli.print.TextTable;
import dev.wattspan.plan.Inert;
import dev.wattspan.report.PaperTable;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.StudyColumns;
import dev.wattspan.results.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Ranks the variants, or a parameter's values, by a metric, with significance.")
public final class CompareCommand extends StudyCommand {
  /** What a person reads of the ranking. The sentence below it has the rest. */
  private static final List<String> SHOWN =
      List.of(
          "rank",
          "value",
          "runs",
          "median",
          "mean",
          "mean_rank",
          "mean_evaluations",
          "mean_seconds",
          "time_ratio",
          "effect_size",
          "p_value",
          "p_holm",
          "verdict",
          "unit",
          "units");

  @Option(
      names = "--by",
      paramLabel = "PARAMETER",
      required = true,
      description = "variant, or anything else that the folder's runs differ in.")
  String parameter = "";

  @Option(names = "--per-instance", description = "Print the table of instances by values instead.")
  boolean perInstance;

  @Option(
      names = "--values",
      paramLabel = "VALUE",
      arity = "1..*",
      description = "Only these values. Default: all that form whole blocks.")
  List<String> values = new ArrayList<>();

  @Option(
      names = "--against",
      paramLabel = "VALUE",
      description = "Test each value against this one. Default: against the best.")
  @Nullable String against;

  @Override
  public Integer call() {
    Answer answer =
        ask(
            (session, store, plan) ->
                Studies.compare(session, store, new Comparing(parameter, name, values, against)));
    List<ResultRow> rows = ResultRow.of(Tables.COMPARISONS, answer.rows());
    if (!perInstance) {
      print(
          Sheet.of(format.isForReading() ? SHOWN : Tables.COMPARISONS.columnNames(), rows)
              .filled(format)
              .rounded(format));
    } else if (format.isForReading()) {
      printForReading(new PaperTable(answer.rows()));
    } else {
      print(Sheet.of(Tables.PER_INSTANCE.columnNames(), PaperTable.perInstance(answer.rows())));
    }
    String factor = rows.get(0).get(StudyColumns.PARAMETER);
    conclude(
        "\n"
            + TextTable.plain(
                Inert.isEverywhere(answer.plan(), factor)
                        && answer.plan().design().levelsOf(factor).isPresent()
                    ? factor
                        + " has no effect here, so the order of its values is chance."
                        + Findings.ofUnits(rows)
                    : Findings.ofComparison(rows)));
    return 0;
  }

  private void printForReading(PaperTable table) {
    if (format != Format.TABLE) {
      out().print(table.in(format.markup().orElseThrow()));
      return;
    }
    List<List<@Nullable Object>> lines = new ArrayList<>();
    table
        .cells()
        .forEach(
            (instance, cells) ->
                lines.add(
                    Stream.<@Nullable Object>concat(
                            Stream.of(instance),
                            cells.stream().map(cell -> cell.text() + (cell.isBest() ? " *" : "")))
                        .toList()));
    table.footer(sign -> sign).forEach(line -> lines.add(new ArrayList<>(line)));
    print(new Sheet(table.header(), lines));
    conclude("\n" + TextTable.plain(table.legend()) + " The best mean of a row has a *.");
  }
}
