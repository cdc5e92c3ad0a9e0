package dev.wattspan.formats.tariffs;

import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Names;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The unit of a price or of a carbon figure, as a header has it.
 *
 * @param shift how many places the decimal point moves, to whole money or kg for a kWh
 * @param currency empty where none is named
 */
record RateUnit(int shift, String currency, boolean pounds) {
  private static final BigDecimal KG_A_POUND = new BigDecimal("0.45359237");

  /** Finer than any grid's carbon is known, and few enough for exact sums. */
  private static final MathContext POUND_DIGITS = new MathContext(4);

  private static final Pattern PER =
      Pattern.compile(
          "(?iu)(\\p{L}*[€$£¥¢₹₩]?)[ _]*(?:/|(?<!\\p{L})(?:per|pro|par|je)(?!\\p{L})|_)["
              + " _]?([kmg]?wh|千瓦时|兆瓦时|度)");
  private static final Pattern SMALL_MONEY =
      Pattern.compile("(?iu)(?<!\\p{L})(cents?|ct|pence|rp|öre|øre|¢)(?!\\p{L})");
  private static final Pattern APART =
      Pattern.compile(
          "(?<=[(\\[]|\\bin )[\\p{L}\\p{Sc}]++(?![ /]\\S*[wW]h)|" + SMALL_MONEY.pattern());
  private static final Map<String, Integer> ENERGY =
      Map.of("wh", 3, "kwh", 0, "mwh", -3, "gwh", -6, "千瓦时", 0, "兆瓦时", -3, "度", 0);
  private static final Map<String, Integer> MASS =
      Map.of("g", -3, "kg", 0, "t", 3, "tonne", 3, "tonnes", 3, "克", -3, "千克", 0, "吨", 3);
  private static final Map<String, RateUnit> MONEY = new HashMap<>();

  static {
    money(0, "EUR", "€ euro euros");
    money(0, "GBP", "£ pound pounds");
    money(0, "$", "$ dollar dollars");
    money(0, "CNY", "元 yuan rmb");
    money(0, "JPY", "円 yen");
    money(0, "¥", "¥");
    money(0, "INR", "₹ rs");
    money(0, "KRW", "₩ 원");
    money(0, "PLN", "zł");
    money(0, "kr", "kr");
    money(-2, "EUR", "ct c€ eurocent eurocents eurct");
    money(-2, "GBP", "p pence");
    money(-2, "CHF", "rp");
    money(-2, "CNY", "分");
    money(-2, "kr", "öre øre ore");
    money(-2, "", "c ¢ cent cents");
    // Words that come before a unit, and name no money.
    money(0, "", "price prices preis prix precio prezzo cost rate tariff");
    Currency.getAvailableCurrencies()
        .forEach(
            each ->
                MONEY.putIfAbsent(
                    Names.folded(each.getCurrencyCode()), new RateUnit(0, each.getCurrencyCode())));
    MONEY.put("", new RateUnit(0, ""));
  }

  RateUnit(int shift, String currency) {
    this(shift, currency, false);
  }

  private static void money(int shift, String currency, String spellings) {
    Pattern.compile(" ")
        .splitAsStream(spellings)
        .forEach(word -> MONEY.put(word, new RateUnit(shift, currency)));
  }

  /** Empty where the text has no unit that is known for that field. */
  static Optional<RateUnit> in(String text, Field field) {
    Matcher parts =
        PER.matcher(
            Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replaceAll("(?i)co2-?(eq?|äq)?\\.?", " ")
                .replaceAll("(?<=\\p{L})\\.", "")
                .replaceAll(" +", " "));
    if (!parts.find()) {
      return Optional.empty();
    }
    Matcher small = SMALL_MONEY.matcher(text);
    String written = Names.folded(parts.group(1));
    // As in "Price in cents (/kWh)".
    String amount =
        new RateUnit(0, "").equals(MONEY.get(written)) && small.find()
            ? Names.folded(small.group())
            : written;
    int per = Objects.requireNonNull(ENERGY.get(Names.folded(parts.group(2))));
    Optional<RateUnit> unit =
        field == Field.PRICE
            ? Optional.ofNullable(MONEY.get(amount.matches("\\p{L}{1,2}\\$") ? "$" : amount))
            : amount.matches("lbs?|pounds?")
                ? Optional.of(new RateUnit(0, "", true))
                : Optional.ofNullable(MASS.get(amount)).map(shift -> new RateUnit(shift, ""));
    return unit.map(found -> new RateUnit(found.shift + per, found.currency, found.pounds));
  }

  /**
   * The unit that stands beside the figures in the cells. A sign of money takes its amount of
   * energy from the text.
   */
  static Optional<RateUnit> in(String sign, String text, Field field) {
    Matcher energy = PER.matcher(text);
    return in(sign, field)
        .or(() -> energy.find() ? in(sign + "/" + energy.group(2), field) : Optional.empty());
  }

  /** Whether a text says for how much energy a price is, but not in what. */
  static boolean lacksMoney(String text) {
    Matcher parts = PER.matcher(text);
    return parts.find()
        && in(text, Field.CARBON).isEmpty()
        && in(text, Field.PRICE).equals(in("/" + parts.group(2), Field.PRICE));
  }

  /**
   * The money or the mass that a text names apart from any energy: alone, in brackets, or after
   * "in". Else empty.
   */
  static String signIn(String text, Field field) {
    return Stream.concat(
            Stream.of(text.strip()), APART.matcher(text).results().map(MatchResult::group))
        .filter(
            word ->
                word.length() < 12
                    && !lacksMoney(word + "/kWh")
                    && in(word + "/kWh", field).isPresent()
                    && !PER.matcher(word).find()
                    && !word.contains(" "))
        .findFirst()
        .orElse("");
  }

  static boolean isSign(String text) {
    return Stream.of(Field.PRICE, Field.CARBON)
        .anyMatch(field -> in(text, "/kWh", field).isPresent());
  }

  /** In whole money or kg, for a kWh. */
  BigDecimal convert(BigDecimal figure) {
    return (pounds ? figure.multiply(KG_A_POUND, POUND_DIGITS) : figure).movePointRight(shift);
  }

  /** Whether a text speaks of a unit of energy or of money, which must then not be passed over. */
  static boolean isHintedIn(String text) {
    return text.matches("(?iu).*([kmg]wh|瓦时).*") || SMALL_MONEY.matcher(text).find();
  }
}
