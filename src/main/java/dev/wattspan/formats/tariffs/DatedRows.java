package dev.wattspan.formats.tariffs;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.cells.Moment;
import dev.wattspan.formats.cells.Unusable;
import dev.wattspan.formats.table.Column;
import dev.wattspan.formats.table.Row;
import dev.wattspan.formats.table.Stretches;
import dev.wattspan.formats.table.Stretches.Range;
import dev.wattspan.formats.table.Table;
import dev.wattspan.formats.tariffs.Entry.Stamp;
import dev.wattspan.formats.tariffs.NumberedPeriods.Numbered;
import dev.wattspan.formats.words.Field;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the prices of an export with their times, by the roles of its columns. */
final class DatedRows {
  private static final String RANGE_START = "\\d\\d?(:00)? ?[-–] ?";

  private final Table table;
  private final ExportZone zone;
  private final Moment.Order order;
  private final @Nullable Column flag;

  /** That of the date, or those of its year, month and day. Empty where the times have it. */
  private final List<Column> dates;

  private @Nullable LocalDate dayAbove;

  DatedRows(Table table, ExportZone zone) {
    this.table = table;
    this.zone = zone;
    order = table.dateOrder();
    flag = table.find(Field.REPEATED);
    dates =
        table.has(Field.YEAR)
            ? Stream.of(Field.YEAR, Field.MONTH, Field.DAY).map(table::column).toList()
            : table.columns(List.of(Field.DATE, Field.START_DATE));
  }

  /** Of a table that has a row for each period. */
  List<Entry> down() {
    Column time =
        table.column(
            Stream.of(Field.HOURS, Field.START_TIME, Field.END_TIME, Field.PERIOD)
                .filter(table::has)
                .findFirst()
                .orElse(Field.START_TIME));
    Set<Integer> hours =
        table
            .cells(time)
            .flatMap(cell -> PeriodNumber.of(cell).stream())
            .map(PeriodNumber::number)
            .collect(Collectors.toSet());
    // Hours that do not follow one another begin or end longer blocks.
    boolean numbers =
        !dates.isEmpty()
            && !table.has(Field.START_TIME, Field.END_TIME)
            && hours.stream().anyMatch(hour -> hours.contains(hour + 1));
    // Ranges that reach 25 count the hours of a long day, and are no times on its clocks.
    boolean counted =
        time.role() == Field.HOURS
            && table.cells(time).anyMatch(cell -> cell.matches(RANGE_START + "25(:00)?"));
    return numbers || counted || table.has(Field.PERIOD) ? numbered(time) : stamped(time);
  }

  private List<Entry> stamped(Column time) {
    RateReader rates = RateReader.of(table);
    Column end = time.role() == Field.START_TIME ? table.find(Field.END_TIME) : null;
    Column endDate = table.find(Field.END_DATE);
    List<Entry> entries = new ArrayList<>();
    forEachRow(
        time,
        row -> {
          List<Range> ranges =
              time.role() == Field.HOURS
                  ? Stamps.ranges(row.text(time))
                  : List.of(new Range(row.text(time), end == null ? "" : row.text(end)));
          if (ranges.isEmpty()) {
            throw row.fault(
                time,
                quote(row.text(time)) + " is no stretch of time. Write it as in 06:00-14:00.");
          }
          for (Range range : ranges) {
            Stamp from = stamp(row, time, range.from(), dates.isEmpty() ? null : day(row));
            LocalDate last =
                endDate == null ? from.clock().toLocalDate() : day(row, List.of(endDate));
            Stamp to =
                range.to().isEmpty()
                    ? null
                    : stamp(row, end == null ? time : end, range.to(), last);
            entries.add(new Entry(row, time, from, to, isFlagged(row), rates, rates.find(row)));
          }
        });
    if (entries.stream().anyMatch(entry -> entry.from().offset() != null)) {
      zone.requirePlantZone();
    }
    oldestFirst(entries, Comparator.comparing(entry -> entry.from().clock()));
    return time.role() == Field.END_TIME ? Endings.begun(entries, zone) : entries;
  }

  /** By the number of an hour or of a period of the day, or by an hour and a period within it. */
  private List<Entry> numbered(Column time) {
    RateReader rates = RateReader.of(table);
    Column within = time.role() == Field.PERIOD ? null : table.find(Field.PERIOD);
    List<Integer> parts = within == null ? List.of() : partsOfAnHour(within);
    boolean fromZero =
        time.role() == Field.START_TIME
            || (time.role() == Field.PERIOD
                && table.cells(time).anyMatch(cell -> cell.matches("0+")));
    int perHour = within != null ? parts.size() : hasQuarters(table.cells(time)) ? 4 : 1;
    if (dates.isEmpty()) {
      throw table.fault(
          "the periods are numbered, and no column has their date. Add a column \"date\".");
    }
    List<Numbered> periods = new ArrayList<>();
    forEachRow(
        time,
        row -> {
          PeriodNumber own = number(row, time);
          int part =
              within == null
                  ? Math.max(1, own.quarter())
                  : 1 + parts.indexOf(number(row, within).number());
          periods.add(
              new Numbered(
                  atMidnight(row, time, day(row), own.repeated() || isFlagged(row), rates),
                  (own.number() - (fromZero ? 0 : 1)) * perHour + part));
        });
    oldestFirst(
        periods,
        Comparator.<Numbered, LocalDate>comparing(
                period -> period.entry().from().clock().toLocalDate())
            .thenComparing(Numbered::number));
    NumberedPeriods numbered = new NumberedPeriods(periods, zone);
    return time.role() == Field.PERIOD && perHour == 1
        ? numbered.placed()
        : numbered.placed(perHour);
  }

  /** The numbers or the minutes by which a column names them. */
  private List<Integer> partsOfAnHour(Column column) {
    List<Integer> parts =
        table
            .cells(column)
            .distinct()
            .flatMap(cell -> PeriodNumber.of(cell).stream())
            .map(PeriodNumber::number)
            .distinct()
            .sorted()
            .toList();
    if (!List.of(2, 4, 6, 12).contains(parts.size())) {
      throw table.fault(
          "%s numbers %s parts of an hour, and so does not show how long one is. Export whole hours."
              .formatted(table.label(column), parts.size()));
    }
    return parts;
  }

  /** Of a table that has a row for each day, and a column for each period. */
  List<Entry> across() {
    Map<String, RateReader> columns = new LinkedHashMap<>();
    RateReader.parts(table).forEach(of -> columns.put(of, new RateReader(table, of)));
    Function<Row, LocalDate> days = dates.isEmpty() ? this::dayInTitle : this::day;
    List<PeriodNumber> numbers =
        columns.keySet().stream().flatMap(of -> PeriodNumber.of(of).stream()).toList();
    int first = numbers.stream().anyMatch(period -> period.number() == 0) ? 0 : 1;
    int perHour = hasQuarters(columns.keySet().stream()) ? 4 : 1;
    List<Numbered> periods = new ArrayList<>();
    Consumer<Row> read =
        row -> {
          LocalDate day = days.apply(row);
          columns.forEach(
              (of, rates) -> {
                PeriodNumber own =
                    PeriodNumber.of(of)
                        .orElseThrow(
                            () ->
                                table.fault(
                                    quote(of) + " is no period. Give its number, as in 7."));
                periods.add(
                    new Numbered(
                        atMidnight(row, rates.column(), day, own.repeated(), rates),
                        (own.number() - first) * perHour + Math.max(1, own.quarter())));
              });
        };
    forEachRow(table.all().get(0), read);
    NumberedPeriods numbered = new NumberedPeriods(periods, zone);
    return perHour == 1 ? numbered.placed() : numbered.placed(perHour);
  }

  private LocalDate dayInTitle(Row row) {
    List<String> found = table.titles().stream().filter(Stamps::isDate).distinct().toList();
    if (found.size() != 1) {
      throw table.fault(
          "the hours run across, and neither a column nor one cell above the header has their date."
              + " Add a column \"date\".");
    }
    return Objects.requireNonNull(Stamps.read(row, table.all().get(0), found.get(0), order).date());
  }

  /** Rows below the last that has a date or a time are the export's closing remarks. */
  private void forEachRow(Column time, Consumer<Row> action) {
    int last =
        Stream.concat(dates.stream().limit(1), Stream.of(time))
            .map(column -> table.cells(column).toList())
            .flatMapToInt(
                cells ->
                    IntStream.range(0, cells.size())
                        .filter(i -> cells.get(i).chars().anyMatch(Character::isDigit)))
            .max()
            .orElse(table.rowCount());
    int[] index = {0};
    table.forEachRow(
        row -> {
          if (index[0]++ <= last) {
            action.accept(row);
          } else if (row.lone().isEmpty()) {
            row.warnOnce(
                "totals",
                () -> row.get() + ": closing rows such as this have no date, and are passed over.");
          }
        });
  }

  /** The two hours that share a name are told apart by their order. */
  private static <T> void oldestFirst(List<T> items, Comparator<T> byTime) {
    if (IntStream.range(1, items.size())
            .map(i -> Integer.signum(byTime.compare(items.get(i), items.get(i - 1))))
            .sum()
        < 0) {
      Collections.reverse(items);
    }
  }

  private static Entry atMidnight(
      Row row, Column column, LocalDate day, boolean repeated, RateReader rates) {
    return new Entry(
        row, column, new Stamp(day.atStartOfDay(), null), null, repeated, rates, rates.find(row));
  }

  private static boolean hasQuarters(Stream<String> cells) {
    return cells
        .limit(1)
        .flatMap(cell -> PeriodNumber.of(cell).stream())
        .anyMatch(period -> period.quarter() > 0);
  }

  private static PeriodNumber number(Row row, Column column) {
    return PeriodNumber.of(
            Unusable.shown(row.text(column)).replaceAll("^" + RANGE_START + "|(:00)+$", ""))
        .orElseThrow(
            () ->
                row.fault(
                    column,
                    quote(row.text(column)) + " is no number of a period. Write it as in 7."));
  }

  private boolean isFlagged(Row row) {
    return flag != null && Stamps.isYes(row.text(flag));
  }

  /** An empty date is the one above. */
  private LocalDate day(Row row) {
    if (dayAbove == null || !row.text(dates.get(0)).isEmpty()) {
      dayAbove = day(row, dates);
    }
    return dayAbove;
  }

  private LocalDate day(Row row, List<Column> columns) {
    String text = String.join("-", columns.stream().map(row::text).toList());
    return stamp(row, columns.get(0), text, null).clock().toLocalDate();
  }

  /** A time of day with no date of its own is on {@code day}. */
  private Stamp stamp(Row row, Column column, String text, @Nullable LocalDate day) {
    Moment moment = Stamps.read(row, column, Stretches.asClock(text), order);
    LocalDate date = moment.date() == null ? day : moment.date();
    if (date == null) {
      throw row.fault(column, "this has no date. Write it as in 2026-03-02 06:00.");
    }
    return new Stamp(date.atStartOfDay().plusSeconds(moment.sinceMidnight()), moment.offset());
  }
}
