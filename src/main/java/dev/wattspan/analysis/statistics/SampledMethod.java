package dev.wattspan.analysis.statistics;

import dev.wattspan.analysis.statistics.Replicas.Sampled;
import dev.wattspan.plan.Axis;
import dev.wattspan.plan.Design;
import dev.wattspan.plan.Inert;
import dev.wattspan.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shares of the variance between a sampled design's cells, and the means of their stretches. */
final class SampledMethod implements Method {
  /** Below this cross-validated fit, too much is unexplained to say whose interactions it is. */
  static final double LEAST_FIT = 0.75;

  /** Fewer samples do not show their own spread, and take that of the whole design. */
  private static final int FEWEST_FOR_OWN_SPREAD = 8;

  private final Cube cube;
  private final Design design;
  private final List<Axis> axes;
  private final double[][] places;
  private final Surrogate surrogate;
  private final Replicas replicas;

  /** A bit for each factor that is known to do nothing, and so is not fitted. */
  private final long inert;

  SampledMethod(Cube cube, Plan plan, List<Axis> axes) {
    this.cube = cube;
    design = plan.design();
    this.axes = axes;
    places = design.allPlaces();
    inert =
        axes.stream()
            .filter(axis -> Inert.isEverywhere(plan, axis.name()))
            .mapToLong(axis -> 1L << axis.index())
            .sum();
    List<Basis.Polynomials> factors =
        axes.stream()
            .map(
                axis ->
                    isInert(1L << axis.index())
                        ? Basis.Polynomials.NONE
                        : Basis.Polynomials.of(design.varied().get(axis.index())))
            .toList();
    surrogate = Surrogate.of(factors, places, cube.means);
    replicas = new Replicas(design, places, surrogate);
  }

  @Override
  public @Nullable Double fit() {
    return design.kind() == Design.Kind.SALTELLI ? null : surrogate.crossValidatedFit();
  }

  @Override
  public List<Share> shares() {
    List<Share> shares =
        design.kind() == Design.Kind.SALTELLI
            ? new SobolIndices(cube.means, design.matrices(), replicas).shares(axes)
            : fittedShares();
    if (cube.seeds > 1) {
      Variance noise = cube.ofSampledCells();
      Signal explained = surrogate.signal(surrogate.basis.select(factors -> true));
      Variance residual = surrogate.residual();
      double total = explained.estimate() + residual.value();
      shares.add(
          Share.ofNoise(
              ShareIntervals.interval(
                  total > 0 ? Math.min(1, noise.value() / total) : 0,
                  draws ->
                      total > 0
                          ? Math.min(
                              1, noise.draw(draws) / (explained.draw(draws) + residual.draw(draws)))
                          : 0)));
    }
    return shares;
  }

  private boolean isInert(long factors) {
    return (factors & inert) != 0;
  }

  private List<Share> fittedShares() {
    boolean seesPairs =
        axes.size() - Long.bitCount(inert) < 2
            || surrogate.basis.select(factors -> Long.bitCount(factors) > 1).length > 0;
    boolean fitsWell = seesPairs && surrogate.crossValidatedFit() >= LEAST_FIT;
    List<Share> shares = new ArrayList<>();
    for (Axis axis : axes) {
      long own = 1L << axis.index();
      shares.add(
          Share.ofFactor(
              axis,
              firstOrder(own),
              fitsWell ? share(surrogate, factors -> (factors & own) != 0) : null));
    }
    for (List<Axis> pair : Sensitivity.pairs(axes)) {
      shares.add(
          Share.ofPair(
              pair.get(0),
              pair.get(1),
              firstOrder((1L << pair.get(0).index()) | (1L << pair.get(1).index()))));
    }
    return shares;
  }

  /** A term that the samples are too few for is fitted by itself, beside those that they allow. */
  private Interval firstOrder(long own) {
    if (isInert(own)) {
      return Interval.around(0, 0);
    }
    Optional<Surrogate> fitted =
        surrogate.basis.ofExactly(own).length > 0
            ? Optional.of(surrogate)
            : Surrogate.of(surrogate.basis.with(own), places, cube.means);
    return fitted.map(fit -> share(fit, factors -> factors == own)).orElse(new Interval(0, 0, 1));
  }

  private static Interval share(Surrogate fit, LongPredicate term) {
    Signal own = fit.signal(fit.basis.select(term));
    Signal others = fit.signal(fit.basis.select(term.negate()));
    Variance residual = fit.residual();
    double estimate =
        own.estimate() > 0
            ? own.estimate() / (own.estimate() + others.estimate() + residual.value())
            : 0;
    double correlation =
        Sums.cosine(
            fit.errors(fit.basis.select(term)), fit.errors(fit.basis.select(term.negate())));
    return own.share(estimate, others, correlation, residual);
  }

  @Override
  public List<Mean> means(List<Axis> by) {
    int groups = by.stream().mapToInt(Axis::size).reduce(1, (a, b) -> a * b);
    List<double[]> again =
        replicas.all.stream().map(replica -> groupMeans(replica, by, groups)).toList();
    double[] left =
        IntStream.range(0, cube.cells)
            .mapToDouble(cell -> cube.means[cell] - replicas.explained[cell])
            .toArray();
    Map<Integer, List<Integer>> members =
        IntStream.range(0, cube.cells)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    cell -> group(places[cell], by), TreeMap::new, Collectors.toList()));
    Variance seeds = cube.ofSeeds();
    Variance shared =
        new Variance(
            Math.max(0, seeds.value() - cube.ofCells().value() / cube.cells), seeds.freedom());
    double pooled = Sums.variance(left);
    List<Mean> means = new ArrayList<>();
    members.forEach(
        (group, cells) -> {
          Variance unexplained =
              cells.size() < FEWEST_FOR_OWN_SPREAD * design.matrices()
                  ? new Variance(pooled / cells.size(), cube.cells - surrogate.basis.size())
                  : ofMean(left, cells);
          Variance error =
              Variance.sum(
                  unexplained,
                  shared,
                  Replicas.spread(again.stream().mapToDouble(each -> each[group]).toArray()));
          means.add(
              new Mean(
                  group,
                  cells.size(),
                  Interval.around(
                      cells.stream().mapToDouble(cell -> cube.means[cell]).average().orElseThrow(),
                      error.halfWidth())));
        });
    return means;
  }

  /** The samples of one row of Saltelli's design share most of their settings, and count as one. */
  private Variance ofMean(double[] values, List<Integer> cells) {
    double mean = cells.stream().mapToDouble(cell -> values[cell]).average().orElseThrow();
    Map<Integer, Double> rows = new TreeMap<>();
    cells.forEach(cell -> rows.merge(cell / design.matrices(), values[cell] - mean, Double::sum));
    double squares = rows.values().stream().mapToDouble(sum -> sum * sum).sum();
    return new Variance(
        squares / cells.size() / cells.size() * rows.size() / (rows.size() - 1), rows.size() - 1);
  }

  private static int group(double[] place, List<Axis> by) {
    int group = 0;
    for (Axis axis : by) {
      group = group * axis.size() + axis.level(place);
    }
    return group;
  }

  private static double[] groupMeans(Sampled sampled, List<Axis> by, int groups) {
    double[] sums = new double[groups];
    int[] counts = new int[groups];
    for (int sample = 0; sample < sampled.values().length; sample++) {
      int group = group(sampled.places()[sample], by);
      sums[group] += sampled.values()[sample];
      counts[group]++;
    }
    Arrays.setAll(sums, group -> sums[group] / counts[group]);
    return sums;
  }
}
