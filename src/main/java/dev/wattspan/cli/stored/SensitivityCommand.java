package dev.wattspan.cli.stored;

import static dev.wattspan.results.StudyColumns.OTHER_FACTOR;
import static dev.wattspan.results.StudyColumns.SURROGATE_FIT;

import dev.wattspan.analysis.Studies;
import dev.wattspan.analysis.statistics.Findings;
import dev.wattspan.analysis.statistics.Metric;
import dev.wattspan.cli.print.Format;
import dev.wattspan.cli.print.Sheet;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Tables;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "sensitivity",
    description = "Splits a metric's variance among what the sweep varied.")
public final class SensitivityCommand extends StudyCommand {
  private static final List<String> MEANS =
      List.of("factor", "value", "runs", "mean", "mean_low", "mean_high");
  private static final int MOST_MEANS_BESIDE = 40;

  @Option(names = "--effects", description = "Print the mean at each factor's values instead.")
  boolean effects;

  @Override
  public Integer call() {
    List<ResultRow> rows =
        ask((session, store, plan) ->
                Studies.sensitivity(
                    session, store, name == null ? Metric.suitedTo(plan) : new Metric(name)))
            .rows();
    List<ResultRow> shares = ResultRow.of(Tables.SENSITIVITY, rows);
    List<ResultRow> means =
        ResultRow.of(Tables.EFFECTS, rows).stream()
            .filter(row -> row.find(OTHER_FACTOR) == null)
            .toList();
    List<String> columns = Tables.SENSITIVITY.columnNames();
    if (!effects) {
      print(
          Sheet.of(
                  format.isForReading()
                      ? columns.stream()
                          .filter(
                              column ->
                                  column.contains("_order")
                                      || column.equals("factor")
                                      || (column.equals("surrogate_fit")
                                          && shares.get(0).find(SURROGATE_FIT) != null))
                          .toList()
                      : columns,
                  shares)
              .rounded(format));
    }
    if (effects || (format == Format.TABLE && means.size() <= MOST_MEANS_BESIDE)) {
      out().print(effects ? "" : "\n");
      print(Sheet.of(MEANS, means).rounded(format));
    }
    conclude("\n" + Findings.ofSensitivity(shares));
    return 0;
  }
}
