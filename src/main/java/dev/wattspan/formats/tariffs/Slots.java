package dev.wattspan.formats.tariffs;

import dev.wattspan.formats.table.Row;
import dev.wattspan.formats.table.Table;
import dev.wattspan.formats.tariffs.Entry.Stamp;
import dev.wattspan.shop.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Places the prices of an export in time, on the days that clocks change too. */
final class Slots {
  /** Where clocks change, an end can be read in several ways. */
  record Slot(Entry entry, Instant start, List<Instant> ends) {}

  private static final Duration HOUR = Duration.ofHours(1);

  private Slots() {}

  /** In order of time. Of two entries that the clocks name alike, the first is the earlier. */
  static List<Slot> of(Table table, ExportZone zone, List<Entry> entries) {
    NavigableMap<Instant, Slot> slots = new TreeMap<>();
    for (Entry entry : entries) {
      Stamp from = entry.from();
      List<Instant> starts = zone.instants(from.clock(), from.offset());
      if (starts.isEmpty()) {
        if (entry.rate() != null) {
          throw entry
              .row()
              .fault(
                  entry.column(),
                  "the clocks of %s skip this time, yet it has a price.%s"
                      .formatted(zone, zone.advice(from.clock().atZone(zone.id).toInstant())));
        }
        continue;
      }
      List<Instant> meant = starts.subList(entry.repeated() ? starts.size() - 1 : 0, starts.size());
      Instant start =
          meant.stream().filter(each -> !slots.containsKey(each)).findFirst().orElse(meant.get(0));
      Slot rival = slots.putIfAbsent(start, new Slot(entry, start, ends(entry, start, zone)));
      if (rival != null && !Objects.equals(rival.entry.rate(), entry.rate())) {
        throw twoPrices(table, zone, entries, entry, rival);
      }
    }
    return new ArrayList<>(slots.values());
  }

  private static BadInputException twoPrices(
      Table table, ExportZone zone, List<Entry> entries, Entry entry, Slot rival) {
    List<Row> alike =
        Stream.concat(
                Stream.of(rival.entry),
                entries.stream().filter(other -> other.from().equals(entry.from())))
            .map(Entry::row)
            .toList();
    return entry
        .row()
        .fault(
            entry.column(),
            "this time has another price at %s. %s"
                .formatted(
                    rival.entry.row().get(),
                    RepeatedTimes.advice(table, alike)
                        .orElseGet(() -> "Give each time one." + zone.advice(rival.start))));
  }

  /** In rising order. Empty where the entry has none. */
  private static List<Instant> ends(Entry entry, Instant start, ExportZone zone) {
    Stamp end = entry.to();
    if (end == null) {
      return List.of();
    }
    LocalDateTime from = entry.from().clock();
    LocalDateTime written = end.clock();
    // An end such as 00:59 includes its minute, and one at midnight may lack the next day's date.
    LocalDateTime included =
        written.getSecond() == 59
            ? written.plusSeconds(1)
            : written.getMinute() % 15 == 14 ? written.plusMinutes(1) : written;
    LocalDateTime to =
        included.plusDays(Duration.between(included, from).compareTo(HOUR) > 0 ? 1 : 0);
    Duration shown = Duration.between(from, to);
    Stream<Instant> elapsed =
        end.offset() == null && shown.compareTo(HOUR) <= 0
            ? Stream.of(start.plus(shown))
            : Stream.empty();
    List<Instant> ends =
        Stream.concat(zone.instants(to, end.offset()).stream(), elapsed)
            .filter(start::isBefore)
            .sorted()
            .toList();
    if (ends.isEmpty()) {
      throw entry.row().fault(entry.column(), "this does not end after it starts. Mend the date.");
    }
    return ends;
  }
}
