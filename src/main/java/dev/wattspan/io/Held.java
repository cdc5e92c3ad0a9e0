package dev.wattspan.io;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A text in memory. Messages name it in angle brackets, since there is no such file. */
final class Held extends Location {
  private static final long serialVersionUID = 1L;
  private final String name;
  private final byte[] content;

  Held(String name, String text) {
    super(new org.apache.hadoop.fs.Path("held", null, "/" + name), FileSystems.NONE);
    this.name = name;
    content = text.getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public boolean exists() {
    return true;
  }

  @Override
  public boolean isFolder() {
    return false;
  }

  @Override
  public long size() {
    return content.length;
  }

  @Override
  public byte[] read(int limit) {
    return Arrays.copyOf(content, Math.min(limit, content.length));
  }

  @Override
  public String toString() {
    return "<" + name + ">";
  }
}
