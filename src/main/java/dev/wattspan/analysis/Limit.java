package dev.wattspan.analysis;

import dev.wattspan.results.ResultColumn;
import dev.wattspan.results.ResultRow;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Figures;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The most that a figure of the chosen point may be. Within a time it is the cheapest, and else the
 * fastest.
 */
public record Limit(Figures.Kind figure, BigDecimal most) {
  public static Optional<Limit> of(String flag, Figures.Kind figure, @Nullable String text) {
    boolean signed = figure == Figures.Kind.MAX_LATENESS || figure == Figures.Kind.ENERGY_COST;
    return Optional.ofNullable(text)
        .map(
            given ->
                new Limit(
                    figure,
                    signed ? Decimals.parseSigned(flag, given) : Decimals.parse(flag, given)));
  }

  /** One point, or none. */
  public List<ResultRow> choose(Front front) {
    ResultColumn<Double> column = ResultColumn.of(figure);
    if (front.fastest().find(column) == null) {
      throw new BadInputException(
          "instance %s has no %s. Limit the %s instead."
              .formatted(
                  front.instance(),
                  figure.needsDueDates()
                      ? "due dates, and so no lateness"
                      : "tariff that gives " + figure.column(),
                  figure.needsDueDates() ? "makespan" : "energy"));
    }
    // A limit may be copied from a table, which rounds costs.
    return front.points().stream()
        .filter(
            point ->
                point
                        .exact(column)
                        .min(
                            figure.unit() == Figures.Unit.PRICED
                                ? Decimals.shortened(point.exact(column))
                                : point.exact(column))
                        .compareTo(most)
                    <= 0)
        .reduce((faster, cheaper) -> figure.unit() == Figures.Unit.TIME ? cheaper : faster)
        .stream()
        .toList();
  }

  public BadInputException outOfReach(List<Front> fronts) {
    BigDecimal least =
        fronts.stream()
            .flatMap(front -> front.points().stream())
            .map(point -> point.exact(ResultColumn.of(figure)))
            .reduce(BigDecimal::min)
            .orElseThrow();
    return new BadInputException(
        "no front point is within that limit. The least %s found is %s. Raise the limit, or search for longer."
            .formatted(figure.column(), Decimals.text(Decimals.shortened(least))));
  }
}
