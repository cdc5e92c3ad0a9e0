package dev.wattspan.sweep;

import dev.wattspan.plan.Plan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Deals a feed's runs in short batches, the longest first, since its next runs wait for the last of
 * these.
 */
final class FeedDealer implements Dealer {
  private static final double LEAST_SECONDS = 0.05;
  private static final double MOST_SECONDS = 2;
  private static final int MOST_RUNS = 500;

  private record Costed(Feed.Asked run, double seconds) {}

  private final Plan plan;
  private final Feed feed;
  private final Deque<Batch> ready = new ArrayDeque<>();
  private int batches;

  FeedDealer(Plan plan, Feed feed) {
    this.plan = plan;
    this.feed = feed;
  }

  @Override
  public boolean hasNext() {
    return !ready.isEmpty() || !feed.isOver();
  }

  @Override
  public List<Batch> deal(int most, int slots) {
    List<Costed> runs =
        feed.take().stream()
            .map(run -> new Costed(run, run.configuration(plan).estimatedSeconds()))
            .sorted(Comparator.comparingDouble(run -> -run.seconds))
            .toList();
    double target =
        Math.max(
            LEAST_SECONDS,
            Math.min(MOST_SECONDS, runs.stream().mapToDouble(Costed::seconds).sum() / (2 * slots)));
    // A user's class may be far slower than its estimate, so no slot is left without a batch.
    int mostRuns = Math.min(MOST_RUNS, Math.max(1, runs.size() / slots));
    for (int next = 0; next < runs.size(); ) {
      List<Feed.Asked> some = new ArrayList<>();
      double seconds = 0;
      for (; next < runs.size() && seconds < target && some.size() < mostRuns; next++) {
        some.add(runs.get(next).run);
        seconds += runs.get(next).seconds;
      }
      ready.add(new Batch(batches++, new Batch.Listed(some), seconds));
    }
    return Stream.generate(ready::remove).limit(Math.min(most, ready.size())).toList();
  }

  @Override
  public void hear(RunTask.Receipt receipt) {
    feed.hear(receipt.rows());
  }

  @Override
  public void report(ProgressListener progress, int done, double doneSeconds) {
    int all = hasNext() ? Math.max(done + 1, feed.expected()) : Math.max(done, feed.expected());
    progress.advanced(done, all, (double) done / Math.max(1, all));
  }
}
