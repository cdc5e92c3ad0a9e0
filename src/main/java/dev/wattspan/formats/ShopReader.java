package dev.wattspan.formats;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.io.Location;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Shop;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a shop from its instance file and, where given, its machines and transport tables. */
public final class ShopReader {
  private static final List<String> POWER_COLUMNS = List.of("power", "cutting_power");

  private final Consumer<String> warnings;
  private final ShopDraft draft;

  private ShopReader(String name, Consumer<String> warnings) {
    this.warnings = warnings;
    this.draft = new ShopDraft(warning -> warnings.accept(name + ": " + warning));
  }

  public static Shop read(
      Location instance,
      @Nullable Location machines,
      @Nullable Location transport,
      Consumer<String> warnings) {
    return read(
        TextFile.read(instance),
        machines == null ? null : TextFile.read(machines),
        transport == null ? null : TextFile.read(transport),
        warnings);
  }

  public static Shop read(
      TextFile instance,
      @Nullable TextFile machines,
      @Nullable TextFile transport,
      Consumer<String> warnings) {
    ShopReader reader = new ShopReader(instance.name(), warnings);
    if (ClassicReader.recognises(instance)) {
      ClassicReader.read(instance, reader.draft);
    } else {
      reader.readOptions(instance);
    }
    if (machines != null) {
      reader.readMachines(machines);
    }
    if (transport != null) {
      reader.readTransport(transport);
    }
    return reader.draft.build();
  }

  private void readOptions(TextFile file) {
    Table table = read(file, "job", "operation", "machine", "time");
    for (Table.Row row : table.rows()) {
      String job = row.name("job");
      String operation = row.name("operation");
      String machine = row.text("machine");
      if (machine.isEmpty()) {
        throw row.fault(
            "job %s operation %s has no machine. Give a row for each machine that can run it."
                .formatted(quote(job), quote(operation)));
      }
      String column = powerColumn(row);
      BigDecimal power = row.optionalNumber(column).orElse(null);
      draft.addOption(
          row.place(), job, operation, machine, row.number("time"), power, !column.equals("power"));
      readFigures(row, machine, ShopDraft.MACHINE_COLUMNS);
    }
  }

  private void readMachines(TextFile file) {
    Set<String> unseen = new HashSet<>(draft.machineNames());
    for (Table.Row row : read(file, "machine").rows()) {
      Optional<String> machine = draft.machineCalled(row.name("machine"));
      if (machine.isPresent()) {
        unseen.remove(machine.get());
        readFigures(row, machine.get(), ShopDraft.MACHINE_COLUMNS);
        readFigures(row, machine.get(), List.of(powerColumn(row)));
      }
    }
    if (!unseen.isEmpty()) {
      throw new BadInputException(
          "%s: there is no row for machine %s, which the instance uses. Add one, with the name that the instance gives it."
              .formatted(file.name(), quote(unseen.stream().min(Names.NATURAL).orElseThrow())));
    }
  }

  private void readTransport(TextFile file) {
    List<Table.Row> rows = Table.read(file, "from", "to", "time").rows();
    List<Table.Row> passedOver = new ArrayList<>();
    for (Table.Row row : rows) {
      Optional<String> from = draft.machineCalled(row.name("from"));
      Optional<String> to = draft.machineCalled(row.name("to"));
      BigDecimal time = row.number("time");
      if (from.isEmpty() || to.isEmpty()) {
        passedOver.add(row);
      } else if (from.equals(to) && time.signum() > 0) {
        throw row.fault(
            "a job that stays on its machine does not travel. Remove the row, or give it time 0.");
      } else {
        draft.addTrip(row.place(), from.get(), to.get(), time);
      }
    }
    if (!passedOver.isEmpty()) {
      Table.Row row = passedOver.get(0);
      String name = row.text(draft.machineCalled(row.text("from")).isEmpty() ? "from" : "to");
      if (passedOver.size() == rows.size()) {
        throw BadInputException.unknown("machine", name, draft.machineNames()).at(row.place());
      }
      warnings.accept(
          "%s: the instance has no machine %s. Rows passed over for such names: %s."
              .formatted(row.place(), quote(name), passedOver.size()));
    }
    warnOfMissingTrip(file);
  }

  private void warnOfMissingTrip(TextFile file) {
    List<String> names = draft.machineNames();
    for (String from : names) {
      for (String to : names) {
        if (!from.equals(to) && !draft.hasTrip(from, to)) {
          warnings.accept(
              "%s: trips without a row, such as %s to %s, take no time. Each direction needs its own row."
                  .formatted(file.name(), quote(from), quote(to)));
          return;
        }
      }
    }
  }

  /** A misspelt column would silently count as 0, so every column that is not used is named. */
  private Table read(TextFile file, String... required) {
    Table table = Table.read(file, required);
    List<String> known = new ArrayList<>(List.of(required));
    known.addAll(POWER_COLUMNS);
    known.addAll(ShopDraft.MACHINE_COLUMNS);
    for (String column : table.otherColumns(known)) {
      BadInputException unknown = BadInputException.unknown("column", column, known);
      if (column.matches("(?s).*(power|idle|startup|restart).*")) {
        throw table.fault(String.valueOf(unknown.getMessage()));
      }
      warnings.accept(file.name() + ": passing over the " + unknown.getMessage());
    }
    return table;
  }

  private static String powerColumn(Table.Row row) {
    if (row.text("cutting_power").isEmpty()) {
      return "power";
    }
    if (!row.text("power").isEmpty()) {
      throw row.fault("both power and cutting_power are given. Keep one.");
    }
    return "cutting_power";
  }

  private void readFigures(Table.Row row, String machine, List<String> columns) {
    for (String column : columns) {
      row.optionalNumber(column)
          .ifPresent(value -> draft.setFigure(row.place(), machine, column, value));
    }
  }
}
