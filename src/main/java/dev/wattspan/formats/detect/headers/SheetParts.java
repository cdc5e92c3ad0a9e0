package dev.wattspan.formats.detect.headers;

import dev.wattspan.formats.cells.Grid;
import dev.wattspan.formats.cells.Grid.Line;
import dev.wattspan.formats.cells.Numbers;
import dev.wattspan.formats.reading.TableOption;
import dev.wattspan.formats.table.Labels;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Heading;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parts a sheet that holds several tables, one below another or side by side. */
final class SheetParts {
  private static final int MOST = 200;

  private SheetParts() {}

  /** Some cells of a sheet, and the options of a reading that say which. */
  record Block(Sheets file, Grid grid, Map<TableOption, String> extent) {
    Block part(Grid cells, Map<TableOption, String> more) {
      Map<TableOption, String> all = new EnumMap<>(TableOption.class);
      all.putAll(extent);
      all.putAll(more);
      return new Block(file, cells, all);
    }
  }

  static List<Block> of(Block sheet, Statements statements) {
    return sheet.grid.isJson()
        ? List.of(sheet)
        : stacked(sheet, statements).stream()
            .flatMap(block -> beside(block, 0, statements).stream())
            .toList();
  }

  private static List<Block> stacked(Block sheet, Statements statements) {
    Grid grid = sheet.grid;
    List<Line> lines = grid.lines;
    Header first =
        Header.find(
            grid.block("", lines.subList(0, firstBreak(lines)), 0, Integer.MAX_VALUE), statements);
    List<Integer> starts = new ArrayList<>(List.of(0));
    Line header = first.line();
    for (int i = first.firstRow() + 1; i + 1 < lines.size() && starts.size() < MOST; i++) {
      Line line = lines.get(i);
      boolean titled = isTitle(line) && (header == null || opensTable(lines.get(i + 1), header));
      Line next = titled ? lines.get(i + 1) : line;
      boolean parted = line.number > lines.get(i - 1).number + 1 && !isTitle(lines.get(i - 1));
      if (titled || (parted && isNewHeader(next, header, statements))) {
        starts.add(i);
        header = next;
        i++;
      }
    }
    // Lines such as "Plant, North" above the table are no table of their own.
    if (starts.size() > 1
        && lines.subList(0, starts.get(1)).stream()
            .allMatch(
                line ->
                    line.filled() < 3
                        && !isTitle(line)
                        && Header.score(line, statements) < 2 * Header.SURE)
        && first.line() != null) {
      starts.remove(1);
    }
    if (starts.size() == 1) {
      return List.of(sheet);
    }
    starts.add(lines.size());
    List<String> labels = Labels.ofRows(lines);
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i + 1 < starts.size(); i++) {
      List<Line> rows = lines.subList(starts.get(i), starts.get(i + 1));
      String title =
          rows.stream()
              .takeWhile(line -> line.filled() == 1)
              .filter(SheetParts::isTitle)
              .flatMap(Line::texts)
              .reduce((earlier, later) -> later)
              .orElse(
                  i == 0 && !grid.title.isEmpty()
                      ? grid.title
                      : "block from " + rows.get(0).number);
      blocks.add(
          sheet.part(
              grid.block(title, rows, 0, Integer.MAX_VALUE),
              Map.of(
                  TableOption.BEGINS,
                  i == 0 ? "" : labels.get(starts.get(i)),
                  TableOption.UNTIL,
                  i + 2 == starts.size() ? "" : labels.get(starts.get(i + 1)))));
    }
    return blocks;
  }

  /** The first gap or title that has two full rows above it. */
  private static int firstBreak(List<Line> lines) {
    int full = 0;
    for (int i = 0; i < lines.size(); i++) {
      if (full > 1
          && (isTitle(lines.get(i)) || lines.get(i).number > lines.get(i - 1).number + 1)) {
        return i;
      }
      full += lines.get(i).filled() > 1 ? 1 : 0;
    }
    return lines.size();
  }

  /** A lone cell that names what a table may hold, and so is no job. */
  private static boolean isTitle(Line line) {
    if (line.filled() != 1) {
      return false;
    }
    Heading title = Heading.of(line.texts().findFirst().orElseThrow());
    return title.isSure()
        && !List.of(Field.JOB, Field.LABEL, Field.ASIDE).contains(title.field())
        && !title.name().startsWith("#");
  }

  /** Below a job that is called "Fixture" come its operations, and no header. */
  private static boolean opensTable(Line line, Line header) {
    return line.repeats(header)
        || (line.filled() > 1 && line.texts().noneMatch(Numbers::isNumeric))
        || (Header.isNumberedAcross(line) && line.filled() > 2)
        || (line.texts().allMatch(Numbers::isNumeric)
            && !line.get(0).isEmpty()
            && line.filled() != header.filled());
  }

  private static boolean isNewHeader(Line line, @Nullable Line header, Statements statements) {
    return (header == null || !line.repeats(header))
        && line.texts().noneMatch(Numbers::isNumeric)
        && Header.score(line, statements) >= 2 * Header.SURE;
  }

  /** At an empty column, if what stands to its right has a key column of its own. */
  private static List<Block> beside(Block block, int first, Statements statements) {
    Grid grid = block.grid;
    Line header = Header.find(grid, statements).line();
    for (int gap = 2; header != null && gap + 2 < header.size(); gap++) {
      int column = gap;
      Heading next = Heading.of(header.get(gap + 1));
      if (header.get(gap).isEmpty()
          && next.isSure()
          && List.of(Field.JOB, Field.MACHINE, Field.MACHINES, Field.FROM).contains(next.field())
          && IntStream.range(0, gap)
              .anyMatch(
                  i ->
                      Heading.of(header.get(i)).isFigure()
                          || Heading.of(header.get(i)).namesMachine())
          && grid.lines.stream().allMatch(line -> line.get(column).isEmpty())) {
        Block left =
            block.part(
                grid.block(grid.title.isEmpty() ? "left" : grid.title, grid.lines, 0, gap),
                Map.of(TableOption.SPAN, (first + 1) + "-" + (gap + 1)));
        Block right =
            block.part(
                grid.block(
                    "block from column " + grid.column(gap + 1),
                    grid.lines,
                    gap + 1,
                    Integer.MAX_VALUE),
                Map.of(TableOption.SPAN, (gap + 2) + "-"));
        return Stream.concat(Stream.of(left), beside(right, gap + 1, statements).stream()).toList();
      }
    }
    return List.of(block);
  }
}
