package dev.wattspan.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Processes;
import dev.wattspan.Processes.Started;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.io.Location;
import dev.wattspan.plan.SweepFile;
import dev.wattspan.results.Store;
import java.io.IOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** A user's machine beside a real HDFS, set up as an administrator would, and all on loopback. */
final class Site implements AutoCloseable {
  /** These JVMs are too short-lived for the optimising compiler to pay. */
  static final String QUICK = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  static final Path SPARK = Path.of(System.getenv("TEST_SPARK_4"));

  private static final Map<String, Map<String, List<String>>> EMBEDDED = new HashMap<>();

  final Path folder;
  final Processes processes;
  final Location home;
  private final MiniDFSCluster hdfs;
  private final Path settings;

  Site(Path folder) throws IOException {
    this.folder = folder;
    processes = new Processes(folder);
    hdfs = new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile()).build();
    home = Shops.FILES.locate("hdfs://" + nameNode() + "/user/me");
    for (String part : List.of("bin", "jobs", "data")) {
      Files.createSymbolicLink(folder.resolve(part), Path.of(part).toAbsolutePath());
    }
    settings = Files.createDirectory(folder.resolve("settings"));
    Configuration core = new Configuration(false);
    core.set("fs.defaultFS", "hdfs://" + nameNode());
    configure("core-site.xml", core);
    defaults(
        "spark.serializer org.apache.spark.serializer.KryoSerializer",
        "spark.ui.enabled false",
        "spark.driver.defaultJavaOptions " + QUICK,
        "spark.executor.defaultJavaOptions " + QUICK);
  }

  String nameNode() {
    return "127.0.0.1:" + hdfs.getNameNodePort();
  }

  void configure(String file, Configuration configuration) throws IOException {
    try (Writer out = Files.newBufferedWriter(settings.resolve(file))) {
      configuration.writeXml(out);
    }
  }

  /** Adds to the site's spark-defaults.conf. */
  void defaults(String... lines) throws IOException {
    Path file = settings.resolve("spark-defaults.conf");
    Files.writeString(
        file, (Files.exists(file) ? Files.readString(file) : "") + String.join("\n", lines) + "\n");
  }

  Map<String, String> environment() {
    return new HashMap<>(
        Map.of(
            "SPARK_HOME",
            SPARK.toString(),
            "SPARK_SCALA_VERSION",
            "2.13",
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "SPARK_CONF_DIR",
            settings.toString(),
            "HADOOP_CONF_DIR",
            settings.toString(),
            "SPARK_DAEMON_JAVA_OPTS",
            QUICK + " -Dspark.master.rest.enabled=false",
            "WATTSPAN_OPTS",
            QUICK,
            "AWS_EC2_METADATA_DISABLED",
            "true"));
  }

  static String documented(String words, Map<String, String> hosts) throws IOException {
    return documented("docs/cluster.md", words, hosts);
  }

  /** The one block of a page that holds those words, with its hosts filled in. */
  static String documented(String page, String words, Map<String, String> hosts)
      throws IOException {
    List<String> blocks =
        Pattern.compile("(?s)```sh\n(.*?)```")
            .matcher(Files.readString(Path.of(page)))
            .results()
            .map(block -> block.group(1))
            .filter(block -> block.contains(words))
            .toList();
    assertThat(blocks).as("blocks with " + words).hasSize(1);
    String commands = blocks.get(0);
    for (Map.Entry<String, String> host : hosts.entrySet()) {
      assertThat(commands).contains(host.getKey());
      commands = commands.replace(host.getKey(), host.getValue());
    }
    return commands;
  }

  Started shell(String commands) throws IOException {
    return processes.start(environment(), "bash", "-ec", commands);
  }

  Location put(String name, String text) {
    Location file = home.resolve(name);
    file.write(text.getBytes(UTF_8));
    return file;
  }

  void assertSameRowsAsEmbedded(Location results, Location sweep) {
    Map<String, List<String>> expected =
        EMBEDDED.computeIfAbsent(
            sweep.toString(),
            unused -> {
              Store store = Sweeps.store(folder.resolve("embedded-" + sweep.stem()));
              Sweeps.run(SweepFile.read(sweep, warning -> {}), store);
              return Sweeps.content(store);
            });
    assertThat(expected.get("front")).isNotEmpty();
    assertThat(Sweeps.content(Store.at(results))).isEqualTo(expected);
  }

  void assertHoldsThePapersSweep(Location results) {
    assertSameRowsAsEmbedded(results, Shops.at(Path.of("jobs/paper.yaml")));
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  @Override
  public void close() {
    processes.close();
    hdfs.close();
  }
}
