package dev.wattspan.formats;

import dev.wattspan.io.Location;
import dev.wattspan.shop.BadInputException;
import java.io.UncheckedIOException;

/** A user's file as text, with plain line ends. */
public record TextFile(String name, String text) {
  public static TextFile read(Location file, Notes notes) {
    return Encodings.decode(file.toString(), bytes(file), "", notes);
  }

  static byte[] bytes(Location file) {
    try {
      if (!file.exists()) {
        throw new BadInputException(file + ": there is no such file. Check the path.");
      }
      if (file.isFolder()) {
        throw new BadInputException(file + ": this is a folder. Name a file in it.");
      }
      Limits.FILE_BYTES.require(file.size(), file.toString());
      // A pipe has no size.
      byte[] bytes = file.read(Limits.FILE_BYTES.most() + 1);
      Limits.FILE_BYTES.require(bytes.length, file.toString());
      return bytes;
    } catch (UncheckedIOException e) {
      throw new BadInputException(e.getMessage() + ". Check the path and its permissions.");
    }
  }

  /** A line of this file, for a message. */
  public String place(long line) {
    return name + ", line " + line;
  }
}
