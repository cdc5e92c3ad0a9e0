package dev.wattspan.search.problem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Plants;
import dev.wattspan.Shops;
import dev.wattspan.search.Search;
import dev.wattspan.search.bounds.Bounds;
import dev.wattspan.search.run.Parameters;
import dev.wattspan.search.schedule.Point;
import dev.wattspan.shop.Checker;
import dev.wattspan.shop.Decimals;
import dev.wattspan.shop.Figures;
import dev.wattspan.shop.Measures;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Origin;
import dev.wattspan.shop.Plant;
import dev.wattspan.shop.PriceHistory;
import dev.wattspan.shop.Shop;
import dev.wattspan.shop.Tariff;
import dev.wattspan.shop.Weights;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PricesTest {
  @Property(tries = 300, seed = "1")
  void aRunningTotalEqualsTheSumTickByTick(@ForAll long seed) {
    Problem problem = Plants.priced(new Random(seed), -10, 2, 2, 3, "idle=between");
    Prices prices = problem.prices.get(Figures.Kind.ENERGY_COST);
    Tariff tariff = problem.shop.plant().tariff();
    for (int machine = 0; machine < problem.machines; machine++) {
      BigDecimal sum = BigDecimal.ZERO;
      for (long tick = 0; tick < 40 && problem.clock.wallStart(machine, tick) < 20_000; tick++) {
        assertThat(prices.exact(prices.upTo(machine, tick)))
            .isEqualByComparingTo(sum.multiply(problem.units.exactEnergy(1)));
        BigDecimal wall = problem.units.exactTime(problem.clock.wallStart(machine, tick));
        BigDecimal time = tariff.repeats() ? wall.remainder(tariff.length()) : wall;
        sum =
            sum.add(
                tariff.steps().stream()
                    .filter(step -> step.end().compareTo(time) > 0)
                    .findFirst()
                    .orElse(tariff.after())
                    .price());
      }
    }
  }

  @Property(tries = 150, seed = "1")
  void everyPointOfASearchPassesTheCheckerAndTheBound(@ForAll long seed) {
    Problem problem = Plants.priced(new Random(seed), -10, 3, 3, 3);
    List<Point> points =
        Search.solve(
                problem,
                Parameters.of(
                    Map.of("generations", 0, "population", 4, "effort", new BigDecimal("0.3"))),
                seed)
            .points();
    for (Point point : points) {
      Checker.confirm(
          problem.shop,
          problem.model,
          problem.placements(point.option(), point.start()),
          problem.timeObjective(point.time()),
          problem.energyObjective(point.cost()));
    }
    assertThat(points.get(points.size() - 1).cost())
        .isGreaterThanOrEqualTo(Bounds.of(problem).lowCost());
  }

  @Example
  void theModelScalesPricesSpreadsThemAboutTheirMeanAndAddsCarbon() {
    Tariff tariff = new Tariff(List.of(step("1", "0.4", "0.5"), step("4", "0.2", "0")), true, "");
    assertThat(
            tariff.weights(
                Figures.Kind.ENERGY_COST,
                Shops.model("price_scale=2 price_spread_scale=3 carbon_price=0.1"),
                Measures.NONE))
        .extracting(Decimals::text)
        .containsExactly("1.45", "0.2");
  }

  /** Far more prices than the search compiles at first, from a start within one of them. */
  @Property(tries = 60, seed = "1")
  void aLongHistoryGivesWhatItsStepsSpeltOutDo(@ForAll long seed) {
    Random random = new Random(seed);
    Measures measures = new Measures(List.of("min", "h", "d").get(random.nextInt(3)), "kW");
    List<Tariff.Step> inSeconds = new ArrayList<>();
    for (int quarter = 1; quarter <= 1500; quarter++) {
      inSeconds.add(
          new Tariff.Step(
              BigDecimal.valueOf(900L * quarter),
              Decimals.normal(BigDecimal.valueOf(random.nextInt(quarter) - 100, 3)),
              BigDecimal.valueOf(random.nextInt(9), 1)));
    }
    Origin origin = new Origin("2026-03-02T06:00", "");
    Tariff dated =
        PriceHistory.tariff(inSeconds, "", origin, measures)
            .tail()
            .orElseThrow()
            .history
            .from(origin.moment().toEpochSecond() + 300L * random.nextInt(9), measures)
            .orElseThrow();
    Shop plain = Shops.random(random, 1, 1, 1, 0);
    Shop shop =
        new Shop(plain.jobs(), plain.machines(), List.of(), true, measures, Plant.NONE.with(dated));
    for (String settings :
        List.of("price_scale=1", "price_scale=2", "price_spread_scale=1.5 carbon_price=0.08")) {
      Model model = Shops.model("energy_objective=energy_cost time_cap=1 " + settings);
      Problem problem = new Problem(shop, model);
      Prices prices = problem.prices.get(Figures.Kind.ENERGY_COST);
      Weights weights = dated.weights(Figures.Kind.ENERGY_COST, model, measures);
      Tariff spelt = new Tariff(List.copyOf(dated.steps()), false, "");
      assertThat(dated.divisor()).isEqualTo(spelt.divisor());
      assertThat(weights).isEqualTo(spelt.weights(Figures.Kind.ENERGY_COST, model, measures));
      assertThat(weights.least()).isEqualTo(Collections.min(weights));
      assertThat(weights.greatest()).isEqualTo(Collections.max(weights));
      assertThat(weights.decimals())
          .isEqualTo(weights.stream().mapToInt(BigDecimal::scale).max().orElseThrow());
      long total = 0;
      for (int step = 0; step < weights.size(); step++) {
        long begins = problem.units.ticks(dated.start(step));
        long ends = problem.units.ticks(dated.start(step + 1));
        long price = weights.get(step).movePointRight(weights.decimals()).longValueExact();
        total += price * (ends - begins);
        assertThat(List.of(prices.at(begins), prices.change(begins, true), prices.upTo(ends)))
            .isEqualTo(List.of(price, ends, total));
      }
    }
  }

  private static Tariff.Step step(String end, String price, String carbon) {
    return new Tariff.Step(new BigDecimal(end), new BigDecimal(price), new BigDecimal(carbon));
  }
}
