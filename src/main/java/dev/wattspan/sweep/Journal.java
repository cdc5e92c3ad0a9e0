package dev.wattspan.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wattspan.io.Location;
import dev.wattspan.results.Migration;
import dev.wattspan.results.ResultColumn;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.Tables;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one task, as a file that appears whole when the task ends. A row is its table's
 * number, how many cells it has, and each cell after a mark. A journal that a killed sweep left is
 * stored work, so one whose tables had fewer columns is still read.
 */
final class Journal {
  /** In the order of publication: once a run is in {@code runs}, its other rows are in place. */
  static final List<ResultTable> TABLES =
      List.of(Tables.CANDIDATES, Tables.POINTS, Tables.TRACE, Tables.FAILURES, Tables.RUNS);

  /** Added to the table's number. Format 1 lacks it, and does not count a row's cells. */
  private static final int COUNTED = 64;

  private static final List<Integer> CELLS_IN_FORMAT_1 = List.of(15, 5, 8, 27, 38);

  private static final byte NULL = 0;
  private static final byte VALUE = 1;
  private static final byte AS_ABOVE = 2;

  private final ResultRow[] above = new ResultRow[TABLES.size()];
  private ByteBuffer bytes;

  Journal() {
    this(ByteBuffer.allocate(1 << 16));
  }

  private Journal(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing schemas would cost more than writing the row.
  void add(ResultRow row) {
    int number = 0;
    while (TABLES.get(number) != row.table()) {
      number++;
    }
    List<ResultColumn<?>> columns = row.table().columns();
    int mostFixed = 2 + columns.size() * (1 + Long.BYTES);
    ResultRow last = above[number];
    room(mostFixed).put((byte) (COUNTED + number)).put((byte) columns.size());
    for (int i = 0; i < columns.size(); i++) {
      Object value = row.cell(i);
      if (value == null) {
        bytes.put(NULL);
      } else if (last != null && (value == last.cell(i) || value.equals(last.cell(i)))) {
        bytes.put(AS_ABOVE);
      } else if (value instanceof Double figure) {
        bytes.put(VALUE).putDouble(figure);
      } else {
        bytes.put(VALUE);
        put(columns.get(i).type(), value);
        room(mostFixed);
      }
    }
    above[number] = row;
  }

  private void put(ResultColumn.Type type, Object value) {
    switch (type) {
      case STRING -> put(ResultColumn.Type.BYTES, ((String) value).getBytes(UTF_8));
      case BYTES ->
          room(Integer.BYTES + ((byte[]) value).length)
              .putInt(((byte[]) value).length)
              .put((byte[]) value);
      case INT -> bytes.putInt((Integer) value);
      case LONG -> bytes.putLong((Long) value);
      case DOUBLE -> bytes.putDouble((Double) value);
      case BOOLEAN -> bytes.put((byte) ((Boolean) value ? 1 : 0));
    }
  }

  private ByteBuffer room(int length) {
    if (bytes.remaining() < length) {
      bytes = ByteBuffer.allocate(2 * bytes.capacity() + length).put(bytes.flip());
    }
    return bytes;
  }

  /** Writes the journal, and returns its size. */
  long save(Location file) {
    file.write(Arrays.copyOf(bytes.array(), bytes.position()));
    return bytes.position();
  }

  static void read(byte[] content, Consumer<ResultRow> action) {
    Journal journal = new Journal(ByteBuffer.wrap(content));
    while (journal.bytes.hasRemaining()) {
      action.accept(journal.next());
    }
  }

  private ResultRow next() {
    int code = bytes.get();
    int number = code % COUNTED;
    int cells = code < COUNTED ? CELLS_IN_FORMAT_1.get(number) : bytes.get();
    List<ResultColumn<?>> columns = TABLES.get(number).columns();
    @Nullable Object[] values = new Object[columns.size()];
    for (int i = 0; i < cells; i++) {
      byte mark = bytes.get();
      values[i] =
          mark == NULL
              ? null
              : mark == AS_ABOVE ? above[number].cell(i) : take(columns.get(i).type());
    }
    above[number] = ResultRow.decoded(TABLES.get(number), values);
    return cells < values.length ? Migration.filled(above[number].copy()) : above[number];
  }

  private Object take(ResultColumn.Type type) {
    return switch (type) {
      case STRING -> new String((byte[]) take(ResultColumn.Type.BYTES), UTF_8);
      case BYTES -> {
        byte[] value = new byte[bytes.getInt()];
        bytes.get(value);
        yield value;
      }
      case INT -> bytes.getInt();
      case LONG -> bytes.getLong();
      case DOUBLE -> bytes.getDouble();
      case BOOLEAN -> bytes.get() != 0;
    };
  }
}
