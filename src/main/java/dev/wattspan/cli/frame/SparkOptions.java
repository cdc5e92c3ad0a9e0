package dev.wattspan.cli.frame;

import dev.wattspan.cli.print.Words;
import dev.wattspan.io.Futures;
import dev.wattspan.results.Store;
import dev.wattspan.shop.BadInputException;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import org.apache.hadoop.conf.Configuration;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** Starts Spark on first use. What spark-submit or the user has set is left as it is. */
public final class SparkOptions implements AutoCloseable {
  /** What spark-submit calls an application that is given no name. */
  private static final String UNNAMED = "dev.wattspan.cli.Main";

  private static final String CONF = "--conf";
  private static final String MASTER = "spark.master";
  private static final String LOCAL = "local(\\[.*)?";
  private static final String MASTERS =
      "local|local\\[(\\*|0*[1-9]\\d{0,4})(\\s*,\\s*\\d{1,4})?]|local-cluster\\[\\s*\\d+(\\s*,\\s*\\d+){2}\\s*]|spark://.+:\\d+/?|k8s://.+|yarn";

  /** The class that each of these masters needs, which only a full Spark installation has. */
  private static final Map<String, String> MANAGERS =
      Map.of(
          "yarn", "/org/apache/spark/scheduler/cluster/YarnClusterManager.class",
          "k8s", "/org/apache/spark/scheduler/cluster/k8s/KubernetesClusterManager.class");

  @Option(
      names = "--master",
      paramLabel = "URL",
      order = 800,
      description = "A Spark master. Default: spark-submit's, or local[*].")
  @Nullable String master;

  @Option(
      names = CONF,
      paramLabel = "KEY=VALUE",
      order = 801,
      description = "A Spark setting. May be repeated.")
  Map<String, String> settings = new LinkedHashMap<>();

  private @Nullable SparkSession session;
  private @Nullable Future<SparkSession> starting;
  private boolean owned;
  private @Nullable Path log;

  /** Refuses a bad master before anything is written. */
  public void validate() {
    String chosen = master == null ? settings.get(MASTER) : master;
    if (chosen != null && !chosen.matches(MASTERS)) {
      throw new BadInputException(
          (master == null ? MASTER : "--master")
              + " "
              + BadInputException.quote(chosen)
              + " is not a Spark master. Use local[N] or spark://HOST:PORT. For YARN and"
              + " Kubernetes, use jobs/submit.sh.");
    }
    String manager = chosen == null ? null : MANAGERS.get(chosen.replaceFirst(":.*", ""));
    if (chosen != null && manager != null && SparkConf.class.getResource(manager) == null) {
      throw new BadInputException(
          "the master %s needs the jars of your cluster's Spark, which this command lacks. Use: jobs/submit.sh --master %s -- COMMAND"
              .formatted(BadInputException.quote(chosen), Words.shell(chosen)));
    }
  }

  public SparkSession session(Store store, String title) {
    if (session == null) {
      validate();
      awaitStart();
      logBeside(store);
      owned = starting != null || SparkSession.getDefaultSession().isEmpty();
      session = start(title);
    }
    return session;
  }

  /**
   * Lets embedded Spark start while the input is read. A cluster is asked for nothing until the
   * input is known to be good, and nor is a start hidden from one who asked for its log.
   */
  public void startMeanwhile(String title) {
    String chosen = master == null ? settings.getOrDefault(MASTER, "local") : master;
    if (System.getProperty("wattspan.command") != null
        && System.getProperty("wattspan.log") == null
        && System.getProperty(MASTER) == null
        && chosen.matches(LOCAL)) {
      starting = Futures.inBackground("wattspan-start", () -> start(title));
    }
  }

  /**
   * Spark's classes can deadlock when two threads load them first, so call this before any is used.
   */
  private void awaitStart() {
    if (starting != null) {
      Futures.await(starting);
    }
  }

  /** A command's own options, or the defaults for one that takes none. */
  public static SparkOptions of(CommandSpec command) {
    return command.mixins().values().stream()
        .map(CommandSpec::userObject)
        .filter(SparkOptions.class::isInstance)
        .map(SparkOptions.class::cast)
        .findFirst()
        .orElseGet(() -> forFiles(command));
  }

  /**
   * Gives {@code --conf} to a command that starts no Spark, since a file system may need settings
   * too.
   */
  public static void offerTo(CommandSpec command) {
    if (command.findOption(CONF) == null) {
      command.addOption(
          OptionSpec.builder(CONF)
              .type(Map.class)
              .auxiliaryTypes(String.class, String.class)
              .paramLabel("KEY=VALUE")
              .order(801)
              .description(
                  "A file system's setting, as in spark.hadoop.fs.s3a.endpoint=URL. May be"
                      + " repeated.")
              .build());
    }
  }

  private static SparkOptions forFiles(CommandSpec command) {
    SparkOptions options = new SparkOptions();
    Optional.ofNullable(command.findOption(CONF))
        .map(OptionSpec::<Map<String, String>>getValue)
        .ifPresent(options.settings::putAll);
    return options;
  }

  /** The JVM's session, which is started where there is none. */
  public SparkSession start(String title) {
    return SparkSession.getDefaultSession().isEmpty()
        ? SparkSession.builder().config(configuration(title)).getOrCreate()
        : SparkSession.getDefaultSession().get();
  }

  /** Stops the JVM's session, where there is one. */
  public static void stop() {
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession.getDefaultSession().get().stop();
    }
  }

  /** Where Spark's log is, under {@code bin/wattspan}. */
  public Optional<Path> log() {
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
    if (conf.get("spark.app.name", UNNAMED).equals(UNNAMED)) {
      conf.setAppName("Wattspan " + title);
    }
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    if (!submitted) {
      conf.setIfMissing("spark.ui.enabled", "false");
      if (conf.get(MASTER).startsWith("local")) {
        conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1")
            .setIfMissing("spark.driver.host", "127.0.0.1");
      }
      if (!conf.get(MASTER).matches(LOCAL)) {
        conf.setIfMissing("spark.jars", ownJar());
      }
    }
    return conf;
  }

  /**
   * Hadoop's settings as Spark would have them, with the keys that it takes from the environment.
   */
  public Configuration hadoop() {
    awaitStart();
    SparkConf conf = new SparkConf();
    settings.forEach(conf::set);
    return SparkHadoopUtil.get().newConfiguration(conf);
  }

  public static String ownJar() {
    try {
      return SparkOptions.class
          .getProtectionDomain()
          .getCodeSource()
          .getLocation()
          .toURI()
          .toString();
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
