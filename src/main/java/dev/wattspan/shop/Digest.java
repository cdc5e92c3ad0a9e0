package dev.wattspan.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Builds an id from a sequence of values. Stored results depend on this encoding. */
public final class Digest {
  /** Each run needs one, and a copy costs far less than asking the JVM's providers. */
  private static final MessageDigest BLANK = blank();

  private final MessageDigest sha;

  public Digest() {
    sha = copyOfBlank();
  }

  private static MessageDigest copyOfBlank() {
    try {
      return (MessageDigest) BLANK.clone();
    } catch (CloneNotSupportedException e) {
      return blank();
    }
  }

  private static MessageDigest blank() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }

  /** Adds a value by its text. The length prefix keeps "ab", "c" apart from "a", "bc". */
  public Digest add(@Nullable Object value) {
    String text =
        value instanceof BigDecimal number ? Decimals.text(number) : String.valueOf(value);
    sha.update((text.length() + ":" + text).getBytes(UTF_8));
    return this;
  }

  public Digest addBytes(byte[] bytes) {
    add(bytes.length);
    sha.update(bytes);
    return this;
  }

  /** Adds a value under its name, or nothing for null. */
  Digest addAny(String name, @Nullable Object value) {
    return value == null ? this : add(name).add(value);
  }

  /** The first 64 bits, as 16 hexadecimal digits. */
  public String id() {
    return HexFormat.of().formatHex(sha.digest(), 0, 8);
  }
}
