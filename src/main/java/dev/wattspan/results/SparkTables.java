package dev.wattspan.results;

import dev.wattspan.io.Location;
import dev.wattspan.shop.Setting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Stored tables as Spark sees them. */
public final class SparkTables {
  private static final String HADOOP = "spark.hadoop.";
  private static final long BYTES_A_PARTITION = 8 << 20;
  private static final int MOST_PARTITIONS = 2000;

  /** Below this, generating code for a query takes longer than interpreting it. */
  private static final long LEAST_COMPILED_BYTES = 256 << 10;

  private SparkTables() {}

  /**
   * A session for our own queries, sized to the stored points. Its settings and views stay out of
   * the caller's session, and a shuffle size that the application was given is kept.
   */
  public static SparkSession session(SparkSession caller, Store store) {
    return session(caller, store, 0);
  }

  /** As above, for queries that also take in a plan of so many runs. */
  public static SparkSession session(SparkSession caller, Store store, long plannedRuns) {
    SparkSession spark = caller.newSession();
    long stored = store.listing(Tables.POINTS).stream().mapToLong(Location.Entry::size).sum();
    long bytes = Math.max(stored, 32 * plannedRuns);
    int cores = Jobs.slots(spark);
    long partitions = Math.max(Math.min(3L * cores, 1 + (bytes >> 19)), bytes / BYTES_A_PARTITION);
    setUnlessGiven(
        spark,
        "spark.sql.shuffle.partitions",
        Long.toString(Math.min(MOST_PARTITIONS, partitions)));
    // With its own class loader, a session fetches generated code's classes through the network.
    setUnlessGiven(spark, "spark.sql.artifact.isolation.enabled", "false");
    if (bytes < LEAST_COMPILED_BYTES) {
      setUnlessGiven(spark, "spark.sql.codegen.wholeStage", "false");
      setUnlessGiven(spark, "spark.sql.codegen.factoryMode", "NO_CODEGEN");
    }
    // Adaptive execution plans each stage anew as a job of its own, which only costs time here.
    setUnlessGiven(spark, "spark.sql.adaptive.enabled", "false");
    // A broadcast waits for a scan of all points, which takes long on few cores.
    setUnlessGiven(spark, "spark.sql.broadcastTimeout", "86400");
    // Listing a few hundred files is quicker than starting a job to list them.
    setUnlessGiven(spark, "spark.sql.sources.parallelPartitionDiscovery.threshold", "1000");
    return spark;
  }

  private static void setUnlessGiven(SparkSession spark, String key, String value) {
    if (!spark.sparkContext().getConf().contains(key)) {
      spark.conf().set(key, value);
    }
  }

  /**
   * The settings of a session's file systems, with those that were made while it ran. Spark itself
   * takes the prefix {@code spark.hadoop.} off only at its start, but users write it later too.
   */
  public static Configuration hadoop(SparkSession spark) {
    Configuration settings = spark.sessionState().newHadoopConf();
    SparkConf atStart = spark.sparkContext().getConf();
    settings
        .getPropsWithPrefix(HADOOP)
        .forEach(
            (key, value) -> {
              if (!spark.conf().get(HADOOP + key, "").equals(atStart.get(HADOOP + key, ""))) {
                settings.set(key, value);
              }
            });
    return settings;
  }

  /** A stored table, with no rows where it has no files. Giving the schema saves a Spark job. */
  public static Dataset<Row> read(SparkSession spark, Store store, ResultTable table) {
    String[] files = store.files(table).stream().map(Location::forSpark).toArray(String[]::new);
    if (files.length == 0) {
      return empty(spark, table);
    }
    // The caller's session may be set to pass over what it cannot read.
    DataFrameReader reader =
        spark
            .read()
            .options(store.folder().settingsBeyond(spark.sparkContext().hadoopConfiguration()))
            .schema(schema(table))
            .option("ignoreCorruptFiles", false)
            .option("ignoreMissingFiles", false)
            .option("parquet.page.verify-checksum.enabled", true);
    // The folder takes one listing, where each file takes a call, but it may hold other files.
    Dataset<Row> rows =
        files.length == store.listing(table).size()
            ? reader.parquet(store.folderOf(table).forSpark())
            : reader.parquet(files);
    // The files of an older format lack these columns. Their runs switched nothing off, and all are
    // our own.
    Map<String, Object> old =
        new HashMap<>(Map.of(Columns.WITHOUT.name(), Setting.NONE, Columns.CHECKED.name(), true));
    old.keySet().removeIf(column -> !table.has(column));
    return old.isEmpty() ? rows : rows.na().fill(old);
  }

  public static Dataset<Row> empty(SparkSession spark, ResultTable table) {
    return spark.createDataFrame(List.of(), schema(table));
  }

  /** Makes tables known to SQL by their names. */
  public static void register(SparkSession spark, Store store, List<ResultTable> tables) {
    tables.forEach(table -> read(spark, store, table).createOrReplaceTempView(table.name()));
  }

  public static StructType schema(ResultTable table) {
    StructType schema = new StructType();
    for (ResultColumn<?> column : table.columns()) {
      schema = schema.add(column.name(), typeOf(column.type()));
    }
    return schema;
  }

  static DataType typeOf(ResultColumn.Type type) {
    return switch (type) {
      case STRING -> DataTypes.StringType;
      case INT -> DataTypes.IntegerType;
      case LONG -> DataTypes.LongType;
      case DOUBLE -> DataTypes.DoubleType;
      case BOOLEAN -> DataTypes.BooleanType;
      case BYTES -> DataTypes.BinaryType;
    };
  }

  public static Row row(ResultRow cells) {
    return RowFactory.create(cells.cells().toArray());
  }
}
