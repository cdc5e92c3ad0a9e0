package dev.wattspan.plan;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.search.run.Declaration;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A named choice of parameters, which win over the sweep's own. One whose keys have lists is
 * several of these.
 *
 * @param label its name, and where it is one of several the values that tell it from them
 */
public record Variant(String name, String label, Map<String, Object> values)
    implements Serializable {
  public static final String FACTOR = "variant";

  private static final int LONGEST_NAME = 100;

  /** Refuses a name that no table could show. */
  public static String checkedName(String name) {
    if (name.isBlank()
        || name.length() > LONGEST_NAME
        || !name.equals(name.strip().replaceAll("\\p{Cc}", ""))) {
      throw new BadInputException(
          "%s is no name for a variant. Use one line of 1 to %s characters."
              .formatted(quote(name), LONGEST_NAME));
    }
    return name;
  }

  /** One for each combination of the factors' values. */
  static List<Variant> of(String name, List<Factor> factors) {
    Design grid = new Design(Design.Kind.GRID, factors, 0, 0);
    return IntStream.range(0, (int) grid.size())
        .mapToObj(grid::sample)
        .map(
            values ->
                new Variant(
                    name,
                    name
                        + grid.varied().stream()
                            .map(
                                factor ->
                                    ", "
                                        + factor.name().replace(Declaration.OPTION, "")
                                        + " "
                                        + Decimals.textOf(
                                            Objects.requireNonNull(values.get(factor.name()))))
                            .collect(Collectors.joining()),
                    values))
        .toList();
  }
}
