package dev.wattspan.results;

import dev.wattspan.io.Location;
import dev.wattspan.results.parquet.ColumnPages;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/**
 * Writes one Parquet file, using only what Parquet 1.13, which Spark 3.5 carries, has too. Rows are
 * flat, so cells go straight to their columns, past the costly assembly of nested records.
 */
@SuppressWarnings("deprecation") // The successors are not in Parquet 1.13.
public final class ParquetSink implements AutoCloseable {
  private static final long ROW_GROUP_BYTES = 16 << 20;
  private static final int ROWS_BETWEEN_WEIGHINGS = 64;

  private final Location file;
  private final ResultTable table;
  private final MessageType schema;
  private final ParquetProperties properties;
  private final CodecFactory codecs;
  private final ParquetTarget target;
  private final ParquetFileWriter writer;
  private @Nullable RowGroup group;

  public ParquetSink(ResultTable table, Location file) {
    this.file = file;
    target = new ParquetTarget(file);
    this.table = table;
    schema = schema(table);
    properties = ParquetProperties.builder().build();
    codecs = new CodecFactory(new Configuration(false), properties.getPageSizeThreshold());
    try {
      writer =
          new ParquetFileWriter(target, schema, ParquetFileWriter.Mode.CREATE, ROW_GROUP_BYTES, 0);
      writer.start();
    } catch (IOException e) {
      throw file.failure("write", e);
    }
  }

  public void write(ResultRow row) {
    if (group == null) {
      group = new RowGroup();
    }
    try {
      group.add(row);
    } catch (IOException e) {
      throw file.failure("write", e);
    }
    if (group.isFull()) {
      endGroup();
    }
  }

  private void endGroup() {
    RowGroup ended = group;
    group = null;
    try {
      if (ended != null) {
        ended.save();
      }
    } catch (IOException e) {
      throw file.failure("write", e);
    }
  }

  @Override
  public void close() {
    try (target) {
      endGroup();
      writer.end(Map.of());
    } catch (IOException e) {
      throw file.failure("write", e);
    } finally {
      codecs.release();
    }
  }

  private static MessageType schema(ResultTable table) {
    Types.MessageTypeBuilder message = Types.buildMessage();
    for (ResultColumn<?> column : table.columns()) {
      (switch (column.type()) {
            case STRING ->
                message.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
            case BYTES -> message.optional(PrimitiveTypeName.BINARY);
            case INT -> message.optional(PrimitiveTypeName.INT32);
            case LONG -> message.optional(PrimitiveTypeName.INT64);
            case DOUBLE -> message.optional(PrimitiveTypeName.DOUBLE);
            case BOOLEAN -> message.optional(PrimitiveTypeName.BOOLEAN);
          })
          .named(column.name());
    }
    return message.named(table.name());
  }

  private final class RowGroup {
    private final ColumnChunkPageWriteStore pages =
        new ColumnChunkPageWriteStore(
            codecs.getCompressor(CompressionCodecName.ZSTD),
            schema,
            properties.getAllocator(),
            properties.getColumnIndexTruncateLength());
    private final ColumnPages[] columns = new ColumnPages[table.columns().size()];
    private long rows;

    RowGroup() {
      for (int i = 0; i < columns.length; i++) {
        ColumnDescriptor column = schema.getColumns().get(i);
        columns[i] =
            new ColumnPages(column, pages.getPageWriter(column), repeats(table.columns().get(i)));
      }
    }

    void add(ResultRow row) throws IOException {
      for (int i = 0; i < columns.length; i++) {
        columns[i].add(row.cell(i));
      }
      rows++;
    }

    boolean isFull() {
      return rows % ROWS_BETWEEN_WEIGHINGS == 0
          && Arrays.stream(columns).mapToLong(ColumnPages::size).sum() >= ROW_GROUP_BYTES;
    }

    void save() throws IOException {
      for (ColumnPages column : columns) {
        column.end();
      }
      writer.startBlock(rows);
      pages.flushToFileWriter(writer);
      writer.endBlock();
    }
  }

  /** Whether a dictionary pays. Numbers seldom repeat, nor does the id where a row is a run. */
  private boolean repeats(ResultColumn<?> column) {
    return column.equals(Columns.RUN_ID)
        ? !table.equals(Tables.RUNS)
            && !table.equals(Tables.INDICATORS)
            && !table.equals(Tables.DESIGN)
        : column.type() == ResultColumn.Type.STRING || column.equals(Columns.GENERATION);
  }
}
