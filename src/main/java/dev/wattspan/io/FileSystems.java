package dev.wattspan.io;

import dev.wattspan.shop.BadInputException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.jspecify.annotations.Nullable;

/** The Hadoop settings that turn paths into files. They travel to executors with a location. */
public final class FileSystems implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String SPARK_PREFIX = "spark.hadoop.";

  private transient Configuration configuration;
  private transient @Nullable FileSystem disk;

  public FileSystems(Configuration configuration) {
    this.configuration = configuration;
  }

  /** Hadoop's own files, and the {@code spark.hadoop.*} settings that spark-submit was given. */
  public static FileSystems fromEnvironment() {
    return fromEnvironment(Map.of());
  }

  /** As above, with more Spark settings on top. */
  public static FileSystems fromEnvironment(Map<String, String> sparkSettings) {
    Map<String, String> settings = new HashMap<>();
    System.getProperties()
        .stringPropertyNames()
        .forEach(key -> settings.put(key, System.getProperty(key)));
    settings.putAll(sparkSettings);
    Configuration configuration = new Configuration();
    settings.forEach(
        (key, value) -> {
          if (key.startsWith(SPARK_PREFIX)) {
            configuration.set(key.substring(SPARK_PREFIX.length()), value);
          }
        });
    return new FileSystems(configuration);
  }

  /** A URI, or a path on this machine. */
  public Location locate(String pathOrUri) {
    return Location.parse(pathOrUri, new Path("file", null, System.getProperty("user.dir")), this);
  }

  int setting(String key, int otherwise) {
    return configuration.getInt(key, otherwise);
  }

  synchronized FileSystem of(Path path) throws IOException {
    String scheme = path.toUri().getScheme();
    if ("file".equals(scheme)) {
      if (disk == null) {
        disk = new PlainDisk(configuration);
      }
      return disk;
    }
    try {
      return path.getFileSystem(configuration);
    } catch (UnsupportedFileSystemException | RuntimeException e) {
      throw new BadInputException(
          "%s: cannot reach this file system (%s). Check the address, and that its Hadoop connector is on the class path."
              .formatted(path, e.getMessage()));
    }
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    configuration.write(out);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    configuration = new Configuration(false);
    configuration.readFields(in);
  }
}
