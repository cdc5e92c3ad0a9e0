package dev.wattspan.formats.words;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Units such as min/piece, h per 100, min/lot and pieces/h, which say what a time is for. */
public final class Ratios {
  private static final String PER = " ?(?:[/／]|\\b(?:per|pro|je|por|par)\\b) ?+";
  private static final String PIECE =
      "(?:pcs?|pieces?|units?|parts?|items?|ea(?:ch)?|qty|stk?|stück|teile?|unidad(?:es)?|piezas?|peças?|pièces?|pezz[oi]|件|个|個|개)\\.?";
  private static final Pattern RATIO = Pattern.compile("(?iu)(\\D*?)" + PER + "(\\S.*)");
  private static final Pattern PIECES = Pattern.compile("(?iu)" + PIECE);

  /** What else a quantity may be counted in. */
  private static final Pattern ONE =
      Pattern.compile(
          "(?iu)"
              + PIECE
              + "|kg|t|tonnes?|tons?|lbs?|(?-i:m)[23²³]?|met(?:er|re)s?|ft|l|lit(?:er|re)s?");

  private static final Pattern SEVERAL =
      Pattern.compile(
          "(?iu)([1-9]\\d{0,8}(?:[., ']\\d{3}){0,2}|dozen|hundred|thousand|k)(?: ?(?:"
              + ONE
              + "))?");
  private static final Map<String, String> COUNTS =
      Map.of("dozen", "12", "hundred", "100", "thousand", "1000", "k", "1000");
  private static final Pattern LOT =
      Pattern.compile(
          "(?iu)(?:(?:work|production)"
              + " )?(?:job|batch(?:es)?|lot|order|wo|run|load|charge|los|auftrag|lote|lotto|批|炉)s?");
  private static final Pattern OPERATION = Pattern.compile("(?iu)op|operation|step");
  private static final Pattern RATE_HEADER =
      Pattern.compile("(?iu)(?:((?:\\p{L}+ )*?)" + PIECE + PER + "(\\p{L}+)|[up]ph)");
  private static final Pattern BELOW =
      Pattern.compile("(?iu).*?" + PER + "([^(\\[]+?)( \\p{L}+)?(?: ?[(\\[].*)?");

  private Ratios() {}

  /** What stands above the line in a unit such as min/piece; null for any other unit. */
  public static @Nullable String numerator(String unit) {
    Matcher parts = RATIO.matcher(unit);
    return parts.matches() ? parts.group(1) : null;
  }

  /** What stands below the line; empty where there is none. */
  public static String denominator(String unit) {
    Matcher parts = RATIO.matcher(unit);
    return parts.matches() ? parts.group(2) : "";
  }

  /** The unit of time in a rate such as pieces/h; empty for any other unit. */
  public static String periodOfRate(String unit) {
    Matcher parts = RATIO.matcher(unit);
    return parts.matches() && PIECES.matcher(parts.group(1)).matches()
        ? timeSymbol(parts.group(2))
        : "";
  }

  private static String timeSymbol(String word) {
    return UnitWords.measure(UnitWords.symbol(word)) == Concept.TIME ? UnitWords.symbol(word) : "";
  }

  /**
   * How many pieces a denominator stands for, as 100 for "100 pcs" and 0 for the whole lot; null
   * for any other text.
   */
  public static @Nullable BigDecimal pieces(String denominator) {
    Matcher several = SEVERAL.matcher(denominator);
    if (ONE.matcher(denominator).matches()) {
      return BigDecimal.ONE;
    }
    if (several.matches()) {
      return new BigDecimal(
          COUNTS.getOrDefault(
              Names.folded(several.group(1)), several.group(1).replaceAll("\\D", "")));
    }
    return LOT.matcher(denominator).matches() ? BigDecimal.ZERO : null;
  }

  /**
   * Whether a unit says that a time is for pieces or for the lot, in words that are known or not.
   */
  public static boolean hasBasis(String unit) {
    return !denominator(unit).isEmpty() && !OPERATION.matcher(denominator(unit)).matches();
  }

  public static boolean isForLot(String unit) {
    return LOT.matcher(denominator(unit)).matches();
  }

  /** A cell such as "per lot" or "100", as a denominator. */
  public static String basisIn(String cell) {
    return hasBasis(cell) ? denominator(cell) : cell;
  }

  /** The unit of a header that is only a rate, as "Parts per hour" is; else empty. */
  static String rateIn(String header) {
    Matcher parts = RATE_HEADER.matcher(header.replace('_', ' '));
    if (!parts.matches()
        || (parts.group(1) != null && !denominator(parts.group(1) + "x").isEmpty())) {
      return "";
    }
    String period = parts.group(2) == null ? "h" : timeSymbol(parts.group(2));
    return period.isEmpty() ? "" : "pieces/" + period;
  }

  /** The pieces or the lot that a header such as "Time per 100 pcs (min)" names; else empty. */
  static String denominatorIn(String header) {
    Matcher parts = BELOW.matcher(header.replace('_', ' '));
    if (!parts.matches()) {
      return "";
    }
    String last = Objects.requireNonNullElse(parts.group(2), "");
    String below = parts.group(1) + (timeSymbol(last).isEmpty() ? last : "");
    // C and M may be a hundred and a thousand, and are kept so that the reader asks.
    return pieces(below) == null && !below.matches("[CM]") ? "" : below;
  }
}
