package dev.wattspan.search.engine;

import dev.wattspan.search.problem.Clock;
import dev.wattspan.search.problem.Prices;
import org.jspecify.annotations.Nullable;

/** Prices each draw at the time that it happens. Without prices it counts plain energy. */
public final class Pricing {
  /** What energy is drawn for. A start-up or a restart takes no time of the schedule. */
  public enum Purpose {
    PROCESSING,
    STARTUP,
    RESTART,
    IDLE,
    OFF,
    TRANSPORT,
    SETUP,
    FACILITY
  }

  /** Is told of each draw. */
  public interface Listener {
    /** Times are on the wall. The operation is the one that the draw belongs to or lies beside. */
    void accept(Purpose draw, int operation, long from, long to, long energy);
  }

  private final Clock clock;
  private final @Nullable Prices prices;
  private final @Nullable Listener listener;

  public Pricing(Clock clock, @Nullable Prices prices, @Nullable Listener listener) {
    this.clock = clock;
    this.prices = prices;
    this.listener = listener;
  }

  /** A power that is drawn over a stretch of a machine's time. */
  public long onMachine(Purpose draw, int operation, int machine, long power, long from, long to) {
    if (listener != null) {
      long begins = clock.wallStart(machine, from);
      listener.accept(
          draw,
          operation,
          begins,
          to > from ? clock.wallStart(machine, to - 1) + 1 : begins,
          power * (to - from));
    }
    return prices == null || power == 0 || from == to
        ? power * (to - from)
        : power * prices.between(machine, from, to);
  }

  /** A power that is drawn over a stretch of time on the wall. */
  public long onWall(Purpose draw, int operation, long power, long from, long to) {
    if (listener != null) {
      listener.accept(draw, operation, from, to, power * (to - from));
    }
    return power * (prices == null ? to - from : prices.upTo(to) - prices.upTo(from));
  }

  /** An energy that is drawn all at once, at a time on the wall. */
  public long atOnce(Purpose draw, int operation, long energy, long wall) {
    if (listener != null) {
      listener.accept(draw, operation, wall, wall, energy);
    }
    return prices == null ? energy : energy * prices.at(wall);
  }
}
