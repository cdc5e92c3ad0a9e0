package dev.wattspan.results;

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
import org.apache.spark.sql.SparkSession;

/**
 * A broadcast value that travels as Java-serialised bytes, so that it does not matter which
 * serialiser Spark was given. Each executor unpacks it once.
 */
public final class Shipment<T> implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1L;

  /** By the identity of the bytes, for as long as Spark holds them. */
  private static final Map<byte[], Object> UNPACKED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Broadcast<byte[]> bytes;

  public Shipment(SparkSession spark, T value) {
    bytes = JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(pack(value));
  }

  @SuppressWarnings("unchecked") // It is what the constructor packed.
  public T get() {
    return (T) UNPACKED.computeIfAbsent(bytes.value(), Shipment::unpack);
  }

  public static byte[] pack(Object value) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(packed)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  public static Object unpack(byte[] packed) {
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
