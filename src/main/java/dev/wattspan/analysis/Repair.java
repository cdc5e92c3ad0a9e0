package dev.wattspan.analysis;

import dev.wattspan.results.ResultTable;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import dev.wattspan.shop.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;

/** Computes tables again from the runs, where a reader finds their files damaged. */
public final class Repair {
  private Repair() {}

  /** Asks for Spark and the folder's lock only where one of these tables is damaged. */
  public static void of(Supplier<SparkSession> spark, Store results, List<ResultTable> tables) {
    Optional<String> damage = damage(results, tables);
    if (damage.isEmpty()) {
      return;
    }
    Writer lock;
    try {
      lock = new Writer(results, results::warn);
    } catch (BadInputException e) {
      // The writer that has the folder may just have been replacing them.
      if (damage(results, tables).isEmpty()) {
        return;
      }
      throw new BadInputException(
          "%s It cannot be computed again now: %s".formatted(damage.get(), e.getMessage()));
    }
    try (Writer writer = lock) {
      Store store = writer.store();
      store.packs();
      results.warn(damage.get() + " It is computed again from the runs.");
      boolean stamped = store.isStamped(Tables.FRONT);
      boolean complete = store.isFinished() && store.count(Tables.FAILURES) == 0;
      Analysis.refresh(spark.get(), writer, store.plan(), complete, results::warn);
      if (!stamped) {
        writer.outdate();
      }
    }
  }

  private static Optional<String> damage(Store store, List<ResultTable> tables) {
    return tables.stream()
        .filter(Tables.DERIVED::contains)
        .flatMap(table -> store.damage(table).stream())
        .findFirst();
  }
}
