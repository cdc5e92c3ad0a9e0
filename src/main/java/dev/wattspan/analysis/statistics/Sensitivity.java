package dev.wattspan.analysis.statistics;

import static dev.wattspan.results.StudyColumns.FACTOR;
import static dev.wattspan.results.StudyColumns.FIRST_ORDER;
import static dev.wattspan.results.StudyColumns.KIND;
import static dev.wattspan.results.StudyColumns.METRIC;
import static dev.wattspan.results.StudyColumns.OTHER_FACTOR;
import static dev.wattspan.results.StudyColumns.OTHER_POSITION;
import static dev.wattspan.results.StudyColumns.OTHER_VALUE;
import static dev.wattspan.results.StudyColumns.POSITION;
import static dev.wattspan.results.StudyColumns.RUN_COUNT;
import static dev.wattspan.results.StudyColumns.SURROGATE_FIT;
import static dev.wattspan.results.StudyColumns.TOTAL_ORDER;
import static dev.wattspan.results.StudyColumns.VALUE;

import dev.wattspan.plan.Axis;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.StudyColumns;
import dev.wattspan.results.Tables;
import dev.wattspan.shop.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Splits a metric's variance among the factors of a sweep, by the method that suits its design. */
public final class Sensitivity {

  private static final int MOST_MEANS = 2500;
  private static final List<String> KINDS = List.of("factor", "pair", "rest", "noise");

  private final Measurements measured;
  private final Plan plan;
  private final String metric;
  private final List<Axis> axes;
  private final List<ResultRow> rows = new ArrayList<>();

  private Sensitivity(Measurements measured) {
    this.measured = measured;
    plan = measured.plan;
    metric = measured.metric.name();
    axes = Axis.of(plan).stream().filter(axis -> measured.isGrid() || axis.index() >= 0).toList();
  }

  /** The metric's rows of {@code sensitivity}, {@code effects} and {@code ranking}. */
  public static List<ResultRow> of(Measurements measured, String... notes) {
    Sensitivity analysis = new Sensitivity(measured);
    analysis.requireComplete();
    analysis.explain();
    String all =
        Stream.concat(Stream.of(notes), measured.metric.doubt(measured.all()).stream())
            .collect(Collectors.joining("\n"));
    analysis.rows.get(0).set(StudyColumns.NOTES, all.isEmpty() ? null : all);
    return analysis.rows;
  }

  static List<List<Axis>> pairs(List<Axis> axes) {
    return IntStream.range(0, axes.size())
        .boxed()
        .flatMap(one -> axes.stream().skip(one + 1L).map(other -> List.of(axes.get(one), other)))
        .toList();
  }

  private void requireComplete() {
    IntToLongFunction lacking =
        configuration -> Arrays.stream(measured.of(configuration)).filter(Double::isNaN).count();
    long missing = IntStream.range(0, measured.configurations()).mapToLong(lacking).sum();
    if (missing > 0) {
      String examples =
          IntStream.range(0, measured.configurations())
              .filter(configuration -> lacking.applyAsLong(configuration) > 0)
              .limit(3)
              .mapToObj(configuration -> Ranking.settings(plan, axes, configuration))
              .collect(Collectors.joining("; "));
      throw new BadInputException(
          "the design is incomplete: %s of its %s runs are missing, among them runs with %s. Run the sweep again to finish it."
              .formatted(missing, plan.runs(), examples));
    }
  }

  private void explain() {
    Cube cube = new Cube(measured);
    Method method =
        measured.isGrid() ? new GridMethod(cube, axes) : new SampledMethod(cube, plan, axes);
    List<Share> shares =
        method.shares().stream()
            .sorted(
                Comparator.comparing((Share share) -> KINDS.indexOf(share.kind()))
                    .thenComparing(share -> -share.first().value()))
            .toList();
    Double fit = method.fit();
    for (Share share : shares) {
      ResultRow row =
          new ResultRow(Tables.SENSITIVITY)
              .set(METRIC, metric)
              .set(FACTOR, share.name())
              .set(KIND, share.kind())
              .set(SURROGATE_FIT, fit == null || fit.isNaN() ? null : Interval.share(fit));
      Objects.requireNonNullElse(share.total(), Interval.bare(Double.NaN))
          .asShare(row, TOTAL_ORDER);
      rows.add(share.first().asShare(row, FIRST_ORDER));
    }
    axes.stream()
        .filter(axis -> axis.size() <= MOST_MEANS)
        .forEach(axis -> addMeans(method, List.of(axis), cube));
    List<String> order = shares.stream().map(Share::name).toList();
    pairs(axes).stream()
        .filter(pair -> (long) pair.get(0).size() * pair.get(1).size() <= MOST_MEANS)
        .min(Comparator.comparing(pair -> order.indexOf(Share.pairName(pair.get(0), pair.get(1)))))
        .ifPresent(pair -> addMeans(method, pair, cube));
    rows.addAll(Ranking.of(measured));
  }

  private void addMeans(Method method, List<Axis> by, Cube cube) {
    Axis one = by.get(0);
    Axis other = by.size() > 1 ? by.get(1) : null;
    for (Method.Mean mean : method.means(by)) {
      int level = other == null ? mean.group() : mean.group() / other.size();
      ResultRow row =
          new ResultRow(Tables.EFFECTS)
              .set(METRIC, metric)
              .set(FACTOR, one.name())
              .set(VALUE, one.labels().get(level))
              .set(POSITION, level);
      if (other != null) {
        row.set(OTHER_FACTOR, other.name())
            .set(OTHER_VALUE, other.labels().get(mean.group() % other.size()))
            .set(OTHER_POSITION, mean.group() % other.size());
      }
      row.set(RUN_COUNT, (long) mean.cells() * (plan.runs() / cube.cells));
      rows.add(mean.value().plus(cube.grand).asMean(row));
    }
  }
}
