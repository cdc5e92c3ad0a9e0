package dev.wattspan.formats.tariffs;

import dev.wattspan.formats.table.Column;
import dev.wattspan.formats.table.Row;
import dev.wattspan.formats.table.Table;
import dev.wattspan.formats.table.Times;
import dev.wattspan.formats.words.Field;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Tariff;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tariff in numbers from time 0. A last row with no end says that it does not repeat. */
final class NumberedSteps {
  private record Listed(Row row, BigDecimal start, @Nullable BigDecimal end, Rate rate) {}

  private NumberedSteps() {}

  static Tariff read(Table table) {
    Column from = table.column(Field.START_TIME);
    Column to = table.column(Field.END_TIME);
    RateReader rates = RateReader.of(table);
    Times starts = new Times(table, from);
    Times ends = new Times(table, to);
    List<Listed> rows = new ArrayList<>();
    table.forEachRow(
        row -> {
          BigDecimal start = starts.read(row, RoundingMode.HALF_EVEN);
          if (start == null) {
            throw row.fault(from, "the cell is empty. Give each price a start and an end.");
          }
          rows.add(new Listed(row, start, ends.read(row, RoundingMode.HALF_EVEN), rates.get(row)));
        });
    rows.sort(Comparator.comparing(Listed::start));
    Listed last = rows.get(rows.size() - 1);
    boolean repeats = last.end != null || rows.size() == 1;
    List<Tariff.Step> steps = new ArrayList<>();
    BigDecimal reached = BigDecimal.ZERO;
    for (Listed each : rows) {
      if (each.start.compareTo(reached) != 0) {
        List<Row> alike =
            rows.stream()
                .filter(other -> other.start.compareTo(each.start) == 0)
                .map(Listed::row)
                .toList();
        throw each.row.fault(
            from,
            "this starts at %s, and the prices before it reach %s. %s"
                .formatted(
                    Decimals.text(each.start),
                    Decimals.text(reached),
                    RepeatedTimes.advice(table, alike)
                        .orElse("A tariff starts at 0, and has no hole and no overlap.")));
      }
      if (each.end != null && each.end.compareTo(each.start) > 0) {
        steps.add(each.rate.until(each.end));
        reached = each.end;
      } else if (repeats || !each.equals(last) || !each.rate.equals(highest(steps))) {
        throw each.row.fault(to, "this step has no end after its start. Give it one.");
      }
    }
    if (repeats
        && table.context.conversions().measures().time().matches("s|min")
        && from.unit().isEmpty()
        && reached.compareTo(BigDecimal.valueOf(24)) == 0) {
      table.warn(
          "short-round",
          "the tariff repeats after 24 of the shop's units of time. If its times are hours, say so"
              + " in their headers, as in \"start (h)\".");
    }
    return new Tariff(steps, repeats, RateReader.currency(table));
  }

  private static Rate highest(List<Tariff.Step> steps) {
    Tariff.Step after = new Tariff(steps, false, "").after();
    return new Rate(after.price(), after.carbon());
  }
}
