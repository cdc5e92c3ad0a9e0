package dev.wattspan.formats.table;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.Notes;
import dev.wattspan.formats.ReadOption;
import dev.wattspan.formats.ReadOptions;
import dev.wattspan.formats.words.Concept;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Ratios;
import dev.wattspan.formats.words.UnitWords;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Measures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Supplier;

/** Brings a shop's figures to one unit of time and one of power: the first that its files state. */
public final class Conversions {
  private final ReadOptions options;
  private final Notes notes;

  // The units of figures that state none; empty where those are in the shop's own.
  private final String defaultTime;
  private final String defaultPower;

  private String time = "";
  private String power = "";
  private boolean hasBareTimes;

  Conversions(ReadOptions options, Notes notes) {
    this.options = options;
    this.notes = notes;
    defaultTime = options.get(ReadOption.TIME_UNIT);
    defaultPower = options.get(ReadOption.POWER_UNIT);
  }

  /** With the units of a shop that is already read. */
  Conversions(ReadOptions options, Notes notes, Measures measures) {
    this.options = options;
    this.notes = notes;
    defaultTime = "";
    defaultPower = "";
    time = measures.time();
    power = measures.power();
  }

  public Measures measures() {
    return new Measures(
        time.isEmpty() ? defaultTime : time, power.isEmpty() ? defaultPower : power);
  }

  /**
   * Call for each column, the operations' own first, before any of its values is converted.
   *
   * @param name what messages call the figure
   * @param asEnergy how to say that the column holds energy
   */
  public void declare(
      Field field, String name, String stated, String place, Supplier<String> asEnergy) {
    try {
      String period = field == Field.TIME ? Ratios.periodOfRate(stated) : "";
      String unit = period.isEmpty() ? effective(field, stated) : period;
      Concept measure = UnitWords.measure(unit);
      if (measure != null && measure != field.measure()) {
        boolean energy = field == Field.POWER && measure == Concept.ENERGY;
        throw new BadInputException(
            "%s cannot be in %s. Check the header%s."
                .formatted(
                    field.column(),
                    unit,
                    energy
                        ? ", or give " + asEnergy.get() + " if it is each operation's energy"
                        : ""));
      }
      if (measure == null
          && !unit.isEmpty()
          && field.measure() != Concept.ENERGY
          && own(field).isEmpty()) {
        notes.warnOnce(
            "unknown-unit " + unit,
            () ->
                "%s: %s is no unit that is known, so the figures are taken as they stand. Known ones are s, min, h and d, and W, kW and MW."
                    .formatted(place, quote(unit)));
      }
      if (time.isEmpty() && field.isTime()) {
        String clock = options.get(ReadOption.CLOCK);
        time = !unit.isEmpty() || clock.isEmpty() ? unit : clock.equals("h:mm") ? "min" : "s";
        hasBareTimes |= time.isEmpty();
      }
      if (power.isEmpty()) {
        String implied = defaultPower.isEmpty() ? "kW" : defaultPower;
        power = field.isPower() ? unit : field == Field.ENERGY && measure != null ? implied : "";
      }
      if (factor(field, unit).compareTo(BigDecimal.ONE) != 0) {
        notes.understood(
            "%s: %s is converted from %s to %s.".formatted(place, name, unit, own(field)));
      }
    } catch (BadInputException e) {
      throw e.at(place);
    }
  }

  /** Whether durations may still choose the shop's unit, since no time so far is a bare number. */
  public boolean isUnitOpen() {
    return defaultTime.isEmpty() && !hasBareTimes;
  }

  /** For a format that has no headers. */
  public void declareUnstated(Field field, String place) {
    declare(field, field.column(), "", place, () -> "");
  }

  public BigDecimal convert(Field field, String stated, BigDecimal value) {
    String unit = effective(field, stated);
    // Rounding to 16 digits makes 90 s exactly 1.5 min, though a 60th has no end.
    return unit.isEmpty() || unit.equals(own(field))
        ? value
        : value.multiply(factor(field, unit)).round(MathContext.DECIMAL64);
  }

  /** With the user's defaults, and without what it is for, as in min/piece. */
  private String effective(Field field, String unit) {
    if (unit.isEmpty()) {
      return field.isTime() ? defaultTime : field.isPower() ? defaultPower : "";
    }
    if (unit.contains("%") || unit.matches("(?i)h+[.,]mm")) {
      throw new BadInputException(
          "%s is in %s, which cannot be converted. Give the figures themselves, as decimal numbers."
              .formatted(field.column(), quote(unit)));
    }
    if (field == Field.ENERGY && Ratios.hasBasis(unit)) {
      throw new BadInputException(
          "energy is in %s. Give it for as many pieces as the time is for, with only a unit such as kWh in its header."
              .formatted(quote(unit)));
    }
    String above =
        field.isTime() && UnitWords.measure(unit) == null ? Ratios.numerator(unit) : null;
    if (above == null) {
      return unit;
    }
    String symbol = UnitWords.symbol(above);
    if (!above.isEmpty() && UnitWords.measure(symbol) != Concept.TIME) {
      throw new BadInputException(
          "%s is in %s, which is a rate. Give the time that each operation takes."
              .formatted(field.column(), quote(unit)));
    }
    return symbol.isEmpty() ? defaultTime : symbol;
  }

  private String own(Field field) {
    return field.isTime() ? time : field.isPower() ? power : measures().energy();
  }

  private BigDecimal factor(Field field, String unit) {
    if (unit.isEmpty() || Field.plain(unit).equals(Field.plain(own(field)))) {
      return BigDecimal.ONE;
    }
    long seconds = Measures.SECONDS.getOrDefault(measures().time(), 0);
    long watts = Measures.WATTS.getOrDefault(measures().power(), 0);
    long from =
        (field.isTime() ? Measures.SECONDS : field.isPower() ? Measures.WATTS : UnitWords.JOULES)
            .getOrDefault(unit, 0);
    long to = field.isTime() ? seconds : field.isPower() ? watts : seconds * watts;
    if (from != 0
        && (measures().time().isEmpty() || (measures().power().isEmpty() && !field.isTime()))
        && to == 0) {
      boolean ofTime = measures().time().isEmpty();
      throw new BadInputException(
          "%s is in %s, but the %s state no unit. Put it in their header, or give it as in %s."
              .formatted(
                  field.column(),
                  unit,
                  ofTime ? "times" : "powers",
                  ofTime
                      ? options.hint(ReadOption.TIME_UNIT, "min")
                      : options.hint(ReadOption.POWER_UNIT, "kW")));
    }
    if (from == 0 || to == 0) {
      throw new BadInputException(
          "%s is in %s, which cannot be converted to the shop's %s. Give times in s, min, h or d, powers in W, kW or MW, and energy in J, kJ, Wh or kWh."
              .formatted(
                  field.column(),
                  quote(unit),
                  own(field).isEmpty() ? "unstated units" : quote(own(field))));
    }
    return BigDecimal.valueOf(from).divide(BigDecimal.valueOf(to), MathContext.DECIMAL128);
  }
}
