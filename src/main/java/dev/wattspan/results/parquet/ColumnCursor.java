package dev.wattspan.results.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Reads one flat column of a row group, at rows that never go back. Where no cell is null, it leaps
 * over the rows between, which Parquet's own column reader would visit one by one.
 */
public final class ColumnCursor {
  private final ColumnDescriptor column;
  private final PrimitiveTypeName type;
  private final PageReader pages;
  private final boolean full;
  private final @Nullable Dictionary dictionary;

  // Of the page at hand.
  private @Nullable ValuesReader values;
  private @Nullable RunLengthBitPackingHybridDecoder levels;
  private long pageEnd;

  // The cell that was read last.
  private long row = -1;
  private boolean present;
  private long whole;
  private double number;
  private Binary bytes = Binary.EMPTY;

  private Binary textBytes = Binary.EMPTY;
  private String text = "";

  /** It is {@code full} where it is known that no cell is null. */
  public ColumnCursor(ColumnDescriptor column, PageReader pages, boolean full) throws IOException {
    this.column = column;
    this.pages = pages;
    this.full = full || column.getMaxDefinitionLevel() == 0;
    type = column.getPrimitiveType().getPrimitiveTypeName();
    DictionaryPage page = pages.readDictionaryPage();
    dictionary = page == null ? null : page.getEncoding().initDictionary(column, page);
  }

  /** Goes to a row, and says whether its cell is not null. */
  public boolean seek(long target) {
    try {
      if (target != row) {
        moveTo(target);
      }
      return present;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void moveTo(long target) throws IOException {
    while (target >= pageEnd) {
      row = pageEnd - 1;
      open(pages.readPage());
    }
    ValuesReader reader = Objects.requireNonNull(values);
    int skipped = (int) (target - row - 1);
    present = true;
    if (!full) {
      RunLengthBitPackingHybridDecoder defined = Objects.requireNonNull(levels);
      for (int between = skipped; between > 0; between--) {
        skipped -= 1 - defined.readInt();
      }
      present = defined.readInt() == 1;
    }
    row = target;
    if (skipped > 0) {
      reader.skip(skipped);
    }
    if (present) {
      switch (type) {
        case DOUBLE -> number = reader.readDouble();
        case INT32 -> whole = reader.readInteger();
        case INT64 -> whole = reader.readLong();
        case BOOLEAN -> whole = reader.readBoolean() ? 1 : 0;
        default -> bytes = reader.readBytes();
      }
    }
  }

  private void open(DataPage page) throws IOException {
    pageEnd += page.getValueCount();
    ByteBufferInputStream data;
    InputStream defined;
    Encoding encoding;
    if (page instanceof DataPageV1 first) {
      data = first.getBytes().toInputStream();
      defined =
          data.sliceStream(
              column.getMaxDefinitionLevel() == 0 ? 0 : BytesUtils.readIntLittleEndian(data));
      encoding = first.getValueEncoding();
    } else {
      DataPageV2 second = (DataPageV2) page;
      data = second.getData().toInputStream();
      defined = second.getDefinitionLevels().toInputStream();
      encoding = second.getDataEncoding();
    }
    levels = new RunLengthBitPackingHybridDecoder(1, defined);
    values =
        encoding.usesDictionary()
            ? encoding.getDictionaryBasedValuesReader(column, ValuesType.VALUES, dictionary)
            : encoding.getValuesReader(column, ValuesType.VALUES);
    values.initFromPage(page.getValueCount(), data);
  }

  /** Of a column of any kind of number. */
  public double number() {
    return type == PrimitiveTypeName.DOUBLE ? number : (double) whole;
  }

  /** Of a column of whole numbers, or 1 for true. */
  public long whole() {
    return whole;
  }

  public byte[] bytes() {
    return bytes.getBytes();
  }

  /** The same object for as long as the rows repeat it. */
  @SuppressWarnings("ReferenceEquality") // A dictionary gives the same object for the same value.
  public String text() {
    if (bytes != textBytes) {
      text = bytes.equals(textBytes) ? text : bytes.toStringUsingUTF8();
      textBytes = bytes;
    }
    return text;
  }
}
