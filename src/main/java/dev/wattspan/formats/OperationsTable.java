package dev.wattspan.formats;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.formats.Header.Column;
import dev.wattspan.formats.RowOptions.Figure;
import dev.wattspan.formats.RowOptions.Option;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a table of operations: the long form, lists in cells, or a matrix. */
final class OperationsTable {
  private static final List<Field> FIGURES =
      Stream.concat(
              Stream.of(Field.TIME, Field.POWER, Field.CUTTING_POWER), Field.OF_MACHINE.stream())
          .toList();

  /** Headers that stand beside a matrix, and are no machine. */
  private static final Pattern ASIDE =
      Pattern.compile(
          "|no|nr|id|index|row|unnamed\\d*|notes?|comments?|remarks?|description|name|quantity|qty|batch(size)?|due(date)?|deadline|release(date|time)?|priority|weight|customer|total|sum|min|max|average|mean|序号|备注|说明|数量|批量|交货期|合计");

  private final Table table;
  private final ShopDraft draft;
  private final Notes notes;
  private final boolean matrix;
  private final List<Column> machines;
  private final List<Column> figures;
  private final StandIns standIns = new StandIns();
  private final Map<String, Integer> rowsOfJob = new HashMap<>();
  private String job = "";
  private String operation = "";
  private int slashes;

  private OperationsTable(Table table, ShopDraft draft, Notes notes) {
    this.table = table;
    this.draft = draft;
    this.notes = notes;
    matrix = !table.has(Field.MACHINE) && !table.has(Field.MACHINES);
    machines =
        matrix
            ? table.others().stream()
                .filter(column -> !ASIDE.matcher(Field.plain(column.name())).matches())
                .toList()
            : List.of(table.column(Field.MACHINES, Field.MACHINE));
    figures = table.columns(FIGURES);
  }

  /** A schedule has the same columns, and start times besides. */
  static boolean fits(Table table) {
    return table.has(Field.JOB)
        && !table.has(Field.START_TIME, Field.END_TIME)
        && (table.has(Field.MACHINE)
            || table.has(Field.MACHINES)
            || (table.has(Field.OPERATION) && !table.others().isEmpty()));
  }

  static void read(
      Table table, ReadOptions options, ShopDraft draft, Conversions conversions, Notes notes) {
    OperationsTable reader = new OperationsTable(table, draft, notes);
    reader.describe(conversions);
    reader.ahead(figure -> table.numbers.see(figure.text()), (row, option) -> {});
    reader.ahead(figure -> {}, reader::seeTime);
    if (table.numbers.usesCommas()) {
      notes.understood(table.grid.name() + ": numbers have decimal commas.");
    }
    reader.standIns.decide(options.get("ineligible"), reader.matrix, table.grid.name(), notes);
    table.forEachRow(reader::readRow);
  }

  private void describe(Conversions conversions) {
    table.column(Field.JOB);
    if (matrix && (machines.isEmpty() || table.has(Field.TIME))) {
      table.column(Field.MACHINE);
    }
    if (!table.has(Field.OPERATION)) {
      if (table.has(Field.MACHINE)) {
        table.column(Field.OPERATION);
      }
      notes.warn(
          table.place()
              + ": there is no column \"operation\", so each job's rows are its operations, in"
              + " order.");
    }
    if (matrix) {
      describeMachines(conversions);
    }
    List<Field> used =
        new ArrayList<>(
            List.of(
                Field.JOB,
                Field.OPERATION,
                table.has(Field.MACHINES) ? Field.MACHINES : Field.MACHINE));
    used.addAll(FIGURES);
    String names =
        machines.stream()
            .limit(30)
            .map(column -> quote(column.name()))
            .collect(Collectors.joining(", "));
    table.use(
        matrix
            ? "a matrix of the machines " + names + (machines.size() > 30 ? " and more" : "")
            : "a row for each option, or for a list of them",
        used,
        machines);
  }

  private void describeMachines(Conversions conversions) {
    Set<String> seen = new HashSet<>();
    Map<String, Long> shapes =
        machines.stream()
            .collect(
                Collectors.groupingBy(column -> Names.shape(column.name()), Collectors.counting()));
    boolean mostAlike = shapes.values().stream().anyMatch(count -> 2 * count > machines.size());
    for (Column machine : machines) {
      if (!seen.add(Names.folded(machine.name()))) {
        throw table.fault(
            "the machine " + quote(machine.name()) + " has two columns. Remove or rename one.");
      }
      if (mostAlike
          && machines.size() > 2
          && shapes.getOrDefault(Names.shape(machine.name()), 0L) == 1) {
        notes.warn(
            table.place()
                + ": the column "
                + quote(machine.name())
                + " is taken as a machine. Remove it if it is none.");
      }
      conversions.declare(Field.TIME, machine.unit(), table.place());
    }
  }

  private List<Option> options(Row row) {
    if (matrix) {
      return RowOptions.ofMatrix(row, machines, figures);
    }
    return table.has(Field.TIME)
        ? RowOptions.ofLists(row, machines.get(0), figures)
        : RowOptions.ofPairs(row, machines.get(0), figures);
  }

  private void ahead(Consumer<Figure> eachFigure, BiConsumer<Row, Option> eachOption) {
    table.lookAhead(
        row -> {
          for (Option option : row.isLone() ? List.<Option>of() : options(row)) {
            option.figures().forEach(eachFigure);
            eachOption.accept(row, option);
          }
        });
  }

  private void seeTime(Row row, Option option) {
    if (StandIns.isMark(option.time().text())) {
      standIns.seeMark();
    } else {
      standIns.see(written(row, option));
    }
  }

  /** The time before any change of unit, since a stand-in has none. */
  private BigDecimal written(Row row, Option option) {
    return row.written(Field.TIME, option.time().column(), option.time().text());
  }

  private void readRow(Row row) {
    String named = row.text(Field.JOB).isEmpty() ? job : row.name(table.column(Field.JOB));
    operation = named.equalsIgnoreCase(job) ? operation : "";
    job = named;
    if (row.isLone() && !row.text(Field.JOB).isEmpty()) {
      notes.warnOnce(
          "lone",
          () ->
              row.get()
                  + ": a row with one cell, such as this, only names the job of the rows below it"
                  + " that name none.");
      return;
    }
    if (job.isEmpty()) {
      row.name(table.column(Field.JOB));
    }
    if (!table.has(Field.OPERATION)) {
      operation = rowsOfJob.merge(Names.folded(job), 1, Integer::sum).toString();
    } else if (matrix || operation.isEmpty() || !row.text(Field.OPERATION).isEmpty()) {
      operation = row.name(table.column(Field.OPERATION));
    }
    draft.addOperation(row, job, operation);
    if (!matrix && row.text(machines.get(0)).isEmpty()) {
      throw row.fault(machines.get(0), ShopDraft.noMachine(job, operation));
    }
    for (Option option : options(row)) {
      String time = option.time().text();
      if (StandIns.isMark(time) && (!matrix || time.matches("(?i)n.*"))) {
        notes.warnOnce(
            "blank",
            () ->
                row.place(option.time().column())
                    + ": a time such as "
                    + quote(time)
                    + " is taken to mean that the machine cannot run the operation.");
      }
      if (!StandIns.isMark(time) && !standIns.contains(written(row, option))) {
        add(row, option);
      }
    }
  }

  private void add(Row row, Option option) {
    Column home = option.time().column();
    if (matrix) {
      int count = option.figures().size() - figures.size();
      if (slashes == 0 && count > 1) {
        notes.understood(
            table.grid.name()
                + ": a cell is "
                + RowOptions.SLASHED.stream()
                    .limit(count)
                    .map(Field::column)
                    .collect(Collectors.joining("/"))
                + ".");
      }
      if (slashes != 0 && count != slashes) {
        throw row.fault(
            home,
            "%s has %s numbers, and the cells before it have %s. Give all cells the same."
                .formatted(quote(row.text(home)), count, slashes));
      }
      slashes = count;
    }
    Figure power = null;
    for (Figure figure : option.figures().subList(1, option.figures().size())) {
      if (StandIns.isDash(figure.text())) {
        continue;
      }
      if (Field.OF_MACHINE.contains(figure.field())) {
        draft.setFigure(row, option.machine(), figure.field(), number(row, figure));
      } else if (power != null) {
        throw row.fault(figure.column(), "both power and cutting_power are given. Keep one.");
      } else {
        power = figure;
      }
    }
    draft.addOption(
        row,
        job,
        operation,
        option.machine(),
        number(row, option.time()),
        power == null ? null : number(row, power),
        power != null && power.field() == Field.CUTTING_POWER);
  }

  private static BigDecimal number(Row row, Figure figure) {
    return row.number(figure.field(), figure.column(), figure.text());
  }
}
