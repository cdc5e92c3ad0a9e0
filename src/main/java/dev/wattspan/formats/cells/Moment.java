package dev.wattspan.formats.cells;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.words.Names;
import dev.wattspan.shop.BadInputException;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.TextStyle;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as a cell has it.
 *
 * @param seconds after midnight, up to a whole day for 24:00
 */
public record Moment(
    @Nullable LocalDate date, @Nullable Integer seconds, @Nullable ZoneOffset offset) {
  /** What a date such as 03/04/2026 begins with. */
  public enum Order {
    DAY,
    MONTH,
    UNKNOWN
  }

  public static final int SECONDS_A_DAY = 86_400;

  private static final int LONGEST = 60;
  private static final int MONTHS = 12;
  private static final int CENTURY = 2000;
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:^|(?<=[ \\d])T|,? |(?<=日))(\\d{1,2})(?::([0-5]\\d)(?::([0-5]\\d)(?:\\.\\d+)?)?"
              + " ?([ap]\\.?m\\.?)?| ?([ap]\\.?m\\.?))(?: ?(?:h|uhr))?"
              + " ?(z|utc|[+-]\\d\\d(?::?\\d\\d)?)?$");
  private static final Pattern WEEKDAY =
      Pattern.compile("^\\p{L}{2,10}\\.?,? (?=\\d{1,4}[-/.]\\d|\\d{1,2}\\.? \\p{L}|\\p{L})");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.年] ?(\\d{1,2})[-/.月] ?(\\d{1,2})[日.]?");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)");
  private static final Pattern NAMED =
      Pattern.compile(
          "(?:(\\d{1,2})\\.?[ -])?(\\p{L}{3,12})\\.?(?: (\\d{1,2}),?)?[ -](\\d{4}|\\d\\d)");
  private static final Pattern RANGE = Pattern.compile("(?i) (?:[-–—~]|to|bis) ");
  private static final List<Locale> LANGUAGES =
      Stream.of("en", "de", "fr", "es", "pt", "it").map(Locale::forLanguageTag).toList();

  /**
   * Empty where the cell is no such thing. It refuses a date that does not exist, or is in doubt.
   */
  public static Optional<Moment> of(String cell, Order order) {
    String text = plain(cell);
    Matcher time = TIME.matcher(text);
    boolean timed = time.find();
    String day = dateOf(text);
    try {
      LocalDate date = date(day, order);
      if (date == null && (!timed || !day.isEmpty())) {
        return Optional.empty();
      }
      if (!timed) {
        return Optional.of(new Moment(date, null, null));
      }
      // A workbook does not say whether a date has a time, and midnight mostly means that it has
      // none.
      boolean bare = Unusable.date(cell) != null && seconds(time) == 0;
      String offset = time.group(6);
      return Optional.of(
          new Moment(
              date,
              bare ? null : Integer.valueOf(seconds(time)),
              offset == null
                  ? null
                  : offset.matches("(?i)z|utc") ? ZoneOffset.UTC : ZoneOffset.of(offset)));
    } catch (DateTimeException e) {
      throw new BadInputException(
          quote(text) + " is no date or time that exists. Write it as in 2026-03-02 06:00.");
    }
  }

  private static String plain(String cell) {
    String text =
        Objects.requireNonNullElse(
            Unusable.date(cell), Objects.requireNonNullElse(Unusable.clock(cell), cell));
    return text.length() > LONGEST
        ? ""
        : Normalizer.normalize(text, Normalizer.Form.NFKC).strip().replace(" de ", " ");
  }

  /** A date and the cell beside it as one text, if that is a time of day. */
  public static String joined(String date, String beside) {
    return isTimeOfDay(beside) ? dateOf(plain(date)) + " " + plain(beside) : date;
  }

  public static boolean isTimeOfDay(String cell) {
    return Clocks.is(cell) || TIME.matcher(plain(cell)).matches();
  }

  private static String dateOf(String text) {
    return WEEKDAY.matcher(TIME.matcher(text).replaceFirst("")).replaceFirst("");
  }

  /** What some cells of one column show, by a number that can only be a day. */
  public static Order orderOf(List<String> cells) {
    Set<Order> shown = new HashSet<>();
    for (String cell : cells.stream().flatMap(RANGE::splitAsStream).toList()) {
      Matcher parts = YEAR_LAST.matcher(dateOf(plain(cell)));
      if (parts.matches() && Math.max(number(parts, 1), number(parts, 3)) > MONTHS) {
        shown.add(number(parts, 1) > MONTHS ? Order.DAY : Order.MONTH);
      }
    }
    return shown.size() == 1 ? shown.iterator().next() : Order.UNKNOWN;
  }

  private static @Nullable LocalDate date(String text, Order order) {
    Matcher parts = YEAR_FIRST.matcher(text.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3"));
    if (parts.matches()) {
      return LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3));
    }
    parts = YEAR_LAST.matcher(text);
    if (parts.matches()) {
      int first = number(parts, 1);
      int second = number(parts, 3);
      // No country writes the month first with points.
      boolean dayFirst =
          order == Order.DAY
              || (order == Order.UNKNOWN
                  && (parts.group(2).equals(".") || first > MONTHS || first == second));
      if (!dayFirst && order == Order.UNKNOWN && second <= MONTHS) {
        throw new Doubt(text);
      }
      return LocalDate.of(year(parts), dayFirst ? second : first, dayFirst ? first : second);
    }
    parts = NAMED.matcher(text);
    Month month =
        parts.matches() && (parts.group(1) == null) != (parts.group(3) == null)
            ? month(parts.group(2))
            : null;
    return month == null
        ? null
        : LocalDate.of(year(parts), month, number(parts, parts.group(1) == null ? 3 : 1));
  }

  /** The refusal of a date whose day and month could be either way round. */
  public static final class Doubt extends BadInputException {
    private static final long serialVersionUID = 1L;

    private Doubt(String text) {
      super(quote(text) + " may begin with the day or with the month.");
    }
  }

  private static @Nullable Month month(String name) {
    List<Month> months =
        Stream.of(Month.values())
            .filter(
                month ->
                    LANGUAGES.stream()
                        .anyMatch(
                            language ->
                                Names.folded(month.getDisplayName(TextStyle.FULL, language))
                                    .startsWith(Names.folded(name))))
            .toList();
    return months.size() == 1 ? months.get(0) : null;
  }

  private static int year(Matcher parts) {
    return number(parts, 4) + (parts.group(4).length() == 2 ? CENTURY : 0);
  }

  private static int seconds(Matcher time) {
    String half =
        Objects.requireNonNullElse(time.group(4), Objects.requireNonNullElse(time.group(5), ""));
    int hour = number(time, 1);
    int hours = half.isEmpty() ? hour : hour % 12 + (Names.folded(half).startsWith("p") ? 12 : 0);
    int seconds = 3600 * hours + 60 * number(time, 2) + number(time, 3);
    if (seconds > SECONDS_A_DAY || (!half.isEmpty() && hour > 12)) {
      throw new DateTimeException(time.group());
    }
    return seconds;
  }

  private static int number(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }

  /** On the clocks of a zone. With no date, it is the first such time from {@code since} on. */
  public ZonedDateTime from(ZonedDateTime since) {
    LocalDateTime clock =
        Objects.requireNonNullElse(date, since.toLocalDate())
            .atStartOfDay()
            .plusSeconds(Objects.requireNonNullElse(seconds, 0));
    ZonedDateTime moment = clock.atZone(offset == null ? since.getZone() : offset);
    return date == null && moment.isBefore(since) ? moment.plusDays(1) : moment;
  }
}
