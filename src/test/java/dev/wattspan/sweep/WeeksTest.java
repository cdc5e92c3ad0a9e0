package dev.wattspan.sweep;

import static dev.wattspan.results.Columns.RUN_ID;
import static dev.wattspan.results.Columns.SCENARIO;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.Workbooks;
import dev.wattspan.plan.Instance;
import dev.wattspan.plan.Jars;
import dev.wattspan.plan.Plan;
import dev.wattspan.plan.SweepFile;
import dev.wattspan.plan.Weeks;
import dev.wattspan.results.Store;
import dev.wattspan.results.Tables;
import dev.wattspan.results.Writer;
import dev.wattspan.shop.PriceHistory;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Workbook;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Many starts within one history of prices, which they share. */
class WeeksTest {
  private static final String RANGE = "{from: 2026-03-27 06:20, to: 2026-03-29, step: 1 day}";

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void aYearTakesAtMostElevenTimesTheRoomOfFiveWeeks() throws IOException {
    Plan few = read(Weeks.sweepFile(folder, 5, ""));
    Plan many = read(Weeks.sweepFile(folder, 52, ""));
    assertThat(many.instances()).hasSize(52);
    assertThat(SerializationUtils.serialize(many))
        .hasSizeLessThan(11 * SerializationUtils.serialize(few).length);
    assertThat(stored(many, "many")).isLessThan(11 * stored(few, "few"));

    Plan restored = Store.open(Shops.at(folder.resolve("many"))).plan();
    assertThat(restored.instances()).isEqualTo(many.instances());
    assertOneHistory(many);
    assertOneHistory(restored);
  }

  /** The starts lie within an hour, on a step's end, and either side of a change of the clocks. */
  @ParameterizedTest
  @ValueSource(strings = {"s", "min", "h", "d"})
  void eachStartIsTheShopThatItIsAlone(String unit) throws IOException {
    copyReleased();
    Path shop = folder.resolve("shop.csv");
    Files.writeString(shop, Files.readString(shop).replace("(h)", "(" + unit + ")"));
    List<String> starts =
        List.of("2026-03-30 07:00", "2026-03-29 03:00", "2026-03-28 06:07", "2026-03-27 06:20");
    Plan together = from(starts.toString());
    assertOneHistory(together);
    assertThat(together.instances().stream().map(Instance::id))
        .containsExactlyElementsOf(
            starts.stream().map(start -> from(start).instances().get(0).id()).toList());
  }

  @Test
  void shopsAndIdsAreThoseOfTheRelease() throws IOException {
    Store released = copyReleased();
    assertThat(from(RANGE).instances()).isEqualTo(released.plan().instances());
  }

  @Test
  void pricesOnASheetOfTheShopsWorkbookAreSharedToo() throws IOException {
    copyReleased();
    Workbook book = new HSSFWorkbook();
    for (String name : List.of("shop", "prices")) {
      List<String> lines = Files.readAllLines(folder.resolve(name + ".csv"));
      Workbooks.addSheet(
          book, name, lines.stream().map(line -> List.of(line.split(",", -1))).toList(), true);
    }
    Files.write(folder.resolve("shop.xls"), Workbooks.bytes(book));
    String text = Files.readString(folder.resolve("sweep.yaml"));
    Plan plan =
        read(
            Shops.write(
                folder, "book.yaml", text.replaceFirst("shop.csv\\s+tariff.*", "shop.xls")));
    assertOneHistory(plan);
    assertThat(plan.instances()).isEqualTo(from(RANGE).instances());
  }

  @Test
  void aStartPastThePricesIsStillRefused() throws IOException {
    copyReleased();
    assertThatThrownBy(() -> from("[2026-03-27 06:00, 2026-03-31 14:00]"))
        .hasMessageContaining("the prices end at 2026-03-31 14:00");
  }

  @Test
  @Tag("slow")
  void scenariosAreThoseOfTheReleaseWhoseFolderReplaysAndExtends() throws IOException {
    Store released = copyReleased();
    List<String> before =
        released.rows(Tables.SCENARIOS).stream().map(row -> row.get(SCENARIO)).toList();
    assertThat(Sweeps.run(from(RANGE.replace("03-29", "03-30")), released))
        .isEqualTo(new SweepDriver.Summary(16, 0, 0));
    assertThat(released.rows(Tables.SCENARIOS))
        .extracting(row -> row.get(SCENARIO))
        .hasSize(8)
        .containsAll(before);
    assertThat(released.rows(Tables.RUNS))
        .hasSize(12 + 16)
        .allSatisfy(
            run ->
                assertThat(Replay.of(released, run.get(RUN_ID), Jars.NONE).differences())
                    .isEmpty());
  }

  @Test
  void aChangedHistoryIsRefusedAndALostOneIsWrittenAgain() throws IOException {
    copyReleased();
    Plan plan = from(RANGE);
    stored(plan, "anew");
    Path history;
    try (Stream<Path> files = Files.list(folder.resolve("anew/_shops"))) {
      history = files.filter(file -> file.toString().contains("prices-")).findAny().orElseThrow();
    }
    Files.writeString(history, Files.readString(history).replace("0.1", "0.2"));
    assertThatThrownBy(() -> Store.open(Shops.at(folder.resolve("anew"))).plan())
        .hasMessageContaining(history.getFileName() + " is missing or changed");
    Files.delete(history);
    stored(plan, "anew");
    assertThat(Store.open(Shops.at(folder.resolve("anew"))).plan().instances())
        .isEqualTo(plan.instances());
  }

  @Test
  void aWeekWhoseFileWasChangedOrSwappedIsRefused() throws IOException {
    copyReleased();
    Plan plan = from(RANGE);
    stored(plan, "anew");
    Store store = Store.open(Shops.at(folder.resolve("anew")));
    String id = plan.instances().get(0).id();
    Path file = folder.resolve("anew/_shops/" + id + ".json");
    for (String content :
        List.of(
            Files.readString(file).replaceFirst("(\"time\": ?)(\\d)", "$11$2"),
            Files.readString(file.resolveSibling(plan.instances().get(1).id() + ".json")))) {
      Files.writeString(file, content);
      assertThatThrownBy(() -> store.shop(id)).hasMessageContaining("is missing or changed");
    }
  }

  private static void assertOneHistory(Plan plan) {
    List<PriceHistory> histories =
        plan.instances().stream()
            .map(instance -> instance.shop().plant().tariff().tail().orElseThrow().history)
            .toList();
    assertThat(histories).allSatisfy(history -> assertThat(history).isSameAs(histories.get(0)));
  }

  /** Returns the bytes of the folder that a sweep begins with. */
  private long stored(Plan plan, String name) {
    try (Writer writer = new Writer(Sweeps.store(folder.resolve(name)), note -> {})) {
      writer.register(plan);
    }
    return FileUtils.sizeOf(folder.resolve(name).toFile());
  }

  /** A sweep's files, and the results that format 2 stored of them. */
  private Store copyReleased() throws IOException {
    FileUtils.copyDirectory(new File("src/test/resources/format-2-weeks"), folder.toFile());
    return Store.open(Shops.at(folder.resolve("results")));
  }

  private Plan from(String starts) {
    String text = new String(Shops.at(folder.resolve("sweep.yaml")).read(1000), UTF_8);
    return read(Shops.write(folder, "other.yaml", text.replace(RANGE, starts)));
  }

  private static Plan read(Path file) {
    return SweepFile.read(Shops.at(file), warning -> {});
  }
}
