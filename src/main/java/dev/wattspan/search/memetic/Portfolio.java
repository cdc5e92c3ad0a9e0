package dev.wattspan.search.memetic;

import dev.wattspan.search.schedule.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shares work among some ways of making a child, by what each has lately gained for its work. */
final class Portfolio {
  // The least share of a way beside the best one's: where every child of that one gains, and where
  // hardly any does. Rare gains say little about which way will bring the next.
  private static final double LEAST_SHARE = 0.04;
  private static final double LEAST_STALLED_SHARE = 0.4;

  /** A gain fades with this power of the growth in its way's work since then. */
  private static final double FADING = 4;

  /** One way of making a child. It offers the archive what it finds. */
  interface Way {
    /** Returns a child for the population, if it has one. */
    @Nullable Point make(long cap, Effort effort);
  }

  /** What a way has done and gained. */
  static final class Account {
    final Way way;
    private final double weight;

    /** All of its work. */
    long done;

    int children;

    // Lately.
    private double gain;
    private double work;
    private double gainingWork;

    /** Its work so far, each part over the share that it then had. */
    private double turn;

    private Account(double weight, Way way) {
      this.weight = weight;
      this.way = way;
    }

    private double rate() {
      return work == 0 ? 0 : gain / work;
    }
  }

  private final List<Account> accounts = new ArrayList<>();

  /**
   * The weight multiplies the way's share. Ways are first tried in the order in which they are
   * added.
   */
  void add(double weight, Way way) {
    if (weight > 0) {
      accounts.add(new Account(weight, way));
    }
  }

  /** The first among those that are furthest behind. */
  Account next() {
    return Collections.min(accounts, Comparator.comparingDouble(account -> account.turn));
  }

  void charge(Account own, long work, double gain) {

    double kept = StrictMath.pow((double) own.done / (double) (own.done + work), FADING);
    own.done += work;
    own.children++;
    own.gain = kept * own.gain + gain;
    own.work = kept * own.work + (double) work;
    own.gainingWork = kept * own.gainingWork + (gain > 0 ? (double) work : 0);
    Account best = Collections.max(accounts, Comparator.comparingDouble(Account::rate));
    double failing = best.rate() == 0 ? 1 : 1 - best.gainingWork / best.work;
    double least = LEAST_SHARE + (LEAST_STALLED_SHARE - LEAST_SHARE) * failing * failing * failing;
    own.turn +=
        (double) work
            / own.weight
            / (best.rate() == 0 ? 1 : Math.max(least, own.rate() / best.rate()));
  }
}
