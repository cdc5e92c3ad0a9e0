package dev.wattspan.cli.stored;

import dev.wattspan.analysis.UserQuery;
import dev.wattspan.cli.frame.Action;
import dev.wattspan.cli.frame.SparkOptions;
import dev.wattspan.cli.print.Format;
import dev.wattspan.cli.print.Sheet;
import dev.wattspan.cli.print.Words;
import dev.wattspan.results.Store;
import dev.wattspan.sweep.FrontSoFar;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "sql", description = "Runs a Spark SQL query over the stored tables.")
public final class SqlCommand extends Action {
  private static final int MOST_TABLE_ROWS = 1000;

  @Parameters(index = "0", paramLabel = "DIR", description = "A sweep's results.")
  String folder = "";

  @Parameters(index = "1", paramLabel = "QUERY", description = "As in 'SELECT * FROM front'.")
  String query = "";

  @Mixin SparkOptions spark = new SparkOptions();

  @Override
  public Integer call() {
    Store store = FrontSoFar.of(Store.open(locate(folder)).warningTo(this::warn));
    try (SparkOptions options = spark) {
      return UserQuery.answer(options.session(store, "sql"), store, query, this::warn, this::show);
    }
  }

  private int show(Dataset<Row> result) {
    List<String> columns = List.of(result.columns());
    if (format != Format.TABLE) {
      print(new Sheet(columns, () -> cells(result.toLocalIterator())));
      return 0;
    }
    List<Row> rows = result.takeAsList(MOST_TABLE_ROWS + 1);
    print(new Sheet(columns, () -> cells(rows.stream().limit(MOST_TABLE_ROWS).iterator())));
    if (rows.size() > MOST_TABLE_ROWS) {
      note(
          "These are the first "
              + Words.count(MOST_TABLE_ROWS, "row")
              + ". --format csv prints all.");
    }
    return 0;
  }

  private static Iterator<List<@Nullable Object>> cells(Iterator<Row> rows) {
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(rows, 0), false)
        .map(SqlCommand::cells)
        .iterator();
  }

  private static List<@Nullable Object> cells(Row row) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (int i = 0; i < row.length(); i++) {
      boolean list =
          !row.isNullAt(i) && row.schema().fields()[i].dataType().typeName().equals("array");
      cells.add(list ? row.getList(i) : row.get(i));
    }
    return cells;
  }
}
