package dev.wattspan.analysis;

import dev.wattspan.analysis.Effects.Term;
import dev.wattspan.plan.Axis;
import dev.wattspan.plan.Design;
import dev.wattspan.plan.Plan;
import dev.wattspan.results.Cells;
import dev.wattspan.results.Tables;
import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** Splits a metric's variance among the factors of a sweep, by the method that suits its design. */
final class Sensitivity {
  private static final int MOST_RANKED = 20;

  private final SparkSession spark;
  private final Plan plan;
  private final Metric metric;
  private final List<Axis> axes;
  private final boolean grid;
  private final List<Cells> rows = new ArrayList<>();

  private Sensitivity(SparkSession spark, Plan plan, Metric metric) {
    this.spark = spark;
    this.plan = plan;
    this.metric = metric;
    grid = plan.design().kind() == Design.Kind.GRID;
    axes = Axis.of(plan).stream().filter(axis -> grid || axis.index() >= 0).toList();
  }

  /** The metric's rows of {@code sensitivity}, {@code effects} and {@code ranking}. */
  static List<Cells> of(Plan plan, Metric metric, Dataset<Row> measured) {
    Sensitivity analysis = new Sensitivity(measured.sparkSession(), plan, metric);
    Observations.of(plan, analysis.axes, measured).createOrReplaceTempView("observations");
    Dataset<Row> cells = analysis.spark.sql(Queries.text("cells")).cache();
    try {
      cells.createOrReplaceTempView("cells");
      analysis.explain(cells);
      return analysis.rows;
    } finally {
      cells.unpersist();
    }
  }

  private void explain(Dataset<Row> cells) {
    Row whole =
        cells
            .selectExpr(
                "SUM(missing)", "COUNT(*)", "AVG(mean)", "VAR_POP(mean) * COUNT(*)", "SUM(noise)")
            .first();
    if (whole.getLong(0) > 0) {
      String examples =
          cells.where("missing > 0").orderBy("cell").takeAsList(3).stream()
              .map(cell -> settings(cell.getInt(0)))
              .collect(Collectors.joining("; "));
      throw new BadInputException(
          "the design is incomplete: %s of its %s runs are missing, among them runs with %s. Run the sweep again to finish it."
              .formatted(whole.getLong(0), plan.runs(), examples));
    }
    double grand = whole.getDouble(2);
    // Equal values can leave a trace of variance in their last bits, which is not to be explained.
    boolean constant =
        whole.getDouble(3) + whole.getDouble(4)
            <= 1e-24 * grand * grand * (double) whole.getLong(1);
    Variance variance =
        new Variance(
            (double) whole.getLong(1),
            plan.seeds().count(),
            constant ? 0 : whole.getDouble(3),
            constant ? 0 : whole.getDouble(4));
    Effects effects = Effects.of(spark, axes, grid, grand);
    switch (plan.design().kind()) {
      case GRID -> shareGrid(variance, effects);
      case RANDOM, LHS -> shareSamples(variance, effects);
      case SALTELLI -> shareSaltelli(grand, constant);
    }
    rows.sort(
        Comparator.comparing(
                (Cells row) -> List.of("factor", "pair", "rest").indexOf(row.text("kind")))
            .thenComparing(row -> -row.number("first_order")));
    if (variance.seeds() > 1) {
      share("seed noise", "noise", grid ? variance.ofGridNoise() : variance.ofSampledNoise(), null);
    }
    effects.mains().forEach(term -> addMeans(term, variance));
    effects.pairs().stream()
        .filter(pair -> !pair.means().isEmpty())
        .max(
            Comparator.comparingDouble(
                pair ->
                    (grid
                            ? variance.ofGrid(effects.interaction(pair).squares(), 1)
                            : variance.ofSamples(effects.interaction(pair), pair))
                        .asShare()
                        .get(0)))
        .ifPresent(pair -> addMeans(pair, variance));
    addRanking(cells, variance);
  }

  private void shareGrid(Variance variance, Effects effects) {
    double squaresLeft = variance.between();
    double freedomLeft = variance.cells() - 1;
    List<Term> terms = new ArrayList<>(effects.mains());
    effects.pairs().forEach(pair -> terms.add(effects.interaction(pair)));
    for (Term term : terms) {
      Term others = effects.complements().get(term.one());
      Interval total =
          term.other() >= 0
              ? null
              : variance.ofGrid(
                  Math.max(0, variance.between() - others.squares()),
                  variance.cells() - 1 - others.freedom());
      share(term, variance.ofGrid(term.squares(), term.freedom()), total);
      squaresLeft -= term.squares();
      freedomLeft -= term.freedom();
    }
    if (axes.size() > 2) {
      share("three or more", "rest", variance.ofGrid(Math.max(0, squaresLeft), freedomLeft), null);
    }
  }

  private void shareSamples(Variance variance, Effects effects) {
    effects.mains().forEach(term -> share(term, variance.ofSamples(term, term), null));
    effects
        .pairs()
        .forEach(pair -> share(pair, variance.ofSamples(effects.interaction(pair), pair), null));
  }

  private void shareSaltelli(double grand, boolean constant) {
    for (Row found :
        spark
            .sql(
                Queries.text("sobol"),
                Map.<String, Object>of("grand", grand, "matrices", plan.design().matrices()))
            .collectAsList()) {
      share(
          axes.get(found.getInt(0)).name(),
          "factor",
          index(found, 3, constant),
          index(found, 6, constant));
    }
  }

  /**
   * From a mean, its variance, and its covariance with the squares, in three columns of sobol.sql.
   */
  private Interval index(Row found, int column, boolean constant) {
    double variance = found.getDouble(1);
    if (constant || variance <= 0) {
      return Interval.around(0, 0);
    }
    double index = found.getDouble(column) / variance;
    double spread =
        found.getDouble(column + 1)
            - 2 * index * found.getDouble(column + 2)
            + index * index * found.getDouble(2);
    int samples = plan.design().samples();
    return Interval.ofMean(
        index, Math.max(0, spread) / variance / variance, samples, Interval.quantile(samples - 1));
  }

  private void share(Term term, Interval first, @Nullable Interval total) {
    String name = axes.get(term.one()).name();
    share(
        term.other() < 0 ? name : name + ":" + axes.get(term.other()).name(),
        term.other() < 0 ? "factor" : "pair",
        first,
        total);
  }

  private void share(String name, String kind, Interval first, @Nullable Interval total) {
    rows.add(
        new Cells(Tables.SENSITIVITY)
            .add(metric.name())
            .add(name)
            .add(kind)
            .addAll(first.asShare())
            .addAll(total == null ? List.of() : total.asShare()));
  }

  /** A grid's means are uncertain by its seeds alone, and a sampled design's by its samples too. */
  private void addMeans(Term term, Variance variance) {
    double noise = grid ? variance.noise() : variance.residual(term);
    double quantile =
        Interval.quantile(grid ? variance.noiseFreedom() : variance.residualFreedom(term));
    Axis one = axes.get(term.one());
    for (Row group : term.means()) {
      Cells row =
          new Cells(Tables.EFFECTS)
              .add(metric.name())
              .add(one.name())
              .add(one.labels().get(group.getInt(0)))
              .add(group.getInt(0));
      if (term.other() < 0) {
        row.add(null).add(null).add(null);
      } else {
        row.add(axes.get(term.other()).name())
            .add(axes.get(term.other()).labels().get(group.getInt(1)))
            .add(group.getInt(1));
      }
      row.add(group.getLong(2) * (plan.runs() / (long) variance.cells()));
      rows.add(
          row.addAll(
              Interval.ofMean(group.getDouble(3), noise, (double) group.getLong(2), quantile)
                  .asMean()));
    }
  }

  private void addRanking(Dataset<Row> cells, Variance variance) {
    double quantile = Interval.quantile(variance.noiseFreedom());
    int rank = 0;
    for (Row cell :
        cells
            .orderBy(
                functions.expr(
                    "CAST(" + (metric.higherIsBetter() ? "-mean" : "mean") + " AS FLOAT)"),
                functions.col("cell"))
            .takeAsList(MOST_RANKED)) {
      rows.add(
          new Cells(Tables.RANKING)
              .add(metric.name())
              .add(++rank)
              .add(settings(cell.getInt(0)))
              .addAll(Interval.ofMean(cell.getDouble(2), variance.noise(), 1, quantile).asMean())
              .add(Interval.stored(cell.getDouble(4))));
    }
  }

  private String settings(int cell) {
    Map<String, Object> values = plan.design().sample(cell % plan.samples());
    values.put("instance", plan.instances().get(cell / plan.samples()).name());
    return axes.stream()
        .map(axis -> axis.name() + " " + Decimals.textOf(values.getOrDefault(axis.name(), "")))
        .collect(Collectors.joining(", "));
  }
}
