package dev.wattspan.cli.python;

import dev.wattspan.io.Location;
import dev.wattspan.results.ParquetSink;
import dev.wattspan.results.ResultColumn;
import dev.wattspan.results.ResultRow;
import dev.wattspan.results.ResultTable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;

/** A query's rows as one Parquet file on the driver, whose disk executors may not see. */
final class QueryFile {
  private QueryFile() {}

  /** Returns each column's name and type in Spark. Names may repeat, so the file numbers them. */
  static List<List<String>> write(Dataset<Row> rows, Location file, Runnable check) {
    StructField[] fields = rows.schema().fields();
    String[] names =
        IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new);
    ResultColumn<?>[] columns = new ResultColumn<?>[fields.length];
    String[] casts = new String[fields.length];
    for (int i = 0; i < fields.length; i++) {
      String type = fields[i].dataType().typeName().replaceFirst("\\(.*", "");
      ResultColumn.Type stored =
          switch (type) {
            case "byte", "short", "integer", "long" -> ResultColumn.Type.LONG;
            case "float", "double", "decimal" -> ResultColumn.Type.DOUBLE;
            case "boolean" -> ResultColumn.Type.BOOLEAN;
            default -> ResultColumn.Type.STRING;
          };
      columns[i] = new ResultColumn<>(names[i], stored, 1);
      casts[i] =
          List.of("array", "map", "struct").contains(type)
              ? "TO_JSON(" + names[i] + ")"
              : "CAST(" + names[i] + " AS " + stored + ")";
    }
    ResultTable table = ResultTable.named("query", columns);
    try (ParquetSink sink = new ParquetSink(table, file)) {
      rows.toDF(names)
          .selectExpr(casts)
          .toLocalIterator()
          .forEachRemaining(
              row -> {
                check.run();
                sink.write(
                    ResultRow.decoded(
                        table, IntStream.range(0, names.length).mapToObj(row::get).toArray()));
              });
    }
    return Stream.of(fields)
        .map(field -> List.of(field.name(), field.dataType().typeName()))
        .toList();
  }
}
