package dev.wattspan.search.large;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Shares work among some methods, by what each has lately gained for its work. */
final class Portfolio<M extends Enum<M>> {
  /** Beside the best method's. A long search may gain where a short one did not. */
  private static final double LEAST_SHARE = 0.1;

  /** Of a method's account, for each of its tries. */
  private static final double REMEMBERED = 0.6;

  private static final class Account {
    double gain;
    double work;

    /** Its work so far, each part over the share that it then had. */
    double turn;

    double rate() {
      return work == 0 ? 0 : gain / work;
    }
  }

  private final Map<M, Account> accounts = new TreeMap<>();

  Portfolio(List<M> methods) {
    methods.forEach(method -> accounts.put(method, new Account()));
  }

  /** The first among those that are furthest behind. */
  M next() {
    return Collections.min(
            accounts.entrySet(), Comparator.comparingDouble(entry -> entry.getValue().turn))
        .getKey();
  }

  void charge(M method, long work, double gain) {
    Account own = Objects.requireNonNull(accounts.get(method));
    own.gain = REMEMBERED * own.gain + gain;
    own.work = REMEMBERED * own.work + (double) work;
    double best = accounts.values().stream().mapToDouble(Account::rate).max().orElseThrow();
    own.turn += (double) work / (best == 0 ? 1 : Math.max(LEAST_SHARE, own.rate() / best));
  }
}
