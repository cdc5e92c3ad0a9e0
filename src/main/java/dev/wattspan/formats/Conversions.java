package dev.wattspan.formats;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Measures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Brings a shop's figures to one unit of time and one of power: the first that its files state. */
final class Conversions {
  private static final Map<String, String> SYMBOLS = new HashMap<>();
  private static final Map<String, Integer> JOULES =
      Map.of("J", 1, "kJ", 1000, "Wh", 3600, "kWh", 3_600_000);

  static {
    Map.of(
            "s",
            "s sec secs second seconds sek 秒",
            "min",
            "min mins minute minutes minuten 分 分钟",
            "h",
            "h hr hrs hour hours std 小时 时",
            "d",
            "d day days 天",
            "W",
            "w watt watts 瓦",
            "kW",
            "kw kilowatt kilowatts 千瓦",
            "MW",
            "mw")
        .forEach(
            (symbol, words) ->
                List.of(words.split(" ")).forEach(word -> SYMBOLS.put(word, symbol)));
    JOULES.keySet().forEach(symbol -> SYMBOLS.put(Field.plain(symbol), symbol));
  }

  private final Notes notes;
  private String time = "";
  private String power = "";

  Conversions(Notes notes) {
    this.notes = notes;
  }

  /** With the units of a shop that is already read. */
  Conversions(Notes notes, Measures measures) {
    this(notes);
    time = measures.time();
    power = measures.power();
  }

  /** The usual symbol of a known unit, or "". */
  static String symbol(String text) {
    return text.length() > 16 ? "" : SYMBOLS.getOrDefault(Field.plain(text), "");
  }

  Measures measures() {
    return new Measures(time, power);
  }

  /** Call for each column, the operations' own first, before any of its values is converted. */
  void declare(Field field, String unit, String place) {
    if (field.isTime()
        ? Measures.WATTS.containsKey(unit) || JOULES.containsKey(unit)
        : field.isPower() && (Measures.SECONDS.containsKey(unit) || JOULES.containsKey(unit))) {
      throw new BadInputException(
          "%s: %s cannot be in %s. Check the header.".formatted(place, field.column(), unit));
    }
    time = time.isEmpty() && field.isTime() ? unit : time;
    power = power.isEmpty() && field.isPower() ? unit : power;
    BigDecimal factor = factor(field, unit, place);
    if (factor.compareTo(BigDecimal.ONE) != 0) {
      notes.understood(
          "%s: %s is converted from %s to %s.".formatted(place, field.column(), unit, own(field)));
    }
  }

  BigDecimal convert(Field field, String unit, BigDecimal value) {
    // Rounding to 16 digits makes 90 s exactly 1.5 min, though a 60th has no end.
    return unit.isEmpty() || unit.equals(own(field))
        ? value
        : value.multiply(factor(field, unit, "")).round(MathContext.DECIMAL64);
  }

  private String own(Field field) {
    return field.isTime() ? time : field.isPower() ? power : measures().energy();
  }

  private BigDecimal factor(Field field, String unit, String place) {
    if (unit.isEmpty() || Field.plain(unit).equals(Field.plain(own(field)))) {
      return BigDecimal.ONE;
    }
    long seconds = Measures.SECONDS.getOrDefault(time, 0);
    long watts = Measures.WATTS.getOrDefault(power, 0);
    long from =
        (field.isTime() ? Measures.SECONDS : field.isPower() ? Measures.WATTS : JOULES)
            .getOrDefault(unit, 0);
    long to = field.isTime() ? seconds : field.isPower() ? watts : seconds * watts;
    if (from == 0 || to == 0) {
      throw new BadInputException(
          "%s: %s is in %s, which cannot be converted to the shop's %s. Give times in s, min, h or d, and powers in W, kW or MW."
              .formatted(
                  place,
                  field.column(),
                  quote(unit),
                  own(field).isEmpty() ? "unstated units" : quote(own(field))));
    }
    return BigDecimal.valueOf(from).divide(BigDecimal.valueOf(to), MathContext.DECIMAL128);
  }
}
