package dev.wattspan.formats;

import dev.wattspan.shop.Placement;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads schedules as {@code schedule --format csv} prints them, or as a user wrote them. */
public final class ScheduleReader {
  /** What a schedule's rows say of it. Rows that say the same form one schedule. */
  public record Claim(
      String scenario, Optional<BigDecimal> makespan, Optional<BigDecimal> totalEnergy) {}

  private ScheduleReader() {}

  public static Map<Claim, List<Placement>> read(TextFile file) {
    Map<Claim, List<Placement>> schedules = new LinkedHashMap<>();
    for (Table.Row row :
        Table.read(file, "job", "operation", "machine", "start_time", "end_time").rows()) {
      Claim claim =
          new Claim(
              row.text("scenario"),
              row.optionalNumber("makespan"),
              row.optionalNumber("total_energy"));
      schedules
          .computeIfAbsent(claim, unused -> new ArrayList<>())
          .add(
              new Placement(
                  SpreadsheetText.unguard(row.name("job")),
                  SpreadsheetText.unguard(row.name("operation")),
                  SpreadsheetText.unguard(row.name("machine")),
                  row.number("start_time"),
                  row.number("end_time")));
    }
    return schedules;
  }
}
