package dev.wattspan.analysis;

import dev.wattspan.plan.Plan;
import dev.wattspan.plan.Seeds;
import dev.wattspan.results.Tasks;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/** Finds the numbers that a plan gives a stored run, at 16 bytes for each configuration. */
final class Places {
  private static final int CONFIGURATIONS_A_TASK = 20_000;

  private final Seeds seeds;
  private final Map<Integer, Integer> listedSeeds = new HashMap<>();

  /** Each configuration's key, in order of the keys. */
  private final long[] keys;

  // Configurations with one key are a chain: its first by the key's place, then each one's next.
  // Both hold a number plus one, so that 0 ends the chain.
  private final int[] first;
  private final int[] next;

  Places(SparkSession spark, Plan plan) {
    seeds = plan.seeds();
    seeds.listed().forEach(seed -> listedSeeds.put(seed, listedSeeds.size()));
    int count = plan.configurations();
    List<long[]> stretches =
        count <= CONFIGURATIONS_A_TASK
            ? List.of(keysOf(plan, 0))
            : Tasks.map(
                spark,
                "name the configurations",
                IntStream.rangeClosed(0, (count - 1) / CONFIGURATIONS_A_TASK).boxed().toList(),
                task -> keysOf(plan, task * CONFIGURATIONS_A_TASK));
    keys = stretches.stream().flatMapToLong(Arrays::stream).sorted().toArray();
    first = new int[count];
    next = new int[count];
    int number = 0;
    for (long[] stretch : stretches) {
      for (long key : stretch) {
        int place = Arrays.binarySearch(keys, key);
        next[number] = first[place];
        first[place] = ++number;
      }
    }
  }

  private static long[] keysOf(Plan plan, int from) {
    int count = Math.min(CONFIGURATIONS_A_TASK, plan.configurations() - from);
    return IntStream.range(from, from + count)
        .mapToLong(number -> key(plan.configuration(number).id()))
        .toArray();
  }

  static long key(String configurationId) {
    return HexFormat.fromHexDigitsToLong(configurationId);
  }

  /** Gives nothing for a run of another sweep. */
  void forEach(long key, int seed, IntConsumer action) {
    int index =
        seeds.listed().isEmpty() ? seed - seeds.first() : listedSeeds.getOrDefault(seed, -1);
    int place = Arrays.binarySearch(keys, key);
    if (place >= 0 && index >= 0 && index < seeds.count()) {
      for (int link = first[place]; link > 0; link = next[link - 1]) {
        action.accept((link - 1) * seeds.count() + index);
      }
    }
  }
}
