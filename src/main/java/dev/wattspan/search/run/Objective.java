package dev.wattspan.search.run;

import dev.wattspan.search.bounds.Bounds;

/** What a run minimises: both objectives scaled to a box, and joined by α, the weight of cost. */
public final class Objective {
  /** How the scaled objectives are joined. */
  public enum Aim {
    /** The greater of the two weighted terms, which can aim at any point of a front. */
    TCHEBYCHEFF,
    /** Their sum, which aims only at the convex hull. */
    WEIGHTED_SUM
  }

  private final boolean sum;
  private final double alpha;
  private long lowTime;
  private long lowCost;
  private double timeWeight;
  private double costWeight;

  public Objective(Aim aim, double alpha, Bounds box) {
    this.sum = aim == Aim.WEIGHTED_SUM;
    this.alpha = alpha;
    scale(box.lowTime(), box.lowCost(), box.highTime(), box.highCost());
  }

  /** Moves the box. An objective with no range counts for nothing. */
  public void scale(long lowTime, long lowCost, long highTime, long highCost) {
    this.lowTime = lowTime;
    this.lowCost = lowCost;
    timeWeight = highTime > lowTime ? (1 - alpha) / (double) (highTime - lowTime) : 0;
    costWeight = highCost > lowCost ? alpha / (double) (highCost - lowCost) : 0;
  }

  public double value(long time, long cost) {
    double slow = (double) (time - lowTime) * timeWeight;
    double dear = (double) (cost - lowCost) * costWeight;
    return sum ? slow + dear : Math.max(slow, dear);
  }
}
