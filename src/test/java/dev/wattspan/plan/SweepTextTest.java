package dev.wattspan.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class SweepTextTest {
  @Test
  void aStoredTextKeepsItsCommentsAndLosesTheFoldersOfItsMachine() {
    String text =
        """
        # 🙂 /kept/in/a/comment
        instances:
          - /home/me/shops/*.csv   # all
          - {file: &a 'C:\\Users\\me\\a b.xlsx', machines: "file:///m/power.csv", tariff: hdfs:///prices.csv}
          - {file: *a, jobs: ../orders.csv}
        start_from: /tmp/results/
        seeds: 3
        """;

    assertThat(SweepText.portable(text))
        .isEqualTo(
            """
            # 🙂 /kept/in/a/comment
            instances:
              - "*.csv"   # all
              - {file: &a "a b.xlsx", machines: power.csv, tariff: hdfs:///prices.csv}
              - {file: *a, jobs: ../orders.csv}
            start_from: results
            seeds: 3
            """);
  }

  @Property(tries = 300, seed = "1")
  void anyNameSurvivesBeingWrittenAndRead(@ForAll @StringLength(min = 1, max = 12) String raw) {
    String name = "x" + new String(raw.getBytes(UTF_8), UTF_8) + "x";
    Map<String, Object> keys =
        Map.of("instances", List.of(Map.of("file", name)), "variants", Map.of(name, Map.of()));

    assertThat(SweepText.keys(SweepText.of(keys))).isEqualTo(keys);
  }
}
