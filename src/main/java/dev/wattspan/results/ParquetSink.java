package dev.wattspan.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wattspan.io.Location;
import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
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
  private final ResultColumn.Type[] types;
  private final MessageType schema;
  private final ParquetProperties properties;
  private final CodecFactory codecs;
  private final ParquetTarget target;
  private final ParquetFileWriter writer;
  private @Nullable RowGroup group;

  // Neighbouring rows mostly repeat their texts, so each column keeps its last one encoded.
  private final Object[] lastText;
  private final Binary[] lastEncoded;

  public ParquetSink(ResultTable table, Location file) {
    this.file = file;
    target = new ParquetTarget(file);
    types = table.columns().stream().map(ResultColumn::type).toArray(ResultColumn.Type[]::new);
    schema = schema(table);
    lastText = new Object[types.length];
    lastEncoded = new Binary[types.length];
    ParquetProperties.Builder builder = ParquetProperties.builder();
    // Figures seldom repeat, and looking each up in a dictionary is half the cost of writing.
    table.columns().stream()
        .filter(column -> column.type() == ResultColumn.Type.DOUBLE)
        .forEach(column -> builder.withDictionaryEncoding(column.name(), false));
    if (table.equals(Tables.RUNS) || table.equals(Tables.INDICATORS)) {
      // Nor does the id, where a row is a run.
      builder.withDictionaryEncoding(Columns.RUN_ID.name(), false);
    }
    properties = builder.build();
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
    group.add(row);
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
    private final ColumnWriteStore store = properties.newColumnWriteStore(schema, pages);
    private final ColumnWriter[] columns =
        schema.getColumns().stream().map(store::getColumnWriter).toArray(ColumnWriter[]::new);
    private long rows;

    /** No column repeats, and a definition level of 1 says that a cell is not null. */
    void add(ResultRow row) {
      for (int i = 0; i < columns.length; i++) {
        Object value = row.cell(i);
        ColumnWriter column = columns[i];
        if (value == null) {
          column.writeNull(0, 0);
          continue;
        }
        switch (types[i]) {
          case STRING -> column.write(encoded(i, value), 0, 1);
          case BYTES -> column.write(Binary.fromConstantByteArray((byte[]) value), 0, 1);
          case INT -> column.write((int) value, 0, 1);
          case LONG -> column.write((long) value, 0, 1);
          case DOUBLE -> column.write((double) value, 0, 1);
          case BOOLEAN -> column.write((boolean) value, 0, 1);
        }
      }
      store.endRecord();
      rows++;
    }

    boolean isFull() {
      return rows % ROWS_BETWEEN_WEIGHINGS == 0 && store.getBufferedSize() >= ROW_GROUP_BYTES;
    }

    void save() throws IOException {
      writer.startBlock(rows);
      store.flush();
      pages.flushToFileWriter(writer);
      writer.endBlock();
      store.close();
    }
  }

  private Binary encoded(int column, Object text) {
    if (!text.equals(lastText[column])) {
      lastText[column] = text;
      lastEncoded[column] = Binary.fromConstantByteArray(((String) text).getBytes(UTF_8));
    }
    return lastEncoded[column];
  }
}
