package dev.wattspan.sweep;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * A broadcast value that travels as Java-serialised bytes, so that it does not matter which
 * serialiser Spark was given. Each executor unpacks it once.
 */
final class Shipment<T extends Serializable> implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1L;

  /** By the identity of the bytes, for as long as Spark holds them. */
  private static final Map<byte[], Object> UNPACKED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Class<T> type;
  private final Broadcast<byte[]> bytes;

  Shipment(JavaSparkContext context, Class<T> type, T value) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(packed)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    this.type = type;
    bytes = context.broadcast(packed.toByteArray());
  }

  T get() {
    return type.cast(UNPACKED.computeIfAbsent(bytes.value(), Shipment::unpack));
  }

  private static Object unpack(byte[] packed) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(packed))) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("the executor's Wattspan jar differs from the driver's", e);
    }
  }

  @Override
  public void close() {
    bytes.unpersist();
  }
}
