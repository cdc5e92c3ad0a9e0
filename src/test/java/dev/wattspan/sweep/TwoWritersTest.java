package dev.wattspan.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Cli;
import dev.wattspan.Shops;
import dev.wattspan.Sweeps;
import dev.wattspan.io.SimulatedFileSystem;
import dev.wattspan.results.ResultTable;
import dev.wattspan.results.Tables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A sweep is paused before one of its file calls, and a larger one takes the folder over. The first
 * then wakes in the middle of the second, or after it, which until then is the same as a kill. With
 * {@code -Dpauses=1} it is paused before each call in turn, which takes up to an hour.
 */
@Tag("slow")
class TwoWritersTest {
  private static final int STRIDE = Integer.getInteger("pauses", 67);
  private static final int NEVER = Integer.MAX_VALUE;

  @TempDir Path folder;
  private int trials;

  @ParameterizedTest
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  @ValueSource(strings = {"renames", "objects"})
  void noRunIsLostOrDoubledAndNoWrongFrontIsPrinted(String scheme) throws Exception {
    // A paused writer's tasks keep their slots.
    Sweeps.spark("local[16]");
    Path start = folder.resolve("start");
    // There is a front to replace, and a commit that stopped half way to recover.
    assertThat(sweep(scheme, start, 1, 0).status()).isZero();
    try (Watched.Watch fault = Watched.failOnce("rename .*/runs/part.*")) {
      assertThat(sweep(scheme, start, 3, 0).status()).isOne();
    }
    Trial undisturbed = new Trial(scheme, start, NEVER, NEVER);
    assertThat(undisturbed.first.out()).isNotEqualTo(undisturbed.second.out());

    List<String> calls = undisturbed.calls;
    Random random = new Random(1);
    for (int pause = 0; pause < calls.size(); pause++) {
      if (pause % STRIDE == 0
          || calls.get(pause).matches("(delete|rename) .*/front/.*|rename .*/(commits|runs)/.*")) {
        int during = random.nextInt(calls.size());
        boolean always = STRIDE == 1;
        for (int wake :
            always ? List.of(NEVER, during) : List.of(pause % 2 == 0 ? NEVER : during)) {
          new Trial(scheme, start, pause, wake).assertAsGoodAs(undisturbed);
        }
      }
    }
  }

  private Cli sweep(String scheme, Path results, int seeds, int leaseSeconds) {
    String text =
        "seeds: " + seeds + "\nparameters: {algorithm: paper, generations: 2, alpha: [0, 1]}";
    List<Object> arguments =
        new ArrayList<>(List.of("sweep", "--no-report", "--format", "csv", "--partitions", 2));
    try {
      arguments.add(Shops.write(folder, seeds + ".yaml", Sweeps.text(text)));
    } catch (Exception e) {
      throw new AssertionError(e);
    }
    arguments.addAll(
        List.of(
            "--out",
            scheme + "://" + results,
            "--conf",
            "spark.hadoop.wattspan.lease.seconds=" + leaseSeconds));
    SimulatedFileSystem.SETTINGS.forEach(
        (key, value) -> arguments.addAll(List.of("--conf", key + "=" + value)));
    return Cli.run(arguments.toArray());
  }

  /**
   * Each writer reaches the folder through its own link, which is how their calls are told apart.
   */
  private final class Trial implements SimulatedFileSystem.Observer {
    final List<String> calls = new ArrayList<>();
    final Cli first;
    final Cli second;
    final Map<String, List<String>> content;

    private final int pause;
    private final int wake;
    private final AtomicInteger secondCalls = new AtomicInteger();
    private final CompletableFuture<Boolean> paused = new CompletableFuture<>();
    private final CompletableFuture<Boolean> woken = new CompletableFuture<>();
    private final CompletableFuture<Cli> ended = new CompletableFuture<>();
    private boolean claimed;

    Trial(String scheme, Path start, int pause, int wake) throws Exception {
      this.pause = pause;
      this.wake = wake;
      Path home = Files.createDirectory(folder.resolve("trial" + trials++));
      Path results = home.resolve("results");
      FileUtils.copyDirectory(start.toFile(), results.toFile());
      Path one = Files.createSymbolicLink(home.resolve("first"), results);
      Path two = Files.createSymbolicLink(home.resolve("second"), results);
      try (Watched.Watch watch = Watched.watch(this)) {
        // Its lease is so long that it gives no sign of life.
        new Thread(() -> ended.complete(sweep(scheme, one, 5, 100_000))).start();
        CompletableFuture.anyOf(paused, ended).join();
        second = sweep(scheme, two, 40, 0);
        woken.complete(true);
        first = ended.join();
      }
      content = Sweeps.content(Watched.store(scheme, results));
      assertThat(Watched.store(scheme, results).isCurrent(Tables.FRONT)).as(toString()).isTrue();
      // What other readers see, who go by the folders.
      for (ResultTable table :
          List.of(
              Tables.FRONT,
              Tables.SCHEDULES,
              Tables.SCENARIOS,
              Tables.ATTAINMENT,
              Tables.INDICATORS)) {
        assertThat(Shops.at(results).glob(table.name() + "/*"))
            .as(toString())
            .isNotEmpty()
            .hasSameSizeAs(Watched.store(scheme, results).files(table));
      }
    }

    @Override
    public void before(String call, String path) {
      if (path.contains("/first")) {
        synchronized (this) {
          if (claimed && !paused.isDone()) {
            calls.add(call + " " + path);
            if (calls.size() > pause) {
              paused.complete(true);
            }
          }
          claimed |= call.equals("create") && path.endsWith(".claim");
        }
        if (paused.isDone()) {
          woken.join();
        }
      } else if (path.contains("/second")
          && !path.contains("_lock")
          && secondCalls.incrementAndGet() > wake
          && oustedFirst(path)) {
        woken.complete(true);
        ended.join();
      }
    }

    /** Before that, a writer that woke would rightly keep the folder. */
    private boolean oustedFirst(String path) {
      return woken.isDone() || path.contains("_work");
    }

    void assertAsGoodAs(Trial undisturbed) {
      assertThat(second.status()).as("%s %s", this, second.err()).isZero();
      assertThat(second.out()).as(toString()).isEqualTo(undisturbed.second.out());
      assertThat(content).as(toString()).isEqualTo(undisturbed.content);
      if (first.status() == 0) {
        assertThat(first.out()).as(toString()).isEqualTo(undisturbed.first.out());
      } else {
        assertThat(first.out()).as(toString()).isEmpty();
        assertThat(first.err())
            .as(toString())
            .containsAnyOf("took the folder over", "another command is writing");
      }
    }

    @Override
    public String toString() {
      return "paused before call %s (%s), woken at %s"
          .formatted(pause, calls.get(calls.size() - 1), wake);
    }
  }
}
