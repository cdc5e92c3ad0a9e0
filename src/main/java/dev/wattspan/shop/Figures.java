package dev.wattspan.shop;

import java.math.BigDecimal;
import java.util.List;

/** A schedule's makespan and the parts of its energy. */
public record Figures(
    BigDecimal makespan,
    BigDecimal processing,
    BigDecimal startup,
    BigDecimal idle,
    BigDecimal auxiliary,
    BigDecimal transport) {

  /** The column names of {@link #values}. */
  public static final List<String> COLUMNS =
      List.of(
          "makespan",
          "total_energy",
          "processing_energy",
          "startup_energy",
          "idle_energy",
          "auxiliary_energy",
          "transport_energy");

  public Figures {
    makespan = Decimals.normal(makespan);
    processing = Decimals.normal(processing);
    startup = Decimals.normal(startup);
    idle = Decimals.normal(idle);
    auxiliary = Decimals.normal(auxiliary);
    transport = Decimals.normal(transport);
  }

  public BigDecimal totalEnergy() {
    return Decimals.normal(processing.add(startup).add(idle).add(auxiliary).add(transport));
  }

  public List<BigDecimal> values() {
    return List.of(makespan, totalEnergy(), processing, startup, idle, auxiliary, transport);
  }
}
