package dev.wattspan.results;

import dev.wattspan.io.Location;
import dev.wattspan.results.parquet.ColumnCursor;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * Walks some columns of a Parquet file, row by row. It makes no object for a row, and does not
 * decode a value that is not asked for. Columns go by their place among those that were named.
 */
public final class Scan implements AutoCloseable {
  private final Location file;
  private final ParquetFileReader reader;
  private final MessageType schema;
  private final List<String> names;

  /** Null for a column that the file lacks, or that has only nulls. */
  private final @Nullable ColumnCursor[] columns;

  // In the row group at hand.
  private long row;
  private long rows;

  /** The reader passes over empty row groups, and so does this. */
  private final Iterator<BlockMetaData> groups;

  public Scan(Location file, String... names) {
    this.file = file;
    this.names = List.of(names);
    reader = ParquetSource.open(file);
    MessageType stored = reader.getFileMetaData().getSchema();
    schema =
        new MessageType(
            stored.getName(),
            stored.getFields().stream()
                .filter(field -> this.names.contains(field.getName()))
                .toList());
    reader.setRequestedSchema(schema);
    groups = reader.getRowGroups().stream().filter(group -> group.getRowCount() > 0).iterator();
    columns = new ColumnCursor[names.length];
  }

  /** Goes to the next row, and says whether there is one. */
  public boolean next() {
    try {
      return ++row < rows || nextGroup();
    } catch (IOException e) {
      throw file.failure("read", e);
    }
  }

  private boolean nextGroup() throws IOException {
    PageReadStore pages = reader.readNextRowGroup();
    if (pages == null) {
      return false;
    }
    for (ColumnChunkMetaData chunk : groups.next().getColumns()) {
      String[] path = chunk.getPath().toArray();
      if (schema.containsPath(path)) {
        ColumnDescriptor column = schema.getColumnDescription(path);
        // A count that was not stored is below 0.
        long nulls =
            chunk.getStatistics() == null || chunk.getStatistics().isEmpty()
                ? -1
                : chunk.getStatistics().getNumNulls();
        columns[names.indexOf(path[0])] =
            nulls == chunk.getValueCount()
                ? null
                : new ColumnCursor(column, pages.getPageReader(column), nulls == 0);
      }
    }
    row = 0;
    rows = pages.getRowCount();
    return true;
  }

  private ColumnCursor cell(int index) {
    ColumnCursor column = columns[index];
    if (column == null || !column.seek(row)) {
      throw new IllegalStateException(file + " has a null in " + names.get(index));
    }
    return column;
  }

  /** Whether a cell is not null. */
  public boolean has(int index) {
    ColumnCursor column = columns[index];
    return column != null && column.seek(row);
  }

  /** A number of any type, which is not null. */
  public double number(int index) {
    return cell(index).number();
  }

  /** A text that is not null. It is the same object for as long as the rows repeat it. */
  public String text(int index) {
    return cell(index).text();
  }

  /** The whole row, where the columns that were named are the table's. */
  public ResultRow row(ResultTable table) {
    @Nullable Object[] cells = new Object[columns.length];
    for (int i = 0; i < columns.length; i++) {
      if (has(i)) {
        ColumnCursor column = cell(i);
        cells[i] =
            switch (table.columns().get(i).type()) {
              case STRING -> column.text();
              case BYTES -> column.bytes();
              case INT -> (int) column.whole();
              case LONG -> column.whole();
              case DOUBLE -> column.number();
              case BOOLEAN -> column.whole() == 1;
            };
      }
    }
    return ResultRow.decoded(table, cells);
  }

  public static Scan of(ResultTable table, Location file) {
    return new Scan(file, table.columnNames().toArray(String[]::new));
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw file.failure("read", e);
    }
  }
}
