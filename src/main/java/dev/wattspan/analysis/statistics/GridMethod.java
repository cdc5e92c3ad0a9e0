package dev.wattspan.analysis.statistics;

import dev.wattspan.analysis.statistics.Cube.Split;
import dev.wattspan.plan.Axis;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The analysis of variance of a full grid. Its shares are of single runs' variance, and add up to
 * 1.
 */
final class GridMethod implements Method {
  private final Cube cube;
  private final List<Axis> axes;
  private final Split whole;

  /** Of a single run. */
  private final Variance noise;

  GridMethod(Cube cube, List<Axis> axes) {
    this.cube = cube;
    this.axes = axes;
    whole = cube.whole();
    noise =
        Variance.sum(cube.ofCells().times((cube.cells - 1.0) / cube.cells), cube.ofSeeds())
            .times(cube.seeds);
  }

  /** The cells between two neighbouring levels of an axis. The last axis changes fastest. */
  private int stride(Axis axis) {
    return axes.stream()
        .skip(axes.indexOf(axis) + 1L)
        .mapToInt(Axis::size)
        .reduce(1, (a, b) -> a * b);
  }

  private IntUnaryOperator grouping(List<Axis> by) {
    int[] strides = by.stream().mapToInt(this::stride).toArray();
    int[] sizes = by.stream().mapToInt(Axis::size).toArray();
    return cell -> {
      int group = 0;
      for (int i = 0; i < sizes.length; i++) {
        group = group * sizes[i] + cell / strides[i] % sizes[i];
      }
      return group;
    };
  }

  private static int groups(List<Axis> by) {
    return by.stream().mapToInt(Axis::size).reduce(1, (a, b) -> a * b);
  }

  private Split split(List<Axis> by) {
    return cube.split(grouping(by), groups(by));
  }

  @Override
  public List<Share> shares() {
    Map<List<Axis>, Split> terms = new LinkedHashMap<>();
    axes.forEach(axis -> terms.put(List.of(axis), split(List.of(axis))));
    for (List<Axis> pair : Sensitivity.pairs(axes)) {
      terms.put(
          pair,
          pair.stream()
              .map(axis -> Objects.requireNonNull(terms.get(List.of(axis))))
              .reduce(split(pair), Split::minus));
    }
    if (axes.size() > 2) {
      terms.put(axes, terms.values().stream().reduce(whole, Split::minus));
    }
    double total =
        noise.value()
            + terms.values().stream().mapToDouble(term -> cube.signal(term).estimate()).sum();
    List<Share> shares = new ArrayList<>();
    terms.forEach(
        (by, term) -> {
          Interval first = share(term, total);
          if (by.size() == 1) {
            Split others = split(axes.stream().filter(axis -> !by.contains(axis)).toList());
            Interval all = share(whole.minus(others), total);
            // Noise can put the estimate of the whole below that of its part.
            double atLeast = Math.max(all.value(), first.value());
            shares.add(
                Share.ofFactor(
                    by.get(0),
                    first,
                    new Interval(atLeast, all.low(), Math.max(all.high(), atLeast))));
          } else {
            shares.add(
                by.size() == 2
                    ? Share.ofPair(by.get(0), by.get(1), first)
                    : new Share("three or more", "rest", first, null));
          }
        });
    if (cube.seeds > 1) {
      Signal explained = cube.signal(whole);
      shares.add(
          Share.ofNoise(
              ShareIntervals.interval(
                  total > 0 ? noise.value() / total : 0,
                  draws ->
                      noise.value() > 0
                          ? 1 / (1 + explained.draw(draws) / noise.draw(draws))
                          : 0)));
    }
    return shares;
  }

  private Interval share(Split term, double total) {
    Signal own = cube.signal(term);
    double estimate = total > 0 ? Math.min(1, own.estimate() / total) : 0;
    if (cube.seeds == 1) {
      return Interval.bare(estimate);
    }
    Split others = whole.minus(term);
    return own.share(
        estimate, cube.signal(others), Sums.cosine(cube.errors(term), cube.errors(others)), noise);
  }

  /** Each seed gives one independent value of a mean, however alike the cells' noise is. */
  @Override
  public List<Mean> means(List<Axis> by) {
    double[][] bySeed = cube.bySeed(grouping(by), groups(by));
    return IntStream.range(0, bySeed.length)
        .mapToObj(
            group -> new Mean(group, cube.cells / bySeed.length, Interval.ofMean(bySeed[group])))
        .toList();
  }

  @Override
  public @Nullable Double fit() {
    return null;
  }
}
