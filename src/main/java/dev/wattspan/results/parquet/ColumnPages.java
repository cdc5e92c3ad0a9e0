package dev.wattspan.results.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the cells of one flat, optional column of a row group into pages. Parquet's own column
 * writer hashes and compares each cell anew, though most repeat the one above.
 */
public final class ColumnPages {
  private static final int PAGE_ROWS = 20_000;
  private static final int PAGE_BYTES = 1 << 20;
  private static final int FIRST_BYTES = 1 << 10;

  private final PrimitiveType type;
  private final PageWriter pages;

  /** Each value's number, where the column has a dictionary. */
  private final @Nullable Map<Object, Integer> numbers;

  /** The dictionary's values, or else the page's. */
  private ByteBuffer plain = ByteBuffer.allocate(FIRST_BYTES).order(ByteOrder.LITTLE_ENDIAN);

  // Of the page at hand.
  private final BitSet nulls = new BitSet();
  private int[] coded = new int[FIRST_BYTES];
  private Statistics<?> statistics;
  private int rows;
  private int values;
  private @Nullable Object last;
  private int lastNumber;

  /** A dictionary is for texts and ints. */
  public ColumnPages(ColumnDescriptor column, PageWriter pages, boolean dictionary) {
    type = column.getPrimitiveType();
    this.pages = pages;
    numbers = dictionary ? new HashMap<>() : null;
    statistics = Statistics.createStats(type);
  }

  public void add(@Nullable Object value) throws IOException {
    if (value == null) {
      nulls.set(rows);
    } else if (numbers != null) {
      code(numbers, value);
    } else {
      put(value);
    }
    values += value == null ? 0 : 1;
    if (++rows == PAGE_ROWS || (numbers == null && plain.position() >= PAGE_BYTES)) {
      endPage();
    }
  }

  private void code(Map<Object, Integer> known, Object value) {
    if (!value.equals(last)) {
      last = value;
      int count = known.size();
      lastNumber = known.computeIfAbsent(value, unused -> count);
      if (lastNumber == count) {
        put(value);
      } else if (value instanceof Integer whole) {
        statistics.updateStats(whole.intValue());
      } else {
        statistics.updateStats(Binary.fromConstantByteArray(((String) value).getBytes(UTF_8)));
      }
    }
    if (values == coded.length) {
      coded = Arrays.copyOf(coded, 2 * values);
    }
    coded[values] = lastNumber;
  }

  private void put(Object value) {
    if (value instanceof Double figure) {
      room(Double.BYTES).putDouble(figure);
      statistics.updateStats(figure.doubleValue());
    } else if (value instanceof Integer whole) {
      room(Integer.BYTES).putInt(whole);
      statistics.updateStats(whole.intValue());
    } else if (value instanceof Long whole) {
      room(Long.BYTES).putLong(whole);
      statistics.updateStats(whole.longValue());
    } else if (value instanceof Boolean truth) {
      // Eight to a byte, from its lowest bit.
      if (values % Byte.SIZE == 0) {
        room(1).put((byte) 0);
      }
      plain.array()[plain.position() - 1] |= (byte) (truth ? 1 << (values % Byte.SIZE) : 0);
      statistics.updateStats(truth.booleanValue());
    } else {
      byte[] bytes = value instanceof String text ? text.getBytes(UTF_8) : (byte[]) value;
      room(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
      statistics.updateStats(Binary.fromConstantByteArray(bytes));
    }
  }

  private ByteBuffer room(int length) {
    if (plain.remaining() < length) {
      plain =
          ByteBuffer.allocate(2 * plain.capacity() + length)
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(plain.flip());
    }
    return plain;
  }

  @SuppressWarnings("deprecation") // The name for dictionaries in pages of version 1.
  private void endPage() throws IOException {
    BytesInput levels = levels();
    boolean isCoded = numbers != null && values > 0;
    BytesInput data =
        isCoded ? codes() : BytesInput.from(plain.array(), 0, values == 0 ? 0 : plain.position());
    statistics.incrementNumNulls(rows - values);
    pages.writePage(
        BytesInput.concat(BytesInput.fromInt((int) levels.size()), levels, data),
        rows,
        rows,
        statistics,
        Encoding.RLE,
        Encoding.RLE,
        isCoded ? Encoding.PLAIN_DICTIONARY : Encoding.PLAIN);
    if (numbers == null) {
      plain.clear();
    }
    statistics = Statistics.createStats(type);
    nulls.clear();
    rows = 0;
    values = 0;
    last = null;
  }

  /**
   * 1 for each cell that is not null. Where all are alike they are one run: twice its length, and
   * its value.
   */
  private BytesInput levels() throws IOException {
    if (values == 0 || values == rows) {
      return BytesInput.concat(
          BytesInput.fromUnsignedVarInt(2 * rows), oneByte(values == 0 ? 0 : 1));
    }
    RunLengthBitPackingHybridEncoder encoder = encoder(1);
    for (int row = 0; row < rows; row++) {
      encoder.writeInt(nulls.get(row) ? 0 : 1);
    }
    return encoder.toBytes();
  }

  private BytesInput codes() throws IOException {
    int width = BytesUtils.getWidthFromMaxInt(Objects.requireNonNull(numbers).size() - 1);
    RunLengthBitPackingHybridEncoder encoder = encoder(width);
    for (int i = 0; i < values; i++) {
      encoder.writeInt(coded[i]);
    }
    return BytesInput.concat(oneByte(width), encoder.toBytes());
  }

  private static RunLengthBitPackingHybridEncoder encoder(int width) {
    return new RunLengthBitPackingHybridEncoder(
        width, FIRST_BYTES, PAGE_BYTES, new HeapByteBufferAllocator());
  }

  private static BytesInput oneByte(int value) {
    return BytesInput.from(new byte[] {(byte) value});
  }

  /** The bytes that it holds. */
  public long size() {
    return pages.getMemSize() + plain.position();
  }

  /** Writes the last page, and the dictionary. */
  @SuppressWarnings("deprecation") // As above.
  public void end() throws IOException {
    if (rows > 0) {
      endPage();
    }
    if (numbers != null && !numbers.isEmpty()) {
      pages.writeDictionaryPage(
          new DictionaryPage(
              BytesInput.from(plain.array(), 0, plain.position()),
              numbers.size(),
              Encoding.PLAIN_DICTIONARY));
    }
  }
}
