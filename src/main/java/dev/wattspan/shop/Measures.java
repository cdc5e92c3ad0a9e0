package dev.wattspan.shop;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The units that a shop's files state for time and for power; empty where they state none. */
public record Measures(String time, String power) implements Serializable {
  public static final Measures NONE = new Measures("", "");

  /** By the usual symbol of each unit. */
  public static final Map<String, Integer> SECONDS =
      Map.of("s", 1, "min", 60, "h", 3600, "d", 86_400);

  public static final Map<String, Integer> WATTS = Map.of("W", 1, "kW", 1000, "MW", 1_000_000);

  private static final BigDecimal JOULES_A_KWH = BigDecimal.valueOf(3_600_000);

  public String energy() {
    return time.isEmpty() || power.isEmpty()
        ? ""
        : time.equals("h") ? power + time : power + "·" + time;
  }

  /** An energy in kWh, to six digits, where both units are known. */
  public @Nullable BigDecimal inKilowattHours(BigDecimal energy) {
    Integer seconds = SECONDS.get(time);
    Integer watts = WATTS.get(power);
    return seconds == null || watts == null
        ? null
        : energy
            .multiply(BigDecimal.valueOf((long) seconds * watts))
            .divide(JOULES_A_KWH, new MathContext(6));
  }

  /** An axis title, such as "Makespan (min)". */
  public static String title(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }
}
