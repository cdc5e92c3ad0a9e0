package dev.wattspan.search.problem;

import dev.wattspan.search.numbers.Rng;
import dev.wattspan.shop.Shop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A shop's jobs as flat arrays. Operations are numbered job by job, and options operation by
 * operation. Nothing writes to the arrays, so runs share them.
 */
public class Routes {
  public final int jobs;
  public final int machines;
  public final int operations;

  /**
   * Job j has the operations from {@code firstOperation[j]} up to {@code firstOperation[j + 1]}.
   */
  public final int[] firstOperation;

  // By operation. A job's ends have -1 for a neighbour.
  public final int[] firstOption;
  public final int[] jobOf;
  public final int[] jobBefore;
  public final int[] jobAfter;

  // By option. One that its machine's hours never allow is left out.
  public final List<Shop.Option> options;
  public final int[] operationOf;
  public final int[] jobOfOption;
  public final int[] machineOf;
  public final long[] timeOf;

  /** On the wall, after the option and any trip. */
  public final long[] waitOf;

  Routes(Rates rates) {
    Shop shop = rates.shop();
    jobs = shop.jobs().size();
    machines = shop.machines().size();
    operations = shop.operations().size();
    firstOperation = new int[jobs + 1];
    firstOption = new int[operations + 1];
    jobOf = new int[operations];
    jobBefore = new int[operations];
    jobAfter = new int[operations];
    List<Shop.Option> usable = new ArrayList<>();
    for (int job = 0, operation = 0; job < jobs; job++) {
      Shop.Job chain = shop.jobs().get(job);
      firstOperation[job + 1] = operation + chain.operations().size();
      for (Shop.Operation step : chain.operations()) {
        jobOf[operation] = job;
        jobBefore[operation] = operation == firstOperation[job] ? -1 : operation - 1;
        jobAfter[operation] = operation + 1 == firstOperation[job + 1] ? -1 : operation + 1;
        usable.addAll(rates.hours().usable(chain, step));
        firstOption[++operation] = usable.size();
      }
    }
    options = List.copyOf(usable);
    operationOf = new int[options.size()];
    jobOfOption = new int[options.size()];
    for (int operation = 0; operation < operations; operation++) {
      Arrays.fill(operationOf, firstOption[operation], firstOption[operation + 1], operation);
      Arrays.fill(
          jobOfOption, firstOption[operation], firstOption[operation + 1], jobOf[operation]);
    }
    machineOf = options.stream().mapToInt(Shop.Option::machine).toArray();
    timeOf = options.stream().map(Shop.Option::time).mapToLong(rates.units()::ticks).toArray();
    waitOf =
        options.stream().map(Shop.Option::waitOrZero).mapToLong(rates.units()::ticks).toArray();
  }

  /** Whether any operation has a choice of machines. */
  public boolean isFlexible() {
    return machineOf.length > operations;
  }

  /** Of any one job. */
  public int mostOperations() {
    return IntStream.range(0, jobs)
        .map(job -> firstOperation[job + 1] - firstOperation[job])
        .max()
        .orElse(0);
  }

  public int lastOperation(int job) {
    return firstOperation[job + 1] - 1;
  }

  /** One of an operation's options, each as likely. */
  public int randomOption(int operation, Rng random) {
    return firstOption[operation]
        + random.below(firstOption[operation + 1] - firstOption[operation]);
  }

  /** Another option of the same operation, each as likely; the same where it has no other. */
  public int otherOption(int option, Rng random) {
    int first = firstOption[operationOf[option]];
    int others = firstOption[operationOf[option] + 1] - first - 1;
    int drawn = first + random.below(others);
    return drawn >= option && others > 0 ? drawn + 1 : drawn;
  }

  /** Each operation's option of least cost. */
  public int[] least(long[] cost) {
    int[] chosen = Arrays.copyOf(firstOption, operations);
    for (int option = 0; option < cost.length; option++) {
      int operation = operationOf[option];
      chosen[operation] = cost[option] < cost[chosen[operation]] ? option : chosen[operation];
    }
    return chosen;
  }
}
