package dev.wattspan.cli;

import dev.wattspan.results.Store;
import dev.wattspan.shop.BadInputException;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Starts Spark on first use. What spark-submit or the user has set is left as it is. */
final class SparkOptions implements AutoCloseable {
  private static final String MASTER = "spark.master";
  private static final String MASTERS =
      "local|local\\[(\\*|0*[1-9]\\d{0,4})(\\s*,\\s*\\d{1,4})?]|local-cluster\\[.+]|(spark|k8s)://.+|yarn";

  @Option(
      names = "--master",
      paramLabel = "URL",
      order = 800,
      description = "A Spark master. Default: spark-submit's, or local[*].")
  @Nullable String master;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      order = 801,
      description = "A Spark setting. May be repeated.")
  Map<String, String> settings = new LinkedHashMap<>();

  private @Nullable SparkSession session;
  private boolean owned;
  private @Nullable Path log;

  /** Refuses a bad master before anything is written. */
  void validate() {
    if (master != null && !master.matches(MASTERS)) {
      throw new BadInputException(
          "--master "
              + BadInputException.quote(master)
              + " is not a Spark master. Use local[N], spark://HOST:PORT, yarn or k8s://URL.");
    }
  }

  SparkSession session(Store store, String title) {
    if (session == null) {
      validate();
      logBeside(store);
      owned = SparkSession.getDefaultSession().isEmpty();
      session =
          owned
              ? SparkSession.builder().config(configuration(title)).getOrCreate()
              : SparkSession.getDefaultSession().get();
    }
    return session;
  }

  /** Where Spark's log is, under {@code bin/wattspan}. */
  Optional<Path> log() {
    return Optional.ofNullable(log);
  }

  private SparkConf configuration(String title) {
    SparkConf conf = new SparkConf();
    boolean submitted = conf.contains(MASTER);
    settings.forEach(conf::set);
    if (master != null) {
      conf.set(MASTER, master);
    }
    conf.setIfMissing(MASTER, "local[*]");
    if (conf.get("spark.app.name", Main.class.getName()).equals(Main.class.getName())) {
      conf.setAppName("Wattspan " + title);
    }
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    if (!submitted) {
      conf.setIfMissing("spark.ui.enabled", "false");
      if (conf.get(MASTER).startsWith("local")) {
        conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1")
            .setIfMissing("spark.driver.host", "127.0.0.1");
      }
      if (!conf.get(MASTER).matches("local(\\[.*)?")) {
        conf.setIfMissing("spark.jars", ownJar());
      }
    }
    return conf;
  }

  private static String ownJar() {
    try {
      return Main.class.getProtectionDomain().getCodeSource().getLocation().toURI().toString();
    } catch (URISyntaxException e) {
      throw new IllegalStateException("the class loader gave a location that is no URI", e);
    }
  }

  /** Turns on the log that conf/log4j2.properties describes, which only the launcher loads. */
  private void logBeside(Store store) {
    if (System.getProperty("wattspan.command") == null) {
      return;
    }
    try {
      Optional<Path> folder =
          store.folder().local().filter(path -> store.exists() && Files.isWritable(path));
      log =
          folder.isPresent()
              ? folder.get().resolve("_spark.log")
              : Files.createTempFile("wattspan-", ".log");
    } catch (IOException e) {
      return;
    }
    System.setProperty("wattspan.log.file", log.toString());
    System.setProperty("wattspan.log.level", System.getProperty("wattspan.log", "warn"));
    Configurator.reconfigure();
  }

  @Override
  public void close() {
    if (session != null && owned) {
      session.stop();
    }
  }
}
