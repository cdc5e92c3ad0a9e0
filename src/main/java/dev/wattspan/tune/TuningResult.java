package dev.wattspan.tune;

import dev.wattspan.analysis.statistics.Ruling;
import dev.wattspan.results.ResultRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a tuning found.
 *
 * @param best the last candidates, the winner first: a rank, a column for each raced parameter, and
 *     how each did in the final race
 * @param settings the winner's raced parameters, by name
 * @param confirmations on fresh seeds, and on any instances that were held out. There are none
 *     where the winner is the defaults
 * @param runs how many it asked for, stored or not
 */
public record TuningResult(
    List<ResultRow> best,
    Map<String, Object> settings,
    String metric,
    List<Confirmation> confirmations,
    int candidates,
    int runs,
    int failed) {
  public boolean isConfirmed() {
    return !confirmations.isEmpty() && confirmations.stream().allMatch(Confirmation::holds);
  }

  /** A few sentences for a reader. */
  public String text() {
    return String.format(
            Locale.ROOT, "%,d candidates were raced by %s, in %,d runs. ", candidates, metric, runs)
        + (confirmations.isEmpty()
            ? "The winner has the default settings, so none that was tried is better than those."
            : confirmations.stream().map(Confirmation::text).collect(Collectors.joining(" "))
                + (isConfirmed() ? " The winner is confirmed." : " The winner is not confirmed."));
  }

  /** Of a winner that is not confirmed, and of runs that failed. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    confirmations.stream()
        .filter(each -> !each.holds())
        .findFirst()
        .ifPresent(
            each ->
                warnings.add(
                    "the winner is not confirmed on %s, so do not report it as better than the defaults. %s"
                        .formatted(
                            each.what(),
                            each.ruling() == Ruling.TOO_FEW || confirmations.get(0).equals(each)
                                ? "Tune with more runs, or with wider ranges."
                                : "It may suit only the instances that it was tuned on. Tune on"
                                    + " more, or on more varied ones.")));
    if (failed > 0) {
      warnings.add(
          "%s of the runs failed, and counted as the worst. The table failures has the causes."
              .formatted(failed));
    }
    return warnings;
  }
}
