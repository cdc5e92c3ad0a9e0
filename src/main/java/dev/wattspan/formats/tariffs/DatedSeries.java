package dev.wattspan.formats.tariffs;

import dev.wattspan.formats.table.Table;
import dev.wattspan.formats.tariffs.Slots.Slot;
import dev.wattspan.shop.Measures;
import dev.wattspan.shop.Origin;
import dev.wattspan.shop.PriceHistory;
import dev.wattspan.shop.Tariff;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A market's export: a price for each hour or quarter, by its date. What lies before time 0 is left
 * out.
 */
final class DatedSeries {
  private static final Duration HOUR = Duration.ofHours(1);

  private final Table table;
  private final ExportZone zone;
  private final Origin origin;
  private final List<Slot> slots;

  /** That a row with no end can hold: an hour, unless all hold longer. */
  private Duration longest = HOUR;

  DatedSeries(Table table, ExportZone zone, List<Slot> slots) {
    this.table = table;
    this.zone = zone;
    this.slots = new ArrayList<>(slots);
    origin = table.context.origin().orElseThrow();
  }

  Tariff read() {
    Instant zero = origin.moment().toInstant();
    // Markets list the hours to come before they have prices.
    while (!slots.isEmpty() && slots.get(slots.size() - 1).entry().rate() == null) {
      slots.remove(slots.size() - 1);
    }
    if (slots.isEmpty() || slots.get(0).start().isAfter(zero)) {
      throw table.fault(
          "there is no price for the start, %s%s. Export prices from then on, or give a later start."
              .formatted(
                  text(zero),
                  slots.isEmpty() ? "" : ", as they begin at " + text(slots.get(0).start())));
    }
    longest =
        IntStream.range(0, slots.size())
            .mapToObj(this::length)
            .flatMap(Optional::stream)
            .min(Duration::compareTo)
            .filter(least -> least.compareTo(HOUR) > 0)
            .orElse(HOUR);
    Measures measures = table.context.conversions().measures();
    List<Tariff.Step> steps = new ArrayList<>();
    for (int i = 0; i < slots.size(); i++) {
      if (i + 1 == slots.size() || slots.get(i + 1).start().isAfter(zero)) {
        Slot slot = slots.get(i);
        Instant end = end(i);
        if (!end.isAfter(zero)) {
          throw table.fault(
              "the prices end at %s, and the start is %s. Export later prices, or give an earlier start."
                  .formatted(text(end), text(zero)));
        }
        steps.add(
            slot.entry()
                .required()
                .until(BigDecimal.valueOf(Duration.between(zero, end).toSeconds())));
      }
    }
    return PriceHistory.tariff(steps, RateReader.currency(table), origin, measures);
  }

  /** It refuses a hole or an overlap. */
  private Instant end(int i) {
    Slot slot = slots.get(i);
    Optional<Duration> before = length(i - 1);
    if (i + 1 == slots.size()) {
      return slot.ends().isEmpty()
          ? slot.start()
              .plus(
                  before.orElseThrow(
                      () ->
                          slot.entry()
                              .row()
                              .fault(
                                  "one price with no end says nothing of how long it holds. Add a"
                                      + " column \"end\".")))
          : slot.ends().get(0);
    }
    Instant next = slots.get(i + 1).start();
    // With no ends, a row holds as long as one of its neighbours does, since hours may give way to
    // quarters.
    List<Instant> ends =
        slot.ends().isEmpty()
            ? Stream.concat(before.stream(), length(i + 1).stream())
                .map(length -> length.compareTo(longest) > 0 ? longest : length)
                .map(slot.start()::plus)
                .sorted()
                .toList()
            : slot.ends();
    boolean fits =
        ends.isEmpty()
            || ends.contains(next)
            || (slot.ends().isEmpty() && next.isBefore(ends.get(0)));
    if (!fits) {
      throw slot.entry()
          .row()
          .fault(
              next.isAfter(ends.get(0))
                  ? "there is no price from %s to %s. Add a row for it.%s"
                      .formatted(text(ends.get(0)), text(next), zone.advice(next))
                  : "this runs on past %s, when the next price begins. Give each time one price."
                      .formatted(text(next)));
    }
    return next;
  }

  private Optional<Duration> length(int i) {
    return i < 0 || i + 1 >= slots.size()
        ? Optional.empty()
        : Optional.of(Duration.between(slots.get(i).start(), slots.get(i + 1).start()));
  }

  private String text(Instant instant) {
    return Origin.text(LocalDateTime.ofInstant(instant, origin.moment().getZone()));
  }
}
