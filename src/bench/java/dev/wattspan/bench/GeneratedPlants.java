package dev.wattspan.bench;

import dev.wattspan.cli.print.OutputFile;
import dev.wattspan.cli.print.Sheet;
import dev.wattspan.formats.shops.PlainForm;
import dev.wattspan.search.numbers.Rng;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Generator;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Origin;
import dev.wattspan.shop.Shop;
import dev.wattspan.shop.Tariff;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Plants with set-ups, idle power, shifts, dates and a week of quarter-hour prices. Times are in
 * minutes.
 */
final class GeneratedPlants {
  private static final int OPERATIONS_A_JOB = 5;
  private static final int QUARTERS_A_DAY = 96;
  static final int QUARTERS = 7 * QUARTERS_A_DAY;

  /**
   * Plants are drawn with a multiple of so many jobs, and then cut, so that two of nearly one size
   * are alike.
   */
  private static final int JOBS_DRAWN = 30;

  private GeneratedPlants() {}

  static Shop plant(int operations, boolean priced) {
    int jobs = operations / OPERATIONS_A_JOB;
    int drawn = (jobs + JOBS_DRAWN - 1) / JOBS_DRAWN * JOBS_DRAWN;
    Generator generator = new Generator(1);
    Shop shop =
        Generator.withShifts(
            generator.withDates(
                generator.withSetups(
                    generator.shop(drawn, OPERATIONS_A_JOB, 4 + drawn / JOBS_DRAWN, 3), 8)),
            new Origin("2026-03-02T06:00", ""));
    Shop cut = shop.withJobs(shop.jobs().subList(0, jobs));
    return priced ? cut.with(cut.plant().with(tariff(new Rng(1), 15))) : cut;
  }

  /** Prices have two peaks a day, a cheap weekend, and noise. */
  static Tariff tariff(Rng random, int ticksAQuarter) {
    List<Tariff.Step> steps = new ArrayList<>();
    for (int quarter = 0; quarter < QUARTERS; quarter++) {
      double day = 2 * Math.PI * quarter / QUARTERS_A_DAY;
      double price =
          90
              - 30 * Math.cos(day)
              - 35 * Math.cos(2 * day)
              - (quarter >= 5 * QUARTERS_A_DAY ? 30 : 0)
              + 40 * (random.unit() - 0.5);
      steps.add(
          new Tariff.Step(
              BigDecimal.valueOf((quarter + 1L) * ticksAQuarter),
              Decimals.normal(BigDecimal.valueOf(Math.round(100 * price), 5)),
              null));
    }
    return new Tariff(steps, false, "");
  }

  static Problem problem(int operations, boolean priced, String timeObjective) {
    Shop plant = plant(operations, priced);
    return new Problem(plant, Model.of(Map.of("time_objective", timeObjective), plant));
  }

  /** As a workbook in the plain form. */
  static Path write(Shop plant, Path file) {
    Map<String, Sheet> sheets = new LinkedHashMap<>();
    Map.of(
            "operations",
            PlainForm.operations(plant),
            "jobs",
            PlainForm.jobs(plant),
            "setups",
            PlainForm.setups(plant),
            "shifts",
            PlainForm.shifts(plant),
            "tariff",
            PlainForm.tariff(plant, true),
            "settings",
            PlainForm.settings(plant))
        .forEach((name, table) -> sheets.put(name, new Sheet(table.columns(), table.rows())));
    OutputFile.fresh(Bench.FILES.locate(file.toString())).write(sheets);
    return file;
  }
}
