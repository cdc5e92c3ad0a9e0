package dev.wattspan.formats;

import dev.wattspan.io.Location;
import dev.wattspan.shop.Shop;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a shop from its instance file and, where given, its machines and transport tables. */
public final class ShopReader {
  private ShopReader() {}

  public static Shop read(
      Location instance,
      @Nullable Location machines,
      @Nullable Location transport,
      Consumer<String> warnings) {
    return read(instance, machines, transport, ReadOptions.NONE, Notes.warningsTo(warnings));
  }

  /** A workbook's own sheets of machines and transport serve where no file is given for them. */
  public static Shop read(
      Location instance,
      @Nullable Location machines,
      @Nullable Location transport,
      ReadOptions options,
      Notes notes) {
    Conversions conversions = new Conversions(notes);
    Source source = new Source(instance, options, conversions, notes);
    ShopDraft draft = new ShopDraft(source.name, notes);
    readOperations(source, options, draft, conversions, notes);
    if (machines != null) {
      Source own = new Source(machines, options, conversions, notes);
      MachineTables.readFigures(
          own.require(
              "machines",
              "machines_sheet",
              MachineTables::holdsFigures,
              "machine, power and idle_power"),
          draft,
          notes);
    } else if (source.text == null) {
      source
          .find("machines", "machines_sheet", MachineTables::holdsFigures)
          .ifPresent(table -> MachineTables.readFigures(table, draft, notes));
    }
    if (transport != null) {
      Source own = new Source(transport, options, conversions, notes);
      MachineTables.readTrips(
          own.require(
              "transport times", "transport_sheet", MachineTables::holdsTrips, "from, to and time"),
          draft,
          conversions,
          notes);
    } else if (source.text == null) {
      source
          .find("transport times", "transport_sheet", MachineTables::holdsTrips)
          .ifPresent(table -> MachineTables.readTrips(table, draft, conversions, notes));
    }
    source.close();
    return draft.build(conversions.measures());
  }

  private static void readOperations(
      Source source, ReadOptions options, ShopDraft draft, Conversions conversions, Notes notes) {
    TextFile text = source.text;
    Optional<Table> table =
        text != null && ClassicReader.linesAboveHeader(text) == 0
            ? Optional.empty()
            : source.find("operations", "sheet", OperationsTable::fits);
    if (text != null
        && table.filter(OperationsTable::fits).isEmpty()
        && ClassicReader.linesAboveHeader(text) >= 0) {
      ClassicReader.read(text, draft, notes);
    } else {
      OperationsTable.read(
          table.orElseThrow(() -> source.lacks("operations", "job, operation, machine and time")),
          options,
          draft,
          conversions,
          notes);
    }
    draft.requireMachines();
  }
}
