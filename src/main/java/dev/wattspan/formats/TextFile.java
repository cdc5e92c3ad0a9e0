package dev.wattspan.formats;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wattspan.io.Location;
import dev.wattspan.shop.BadInputException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;

/** A user's file as text. This is the one place that decodes input. */
public record TextFile(String name, String text) {
  static final int MOST_BYTES = 64 << 20;

  public static TextFile read(Location file) {
    try {
      if (!file.exists()) {
        throw new BadInputException(file + ": there is no such file. Check the path.");
      }
      if (file.isFolder()) {
        throw new BadInputException(file + ": this is a folder. Name a file in it.");
      }
      byte[] bytes = file.size() > MOST_BYTES ? null : file.read(MOST_BYTES + 1);
      if (bytes == null || bytes.length > MOST_BYTES) {
        throw new BadInputException(
            file + ": the file is over the limit of 64 MB. Check that it is the right one.");
      }
      return decode(file.toString(), bytes);
    } catch (UncheckedIOException e) {
      throw new BadInputException(e.getMessage() + ". Check the path and its permissions.");
    }
  }

  static TextFile decode(String name, byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : ((bytes[0] & 0xff) << 8) | (bytes[1] & 0xff);
    Charset charset = mark == 0xfffe ? UTF_16LE : mark == 0xfeff ? UTF_16BE : UTF_8;
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    boolean broken = charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError();
    String text = decoded.flip().toString();
    if (broken || text.indexOf(0) >= 0) {
      long line = 1 + text.chars().takeWhile(c -> c != 0).filter(c -> c == '\n').count();
      throw new BadInputException(
          name
              + ", line "
              + line
              + ": this is not UTF-8 text. Save the file as UTF-8 (in a spreadsheet, \"CSV"
              + " UTF-8\").");
    }
    text = text.replaceFirst("^\uFEFF+", "").replace("\r\n", "\n").replace('\r', '\n');
    return new TextFile(name, text);
  }

  /** A line of this file, for a message. */
  public String place(long line) {
    return name + ", line " + line;
  }
}
