package dev.wattspan.plan;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The combinations of factor values that a sweep tries, each computed from its number. */
public record Design(List<Factor> factors) implements Serializable {
  /** As a double, so that a plan past the limit cannot overflow on its way to being refused. */
  double size() {
    return factors.stream()
        .mapToDouble(factor -> factor.levels().size())
        .reduce(1, (a, b) -> a * b);
  }

  /** The last factor changes fastest. */
  Map<String, Object> sample(long number) {
    Map<String, Object> values = new HashMap<>();
    long rest = number;
    for (int i = factors.size() - 1; i >= 0; i--) {
      List<Object> levels = factors.get(i).levels();
      values.put(factors.get(i).name(), levels.get((int) (rest % levels.size())));
      rest /= levels.size();
    }
    return values;
  }
}
