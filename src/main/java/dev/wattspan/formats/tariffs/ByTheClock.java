package dev.wattspan.formats.tariffs;

import dev.wattspan.formats.cells.Moment;
import dev.wattspan.formats.table.Column;
import dev.wattspan.formats.table.Row;
import dev.wattspan.formats.table.Stretches;
import dev.wattspan.formats.table.Stretches.Range;
import dev.wattspan.formats.table.Table;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Weekdays;
import dev.wattspan.shop.Measures;
import dev.wattspan.shop.Origin;
import dev.wattspan.shop.Tariff;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.format.TextStyle;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A tariff that goes by the time of day and the day of the week. */
final class ByTheClock {
  private static final int DAY = Moment.SECONDS_A_DAY;
  private static final int WEEK = 7 * DAY;
  private static final int MINUTE = 60;

  /** Where clocks change, a week is not like the next, and so many are spelt out. */
  private static final int WEEKS_A_YEAR = 52;

  private static final Pattern REST =
      Pattern.compile(
          "(?iu)|[-–—*]|.*(rest|other|else|remain|all day|any ?time|sonst|übrig|其[余他它]|その他).*");

  private static final String OVERLAP =
      "Give each time one. Hours past midnight run into the next day, and a tariff can have only"
          + " one season.";

  private record Band(Row row, Rate rate) {}

  private final Table table;
  private final @Nullable Stretches stretches;

  /** The one column of times, or that of the starts. */
  private final Column start;

  private final boolean namesEnds;
  private final @Nullable Column days;
  private final Map<DayOfWeek, RateReader> byDay = new EnumMap<>(DayOfWeek.class);

  /** By minute of the week, from Monday's midnight. */
  private final @Nullable Band[] bands = new Band[WEEK / MINUTE];

  ByTheClock(Table table) {
    this.table = table;
    stretches = Stretches.in(table).orElse(null);
    namesEnds = stretches == null && table.has(Field.END_TIME);
    start =
        stretches != null
            ? stretches.from()
            : table.column(namesEnds ? Field.END_TIME : Field.START_TIME);
    days = table.find(Field.DAYS);
    List<String> parts = RateReader.parts(table);
    boolean once = true;
    for (String of : parts.isEmpty() ? List.of("") : parts) {
      RateReader rates = new RateReader(table, of);
      for (DayOfWeek day : Weekdays.of(of)) {
        once &= byDay.put(day, rates) == null;
      }
    }
    if (!once || byDay.size() < DayOfWeek.values().length) {
      throw table.fault(
          "the reading's columns of prices are not for each day of the week once. Mend their"
              + " days.");
    }
  }

  Tariff read() {
    List<Row> rest = new ArrayList<>();
    table.forEachRow(
        row -> {
          for (Range range :
              stretches == null ? List.of(new Range(row.text(start), "")) : stretches.ranges(row)) {
            if (range.to().matches("\\D*") && REST.matcher(row.text(start)).matches()) {
              rest.add(row);
            } else {
              add(row, range);
            }
          }
        });
    // The rest of some days comes before the rest of all.
    rest.sort(Comparator.comparingInt(row -> daysOf(row).size()));
    fillRest(rest);
    if (stretches == null) {
      runOn();
    }
    for (int minute = 0; minute < bands.length; minute++) {
      if (bands[minute] == null) {
        throw table.fault(
            "there is no price for %s. Add a row for it, or one with no times for all the rest."
                .formatted(name(minute)));
      }
    }
    return spell();
  }

  private Set<DayOfWeek> daysOf(Row row) {
    return Stretches.days(
        row,
        days != null
                && REST.matcher(row.text(days)).matches()
                && !row.text(days).matches("(?i).*week.*")
            ? null
            : days);
  }

  private void add(Row row, Range range) {
    int from = Stretches.seconds(row, start, range.from()) / MINUTE - (namesEnds ? 1 : 0);
    if (stretches == null
        && from == DAY / MINUTE
        && table.cells(start).noneMatch(cell -> cell.matches("[0:.]+"))) {
      throw table.fault(
          "no hour here is 0, so they may count from 1. If each names the hour's end, give %s. If not, give each row its start, from 00:00."
              .formatted(table.hint(Field.END_TIME, start)));
    }
    from += from < 0 ? DAY / MINUTE : 0;
    int to =
        stretches == null
            ? from + 1
            : (Stretches.seconds(row, stretches.to(), range.to()) + MINUTE - 1) / MINUTE;
    // An end such as 10:59 includes its minute.
    to += stretches != null && to % 15 == 14 ? 1 : 0;
    for (DayOfWeek day : daysOf(row)) {
      // Past midnight, the next day's column counts.
      List<Band> byNight = List.of(band(row, day), band(row, day.plus(1)));
      for (int minute = from; minute < (to > from ? to : to + DAY / MINUTE); minute++) {
        put((first(day) + minute) % bands.length, byNight.get(minute < DAY / MINUTE ? 0 : 1));
      }
    }
  }

  private Band band(Row row, DayOfWeek day) {
    return new Band(row, Objects.requireNonNull(byDay.get(day)).get(row));
  }

  private static int first(DayOfWeek day) {
    return (day.getValue() - 1) * DAY / MINUTE;
  }

  private void put(int minute, Band band) {
    Band earlier = bands[minute];
    if (earlier != null && !earlier.rate.equals(band.rate)) {
      throw band.row.fault(
          "%s has another price at %s. %s"
              .formatted(
                  name(minute),
                  earlier.row.get(),
                  RepeatedTimes.advice(table, List.of(earlier.row, band.row))
                      .map(advice -> OVERLAP + " " + advice)
                      .orElse(OVERLAP)));
    }
    bands[minute] = band;
  }

  private void fillRest(List<Row> rest) {
    for (int i = 0; i < rest.size(); i++) {
      Row row = rest.get(i);
      for (DayOfWeek day : daysOf(row)) {
        Band band = band(row, day);
        if (rest.subList(0, i).stream()
            .anyMatch(
                other ->
                    daysOf(other).equals(daysOf(row))
                        && !band(other, day).rate.equals(band.rate))) {
          throw row.fault("this is a second price for all the rest. Give it times, or keep one.");
        }
        IntStream.range(first(day), first(day) + DAY / MINUTE)
            .filter(minute -> bands[minute] == null)
            .forEach(minute -> bands[minute] = band);
      }
    }
  }

  /** A row with only a start holds until the next, and one with only an end since the last. */
  private void runOn() {
    int way = namesEnds ? -1 : 1;
    for (int passed = 1; passed < 2 * bands.length; passed++) {
      int minute = Math.floorMod(way * passed, bands.length);
      if (bands[minute] == null) {
        bands[minute] = bands[Math.floorMod(minute - way, bands.length)];
      }
    }
  }

  private static String name(int minute) {
    return DayOfWeek.of(1 + minute * MINUTE / DAY).getDisplayName(TextStyle.SHORT, Locale.ENGLISH)
        + " "
        + LocalTime.MIDNIGHT.plusMinutes(minute);
  }

  private Rate rateAt(int minute) {
    return Objects.requireNonNull(bands[Math.floorMod(minute, bands.length)]).rate;
  }

  /** From time 0, for one round. */
  private Tariff spell() {
    Origin origin = table.context.origin().orElseThrow();
    Measures measures = table.context.conversions().measures();
    ZonedDateTime zero = origin.moment().withZoneSameInstant(new ExportZone(table).id);
    boolean daily =
        IntStream.range(0, bands.length)
            .allMatch(minute -> rateAt(minute).equals(rateAt(minute + DAY / MINUTE)));
    boolean steady = zero.getZone().getRules().nextTransition(zero.toInstant()) == null;
    long length = steady ? daily ? DAY : WEEK : origin.secondsTo(zero.plusWeeks(WEEKS_A_YEAR));
    int[] changes =
        IntStream.range(0, bands.length)
            .filter(minute -> !rateAt(minute).equals(rateAt(minute - 1)))
            .toArray();
    LocalDateTime monday =
        zero.toLocalDate().with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY)).atStartOfDay();
    NavigableMap<BigDecimal, Rate> from = new TreeMap<>(Map.of(BigDecimal.ZERO, rateAt(-1)));
    for (int week = 0; week <= WEEKS_A_YEAR; week++) {
      for (int minute : changes) {
        long seconds =
            origin.secondsTo(monday.plusWeeks(week).plusMinutes(minute).atZone(zero.getZone()));
        if (seconds < length) {
          from.put(
              measures.ofSeconds(Math.max(0, seconds), RoundingMode.HALF_EVEN), rateAt(minute));
        }
      }
    }
    BigDecimal end = measures.ofSeconds(length, RoundingMode.HALF_EVEN);
    return new Tariff(
        from.entrySet().stream()
            .map(
                step ->
                    step.getValue()
                        .until(Objects.requireNonNullElse(from.higherKey(step.getKey()), end)))
            .toList(),
        true,
        RateReader.currency(table));
  }
}
