package dev.wattspan.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A schedule in the published two-layer encoding. Operations are placed in its order, each as early
 * as all rules allow behind those that are already on its machine.
 *
 * @param order job numbers, each as often as the job has operations. A job's k-th appearance stands
 *     for its k-th operation
 * @param choice for each operation, which of its {@link IndexedShop#choices} it takes, from 0
 */
@SuppressWarnings("ArrayRecordComponent") // Operators change the arrays in place.
public record Chromosome(int[] order, int[] choice) {
  public Chromosome copy() {
    return new Chromosome(order.clone(), choice.clone());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Chromosome that
        && Arrays.equals(order, that.order)
        && Arrays.equals(choice, that.choice);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(order) + Arrays.hashCode(choice);
  }

  @Override
  public String toString() {
    return "Chromosome[order=%s, choice=%s]"
        .formatted(Arrays.toString(order), Arrays.toString(choice));
  }
}
