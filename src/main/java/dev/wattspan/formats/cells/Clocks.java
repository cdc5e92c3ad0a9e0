package dev.wattspan.formats.cells;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations that are written as on a clock, in text or in a workbook's format. */
public final class Clocks {
  private static final Pattern CLOCK = Pattern.compile("(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d))?");

  private static final Pattern ISO =
      Pattern.compile(
          "-?P(?=.)(\\d{1,6}D)?(T(?=.)(\\d{1,9}H)?(\\d{1,9}M)?(\\d{1,9}(\\.\\d{1,9})?S)?)?");

  private Clocks() {}

  /** Whether a cell is a duration as in PT1H30M, which has only one meaning. */
  public static boolean isIso(String cell) {
    return cell.indexOf('P') >= 0 && cell.indexOf('T') > 0 && ISO.matcher(cell).matches();
  }

  public static BigDecimal secondsOfIso(String cell) {
    Duration length = Duration.parse(cell);
    return BigDecimal.valueOf(length.getSeconds())
        .add(BigDecimal.valueOf(length.getNano(), 9))
        .stripTrailingZeros();
  }

  public static boolean is(String cell) {
    return cell.indexOf(':') > 0 && parts(cell).matches();
  }

  /**
   * A spreadsheet takes a typed 12:30 for hours and minutes, so under {@code minutesFirst} a
   * workbook's 12:30:00 is 12 minutes and 30 seconds.
   */
  public static BigDecimal seconds(String cell, boolean minutesFirst) {
    Matcher parts = parts(cell);
    if (!parts.matches()) {
      throw new IllegalArgumentException(cell);
    }
    long sixtieths = 60 * Long.parseLong(parts.group(1)) + Long.parseLong(parts.group(2));
    long third = parts.group(3) == null ? 0 : Long.parseLong(parts.group(3));
    boolean twoParts = parts.group(3) == null || (Unusable.is(cell) && third == 0);
    return BigDecimal.valueOf(minutesFirst && twoParts ? sixtieths : 60 * sixtieths + third);
  }

  private static Matcher parts(String cell) {
    return CLOCK.matcher(Objects.requireNonNullElse(Unusable.clock(cell), cell));
  }
}
