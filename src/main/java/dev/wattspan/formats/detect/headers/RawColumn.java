package dev.wattspan.formats.detect.headers;

import dev.wattspan.formats.words.Concept;
import dev.wattspan.formats.words.Field;
import dev.wattspan.formats.words.Heading;
import dev.wattspan.formats.words.Heading.Trust;
import dev.wattspan.formats.words.UnitWords;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A column, by its index from 0.
 *
 * @param text its header as it is written
 * @param spanned whether it is a machine by a header that spans it, or by the user's word
 */
public record RawColumn(int index, String text, Heading heading, boolean spanned) {
  static RawColumn of(int index, String text) {
    return new RawColumn(index, text, Heading.of(text), false);
  }

  public String name() {
    return heading.name();
  }

  public String unit() {
    return heading.unit();
  }

  /** What its header suggests. {@link RawTable#column} has the last word. */
  public @Nullable Field field() {
    return heading.field();
  }

  RawColumn asMachine() {
    return new RawColumn(
        index,
        text,
        new Heading(
            name(),
            UnitWords.measureOfCell(unit()) == Concept.TIME ? unit() : "",
            null,
            Trust.HINT,
            "",
            "",
            Set.of()),
        true);
  }

  public RawColumn in(String unit) {
    return unit.isEmpty() ? this : new RawColumn(index, text, heading.in(unit), spanned);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RawColumn column && column.index == index;
  }

  @Override
  public int hashCode() {
    return index;
  }
}
