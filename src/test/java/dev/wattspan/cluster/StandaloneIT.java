package dev.wattspan.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Processes;
import dev.wattspan.Processes.Started;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.Workbooks;
import dev.wattspan.io.Location;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark's own cluster manager with two workers, and Spark 3.5 without one. */
@OnCluster
class StandaloneIT {
  private static final String EVERY_KIND = "instances: ['*.{csv,xls,xlsx}']\nseeds: 2\n";

  @TempDir static Path folder;
  private static Site site;
  private static String head;
  private static final List<Started> workers = new ArrayList<>();

  @BeforeAll
  static void start() throws Exception {
    site = new Site(folder);
    int port = Site.freePort();
    head = "127.0.0.1:" + port;
    Started master = daemon("master.Master", "127.0.0.1", "--port " + port);
    // Spark starts a speculative copy only on another host, so each worker has its own address.
    // Only the first has room for an executor of the size that conf/ asks for.
    workers.add(worker("127.0.0.2", "--cores 4 --memory 4g"));
    workers.add(worker("127.0.0.3", "--cores 1 --memory 2g"));
    site.put("shop.csv", Files.readString(Shops.PAPER));
    // The workbook libraries are relocated too, which only a real spark-submit puts to the test.
    site.home.resolve("book.xlsx").write(Files.readAllBytes(Path.of("data/shop.xlsx")));
    site.home
        .resolve("old.xls")
        .write(
            Workbooks.bytes(
                new HSSFWorkbook(),
                List.of(List.of("job", "operation", "M1"), List.of("J1", "1", "5")),
                true));
    Processes.await(
        "two workers", () -> master.output().split("Registering worker", -1).length > 2);
  }

  private static Started worker(String host, String size) throws Exception {
    return daemon("worker.Worker", host, "%s --work-dir %s spark://%s".formatted(size, host, head));
  }

  private static Started daemon(String name, String host, String rest) throws Exception {
    return site.shell(
        "SPARK_LOCAL_IP=%s exec \"$SPARK_HOME/bin/spark-class\" org.apache.spark.deploy.%s --host %s --webui-port 0 %s"
            .formatted(host, name, host, rest));
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void hdfsWithoutAHost() throws Exception {
    assertThat(
            site.shell(Site.documented("--out hdfs:///user/me/paper", Map.of("HEAD:7077", head)))
                .finish(0))
        .contains("Front of xie2020");
    site.assertHoldsThePapersSweep(site.home.resolve("paper"));
    assertThat(site.shell(Site.documented("bin/wattspan front", Map.of())).finish(0))
        .contains("Front of xie2020");
  }

  /** The workers were started without the keys, so their executors have them from the driver. */
  @Test
  void s3WithKeysFromTheEnvironment() throws Exception {
    Bucket bucket = new Bucket(site.processes);
    site.defaults(
        "spark.driver.extraClassPath " + Bucket.connector(),
        "spark.executor.extraClassPath " + Bucket.connector());
    Map<String, String> environment = site.environment();
    environment.putAll(Bucket.KEYS);
    String command =
        Site.documented("fs.s3a.endpoint", Map.of("HEAD:7077", head, "STORE:9000", bucket.host));
    assertThat(site.processes.start(environment, "bash", "-ec", command).finish(0))
        .contains("Front of xie2020");
    site.assertHoldsThePapersSweep(bucket.resolve("paper"));
  }

  @Test
  void aLostExecutorAndSpeculationChangeNoRow() throws Exception {
    Location sweep =
        site.put(
            "lost.yaml",
            """
            instances: [shop.csv]
            seeds: 12
            parameters: {algorithm: [paper, memetic], generations: 1, alpha: [0, 0.5, 1]}
            """);
    Started submitted =
        site.shell(
            small(
                "--conf spark.log.level=INFO --conf spark.speculation=true"
                    + " --conf spark.speculation.multiplier=0 --conf spark.speculation.quantile=0.1"
                    + " --conf spark.speculation.minTaskRuntime=0"
                    + " --conf spark.speculation.efficiency.enabled=false",
                sweep));
    Processes.await(
        "a finished task",
        () -> submitted.output().contains("Finished task") || !submitted.process().isAlive());
    workers.get(0).process().descendants().forEach(ProcessHandle::destroyForcibly);

    assertThat(submitted.finish(0)).contains("Lost executor", "as speculatable", "Front of shop");
    site.assertSameRowsAsEmbedded(results(sweep), sweep);
  }

  /** The executors have the user's classes only from the driver. */
  @Test
  void theExamplesOfOwnClassesAreBuiltAndSubmittedAsDocumented() throws Exception {
    FileUtils.copyDirectory(new File("examples"), folder.resolve("examples").toFile());
    Files.createSymbolicLink(folder.resolve("target"), Path.of("target").toAbsolutePath());
    site.shell(Site.documented("docs/own-algorithm.md", "javac", Map.of())).finish(0);
    site.shell(Site.documented("docs/own-algorithm.md", "submit.sh", Map.of("HEAD:7077", head)))
        .finish(0);
    site.assertSameRowsAsEmbedded(
        site.home.resolve("own"), Shops.at(folder.resolve("examples/own.yaml")));
  }

  @Test
  void clusterDeployMode() throws Exception {
    Location sweep = site.put("cluster.yaml", EVERY_KIND + "parameters: {algorithm: paper}");
    assertThat(site.shell(small("--deploy-mode cluster", sweep)).finish(0))
        .doesNotContain("did not say");
    site.assertSameRowsAsEmbedded(results(sweep), sweep);
  }

  @Test
  void aFailedDriverFailsTheSubmission() throws Exception {
    assertThat(
            site.shell(small("--deploy-mode cluster", site.home.resolve("absent.yaml"))).finish(1))
        .contains("the driver failed");
  }

  @Test
  void sparkThreeWithScalaTwoTwelve() throws Exception {
    Location sweep =
        site.put(
            "three.yaml",
            EVERY_KIND
                + """
                design: saltelli
                samples: 8
                parameters: {algorithm: paper, generations: {from: 5, to: 9}, population: [10, 20]}
                """);
    site.shell(
            """
            export SPARK_HOME=$TEST_SPARK_3 SPARK_SCALA_VERSION=2.12
            jobs/submit.sh --master 'local[2]' -- sweep %s --out %s
            """
                .formatted(sweep, results(sweep)))
        .finish(0);
    site.assertSameRowsAsEmbedded(results(sweep), sweep);
    assertThat(sensitivity(Store.at(results(sweep))))
        .isNotEmpty()
        .isEqualTo(sensitivity(Sweeps.store(folder.resolve("embedded-three"))));
  }

  private static List<?> sensitivity(Store store) {
    return store.rows(Tables.SENSITIVITY).stream().map(ResultRow::cells).toList();
  }

  private static Location results(Location sweep) {
    return site.home.resolve(sweep.stem());
  }

  /** A sweep with one small executor on each worker. */
  private static String small(String options, Location sweep) {
    return ("jobs/submit.sh --master spark://%s --driver-memory 1g --conf spark.executor.memory=1g"
            + " --conf spark.executor.cores=1 --conf spark.cores.max=2 %s -- sweep %s --out %s"
            + " --partitions 24")
        .formatted(head, options, sweep, results(sweep));
  }
}
