package dev.wattspan.formats.tariffs;

import dev.wattspan.formats.table.Column;
import dev.wattspan.formats.table.Row;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A price of an export with its times as the clocks show them.
 *
 * @param column the one that names its time
 * @param repeated whether it is marked as the second of two, when clocks go back
 * @param rate null where a figure is missing
 */
record Entry(
    Row row,
    Column column,
    Stamp from,
    @Nullable Stamp to,
    boolean repeated,
    RateReader rates,
    @Nullable Rate rate) {
  record Stamp(LocalDateTime clock, @Nullable ZoneOffset offset) {}

  /** It refuses a figure that is missing. */
  Rate required() {
    return rate == null ? rates.get(row) : rate;
  }

  Entry between(Stamp start, @Nullable Stamp end) {
    return new Entry(row, column, start, end, repeated, rates, rate);
  }
}
