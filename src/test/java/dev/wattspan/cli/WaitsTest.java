package dev.wattspan.cli;

import static dev.wattspan.Cli.ok;
import static dev.wattspan.Cli.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Cli;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.analysis.Front;
import dev.wattspan.results.Columns;
import dev.wattspan.results.Store;
import dev.wattspan.search.bounds.Bounds;
import dev.wattspan.search.problem.Problem;
import dev.wattspan.shop.Checker;
import dev.wattspan.shop.Figures;
import dev.wattspan.shop.Model;
import dev.wattspan.shop.Placement;
import dev.wattspan.shop.Shop;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The operations' column {@code wait}, from the file to the stored results. */
class WaitsTest {
  /**
   * A works on X until 2, travels until 3, waits until 6, works on Y until 7 and waits until 11.5.
   * B has X meanwhile.
   */
  private static final String SHOP =
      """
      job,operation,machine,time,power,idle_power,wait,due
      A,1,X,2,1,0,3,9
      A,2,Y,1,1,0,4.5,9
      B,1,X,4,1,0,,20
      """;

  @TempDir Path folder;

  private Shop shop() {
    return Shops.read(
        Shops.write(folder, "shop.csv", SHOP),
        Shops.write(folder, "trips.csv", "from,to,time\nX,Y,1\nY,X,1\n"));
  }

  private Path oneRow(String header, String cell) {
    return Shops.write(
        folder,
        "row.csv",
        "job,operation,machine,time (min),%s\nA,1,X,5,%s\n".formatted(header, cell));
  }

  @ParameterizedTest
  @CsvSource({"wait, 7, 7", "wait (h), 1.5, 90", "Wait time (s), 30, 0.5", "wait_after, 2, 2"})
  void aWaitIsReadInTheUnitOfTheTimes(String header, String cell, String minutes) {
    assertThat(Shops.read(oneRow(header, cell), null).options().get(0).waitTime())
        .isEqualByComparingTo(minutes);
  }

  @Test
  void aColumnOfTheWaitsUnitsIsNotThatOfTheTimes() {
    Path file =
        Shops.write(
            folder,
            "units.csv",
            "job,operation,machine,time unit,time,wait,wait unit\nA,1,X,min,5,2,h\n");
    Shop.Option option = Shops.read(file, null).options().get(0);
    assertThat(option.waitTime()).isEqualByComparingTo(option.time().multiply(new BigDecimal(24)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "soon"})
  void aBadWaitIsRefusedWithItsPlace(String cell) {
    assertThat(refusal("inspect", oneRow("wait", cell))).contains("row.csv, line 2", "wait", cell);
  }

  @Test
  void messagesCallAWaitByItsNameAndQuoteItAsWritten() {
    assertThat(refusal("inspect", oneRow("wait (h)", "-1"))).contains("wait -1 is negative");
    Cli read = ok("inspect", oneRow("wait (h)", "1"));
    assertThat(read.out() + read.err()).contains("wait is converted from h to min");
  }

  @Test
  void aQueueTimeIsAWaitOnlyByTheUsersWord() {
    Path file = oneRow("queue time", "7");
    Cli guessed = ok("convert", file);
    assertThat(guessed.out()).doesNotContain("wait");
    assertThat(guessed.err()).contains("is not used", "--column", "wait=");
    assertThat(ok("convert", file, "--column", "wait=queue time").lines())
        .containsExactly("job,operation,machine,time (min),wait (min)", "A,1,X,5,7");
  }

  @Test
  void onlyAWaitAbove0ChangesTheId() {
    String plain = Shops.read(oneRow("note", "new"), null).id();
    assertThat(Stream.of("", "-", "0").map(cell -> Shops.read(oneRow("wait", cell), null).id()))
        .containsOnly(plain);
    assertThat(Shops.read(oneRow("wait", "1"), null).id()).isNotEqualTo(plain);
  }

  @Test
  void thePlainFormReadsBackAsTheSameShop() {
    Path file = Shops.write(folder, "shop.csv", SHOP);
    Path plain = folder.resolve("plain.xlsx");
    ok("convert", file, "--out", plain);
    assertThat(Shops.read(plain, null).id()).isEqualTo(Shops.read(file, null).id());
  }

  /** The facility draws until the last wait is over, and transport only during the trip. */
  @Test
  void aJobsEndIncludesItsLastWait() {
    Figures figures =
        Checker.check(shop(), Shops.model("facility_power=2 transport_power=5"), schedule(6))
            .figures()
            .orElseThrow();
    assertThat(
            Stream.of(Figures.Kind.MAKESPAN, Figures.Kind.MAX_LATENESS, Figures.Kind.TOTAL_ENERGY)
                .map(kind -> figures.get(kind).doubleValue()))
        .containsExactly(11.5, 2.5, 7 + 2 * 11.5 + 5);
  }

  @Test
  void theWaitBeginsAfterTheTrip() {
    assertThat(Checker.check(shop(), Model.DEFAULT, schedule(5)).violations())
        .containsExactly(
            "job \"A\" operation \"2\" starts at 5, before the job's wait of 3 is over at 6.");
  }

  @Test
  void theLowerBoundCountsWaits() {
    Problem problem = new Problem(shop(), Model.DEFAULT);
    assertThat(problem.timeObjective(Bounds.of(problem).lowTime())).isEqualByComparingTo("11.5");
  }

  /** A replay reads the shop that the folder has stored. */
  @ParameterizedTest
  @ValueSource(strings = {"paper", "memetic"})
  void aSweepKeepsToTheWaitsAndStoresThem(String algorithm) {
    Sweeps.spark();
    String id = shop().id();
    Path results = folder.resolve("results");
    String sweep =
        "instances: [{file: shop.csv, transport: trips.csv}]\nseeds: 1\n"
            + "parameters: {algorithm: %s, alpha: 0, generations: 1, population: 20}";
    Path file = Shops.write(folder, "sweep.yaml", sweep.formatted(algorithm));
    ok("sweep", file, "--no-report", "--out", results);

    var fastest = Front.read(Store.open(Shops.at(results))).get(0).fastest();
    assertThat(fastest.get(Columns.MAKESPAN)).isEqualTo(11.5);
    assertThat(results.resolve("_shops/" + id + ".json")).content().contains("\"wait_time\": 4.5");
    assertThat(ok("replay", results, fastest.get(Columns.RUN_ID)).out()).contains("agrees");
  }

  private static List<Placement> schedule(int startOnY) {
    return List.of(
        placed("A", "1", "X", 0, 2),
        placed("A", "2", "Y", startOnY, startOnY + 1),
        placed("B", "1", "X", 2, 6));
  }

  private static Placement placed(String job, String step, String machine, int start, int end) {
    return new Placement(job, step, machine, BigDecimal.valueOf(start), BigDecimal.valueOf(end));
  }
}
