package dev.wattspan.formats;

import static dev.wattspan.Cli.ok;
import static dev.wattspan.Cli.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Shops;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShopReaderTest {
  @TempDir Path folder;

  @Test
  void theOrderOfRowsChangesNothing() throws Exception {
    List<String> lines = new ArrayList<>(Files.readAllLines(Shops.PAPER));
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    assertThat(Shops.read(Files.write(folder.resolve("shuffled.csv"), lines), null))
        .isEqualTo(Shops.paper());
  }

  /** Job 1 takes 3 on machine 1 at power 2, and job 2 takes 4 on machine 2 at power 1. */
  @Test
  void aMachinesTableGivesAClassicFileItsPower() {
    Path shop = Shops.write(folder, "shop.fjs", "2 2 1.5\n1 2 1 3 2 9\n1 1 2 4\n");
    Path machines =
        Shops.write(
            folder,
            "machines.csv",
            "machine,power,startup_time,startup_power\n1,2,1,0.5\nM2,1,0,0\n");
    assertThat(
            ok(
                    "solve",
                    shop,
                    "--machines",
                    machines,
                    "--alpha",
                    0,
                    "--generations",
                    3,
                    "--format",
                    "csv")
                .lines()
                .get(1))
        .startsWith("4,10.5,10,0.5,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,1,X,12 h,1,1 | line 2, time \"12 h\" is not a number",
        "A,1,,1,1,1 | line 2, has no machine",
        "A,1,X,-1,1,1 | line 2, negative",
        "A,1,X,1,1,1/A,2,X,1,1,2 | line 3, idle_power of machine \"X\" is 2 here",
        "A,1,X,1,1,1/A,1,X,2,1,1 | line 3, twice",
        "A,1,X,1e20,1,1 | line 2, too large",
        "A,1,X,1,0.1234567890123456789,1e-20 | line 2, too fine",
        "A,1,X,1000000000,0.0000001,1000 | shop, too large or too fine"
      })
  void refuses(String rows, String parts) {
    Path shop =
        Shops.write(
            folder,
            "shop.csv",
            "job,operation,machine,time,power,idle_power\n" + rows.replace('/', '\n'));
    assertThat(refusal("inspect", shop)).contains(parts.split(", ", 2));
  }
}
