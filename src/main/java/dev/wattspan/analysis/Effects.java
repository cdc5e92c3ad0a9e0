package dev.wattspan.analysis;

import dev.wattspan.plan.Axis;
import dev.wattspan.results.SparkTables;
import dev.wattspan.results.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/** What effects.sql finds in the cells: for each axis, each pair, and all axes but each. */
record Effects(List<Term> mains, List<Term> pairs, List<Term> complements) {
  private static final int MOST_LISTED = 2500;
  private static final Table TERMS =
      Table.named("terms")
          .with(Table.Type.INT, "term", "one", "other", "stride")
          .with(Table.Type.BOOLEAN, "listed");

  /**
   * A grouping of the cells by axis {@code one} and, unless it is -1, {@code other}.
   *
   * @param means rows of level, other level, cells and mean, unless the groups are too many to show
   */
  record Term(int one, int other, double freedom, double squares, List<Row> means) {}

  /** The cells must be a view. Only a grid has complements. */
  static Effects of(SparkSession spark, List<Axis> axes, boolean grid, double grand) {
    List<Row> terms = new ArrayList<>();
    int stride = 1;
    for (int one = axes.size() - 1; one >= 0; one--) {
      terms.add(RowFactory.create(terms.size(), one, -1, 0, axes.get(one).size() <= MOST_LISTED));
      for (int other = one + 1; other < axes.size(); other++) {
        terms.add(
            RowFactory.create(
                terms.size(),
                one,
                other,
                0,
                (long) axes.get(one).size() * axes.get(other).size() <= MOST_LISTED));
      }
      if (grid) {
        terms.add(RowFactory.create(terms.size(), one, -1, stride, false));
        stride *= axes.get(one).size();
      }
    }
    spark.createDataFrame(terms, SparkTables.schema(TERMS)).createOrReplaceTempView(TERMS.name());
    Effects effects = new Effects(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Row found :
        spark
            .sql(Queries.text("effects"), Map.<String, Object>of("grand", grand))
            .collectAsList()) {
      Row term = terms.get(found.getInt(0));
      List<Term> kind =
          term.getInt(3) > 0
              ? effects.complements
              : term.getInt(2) < 0 ? effects.mains : effects.pairs;
      kind.add(
          0,
          new Term(
              term.getInt(1),
              term.getInt(2),
              (double) (found.getLong(1) - 1),
              found.getDouble(2),
              found.getList(3)));
    }
    return effects;
  }

  /** What a pair explains beyond its two axes. */
  Term interaction(Term pair) {
    Term one = mains.get(pair.one);
    Term other = mains.get(pair.other);
    return new Term(
        pair.one,
        pair.other,
        Math.max(1, pair.freedom - one.freedom - other.freedom),
        Math.max(0, pair.squares - one.squares - other.squares),
        pair.means);
  }
}
