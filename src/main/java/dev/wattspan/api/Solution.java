package dev.wattspan.api;

import dev.wattspan.results.ResultRow;
import dev.wattspan.sweep.SingleRun;
import java.util.List;

/** The non-dominated points of one run. */
public final class Solution {
  private final dev.wattspan.shop.Shop shop;
  private final SingleRun.Found found;

  Solution(SingleRun run) {
    shop = run.problem.shop;
    found = run.find();
  }

  /** Fastest first. */
  public List<Schedule> front() {
    return found.front().points().stream().map(this::scheduleOf).toList();
  }

  /** The point that suits the run's α best. */
  public Schedule best() {
    return scheduleOf(found.best());
  }

  public Schedule schedule(Choice choice) {
    return scheduleOf(choice.of(found.front()));
  }

  private Schedule scheduleOf(ResultRow point) {
    return new Schedule(found.front(), shop, point, () -> found.rows(point).toList());
  }
}
