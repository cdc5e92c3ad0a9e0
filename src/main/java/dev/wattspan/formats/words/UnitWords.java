package dev.wattspan.formats.words;

import dev.wattspan.shop.Measures;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The units of time, power and energy, as people spell them. */
public final class UnitWords {
  public static final Map<String, Integer> JOULES =
      Map.of("J", 1, "kJ", 1000, "MJ", 1_000_000, "Wh", 3600, "kWh", 3_600_000);

  private static final Map<String, String> SYMBOLS = new HashMap<>();

  static {
    spell("s", "s sec secs second seconds sek sekunden seg segundos secondes secondi 秒 초 сек");
    spell("min", "min mins minute minutes minuten minutos minuti minuty dakika menit");
    spell("min", "分 分钟 分鐘 분 мин минут минуты");
    spell("h", "h hr hrs hour hours std stunde stunden hora horas heure heures ore uur uren");
    spell("h", "小时 小時 时 ч час часы часов");
    spell("d", "d day days tage dias jours giorni 天");
    spell("W", "w watt watts 瓦 вт");
    spell("kW", "kw kilowatt kilowatts kwh/h kwh/hr kwh/hour 千瓦 квт");
    spell("MW", "mw");
    spell("J", "j joule joules");
    spell("kJ", "kj");
    spell("MJ", "mj");
    spell("Wh", "wh");
    spell("kWh", "kwh 千瓦时 квтч");
  }

  private UnitWords() {}

  private static void spell(String symbol, String words) {
    List.of(words.split(" ")).forEach(word -> SYMBOLS.put(Vocabulary.fold(word), symbol));
  }

  static Set<String> spellings() {
    return SYMBOLS.keySet();
  }

  /** The usual symbol of a known unit, or "". */
  public static String symbol(String text) {
    return text.length() > 16 ? "" : SYMBOLS.getOrDefault(Vocabulary.fold(text), "");
  }

  /** Time, power or energy; null for a unit that is not known. */
  public static @Nullable Concept measure(String symbol) {
    if (Measures.SECONDS.containsKey(symbol)) {
      return Concept.TIME;
    }
    if (Measures.WATTS.containsKey(symbol)) {
      return Concept.POWER;
    }
    return JOULES.containsKey(symbol) ? Concept.ENERGY : null;
  }

  /** What a cell of a column of units measures, as "min" and "min/piece" do time. */
  public static @Nullable Concept measureOfCell(String cell) {
    if (cell.isEmpty() || cell.length() > 32 || Character.isDigit(cell.charAt(0))) {
      return null;
    }
    if (!Ratios.periodOfRate(cell).isEmpty()) {
      return Concept.TIME;
    }
    String symbol = symbol(cell);
    return measure(
        symbol.isEmpty() ? symbol(Objects.requireNonNullElse(Ratios.numerator(cell), "")) : symbol);
  }

  /** Its symbol, or else the cell as it is. */
  public static String ofCell(String cell) {
    return symbol(cell).isEmpty() ? cell : symbol(cell);
  }
}
