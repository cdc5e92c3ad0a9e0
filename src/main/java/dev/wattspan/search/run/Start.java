package dev.wattspan.search.run;

import dev.wattspan.shop.Digest;
import dev.wattspan.shop.Sketch;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The schedules that a run starts from.
 *
 * @param id null where there are none
 * @param round from 1; 0 for the run that brings in what {@code prove} found
 */
public record Start(@Nullable String id, int round, List<Sketch> schedules)
    implements Serializable {
  public static final Start NONE = new Start(null, 1, List.of());

  public static Start of(int round, List<Sketch> schedules) {
    Digest digest = new Digest().add(round);
    schedules.forEach(schedule -> digest.addBytes(schedule.bytes()));
    return new Start(digest.id(), round, List.copyOf(schedules));
  }

  /** Whether these are a front of the same scenario, and so have both of its ends. */
  public boolean followsRound() {
    return round > 1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Start start && Objects.equals(id, start.id);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(id);
  }
}
