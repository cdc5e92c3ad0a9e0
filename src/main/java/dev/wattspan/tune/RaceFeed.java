package dev.wattspan.tune;

import dev.wattspan.plan.Design;
import dev.wattspan.results.ResultRow;
import dev.wattspan.sweep.Feed;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Feeds Spark with the steps of the races, and then with the confirmation. A step's successor is
 * made as soon as it and all before it are over.
 */
final class RaceFeed implements Feed, Scores {
  private final IteratedRacing racing;
  private final Trials trials;
  private final BiFunction<Map<String, Object>, Integer, Asked> runOf;
  private final Function<Map<String, Object>, List<Asked>> confirmationOf;
  private final int mostRuns;
  private final Map<Candidate.Trial, Trials.Ticket> tickets = new HashMap<>();
  private final Deque<IteratedRacing.Step> steps = new ArrayDeque<>();
  private List<Trials.Ticket> confirming = List.of();

  /** Of the first step's trials, so many are known to be done. */
  private int done;

  private boolean hasBegun;

  /**
   * @param budget of the races alone
   * @param runOf gives the run of some values in a block
   * @param mostRuns with those of the confirmation
   * @param confirmationOf gives those for the winner's values
   */
  RaceFeed(
      Design space,
      int budget,
      int seed,
      Trials trials,
      BiFunction<Map<String, Object>, Integer, Asked> runOf,
      int mostRuns,
      Function<Map<String, Object>, List<Asked>> confirmationOf) {
    racing = new IteratedRacing(space, budget, this, seed);
    this.trials = trials;
    this.runOf = runOf;
    this.mostRuns = mostRuns;
    this.confirmationOf = confirmationOf;
  }

  IteratedRacing racing() {
    return racing;
  }

  /** Call when all runs are done. */
  List<Trials.Ticket> confirming() {
    confirming.forEach(trials::admit);
    return confirming;
  }

  List<Trials.Ticket> tickets(List<Candidate.Trial> some) {
    return some.stream().map(this::ticket).toList();
  }

  private Trials.Ticket ticket(Candidate.Trial trial) {
    return Objects.requireNonNull(tickets.get(trial));
  }

  @Override
  public List<Asked> take() {
    if (!hasBegun) {
      hasBegun = true;
      steps.addAll(racing.begin());
    }
    while (!steps.isEmpty() && isOver(steps.getFirst())) {
      IteratedRacing.Step over = steps.removeFirst();
      done = 0;
      tickets(over.trials()).forEach(trials::admit);
      racing.next(over.lane()).ifPresent(steps::add);
    }
    if (steps.isEmpty() && confirming.isEmpty()) {
      confirming =
          confirmationOf.apply(racing.result().alive().get(0).values()).stream()
              .map(trials::ask)
              .toList();
    }
    return trials.takeDue();
  }

  private boolean isOver(IteratedRacing.Step step) {
    while (done < step.trials().size() && trials.isDone(ticket(step.trials().get(done)))) {
      done++;
    }
    return done == step.trials().size();
  }

  @Override
  public boolean isOver() {
    return !confirming.isEmpty();
  }

  @Override
  public void hear(List<ResultRow> rows) {
    trials.hear(rows);
  }

  @Override
  public int expected() {
    return (isOver() ? trials.count() : mostRuns) - trials.reused();
  }

  @Override
  public boolean isAsked(Candidate.Trial trial) {
    return tickets.containsKey(trial);
  }

  @Override
  public void ask(Candidate.Trial trial) {
    tickets.computeIfAbsent(
        trial,
        unused ->
            trials.ask(runOf.apply(racing.candidate(trial.candidate()).values(), trial.block())));
  }

  @Override
  public double of(Candidate.Trial trial) {
    return trials.score(ticket(trial));
  }
}
