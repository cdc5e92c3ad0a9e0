package dev.wattspan.bench;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The entry point of {@code bin/benchmark}. docs/benchmarks.md says what each one measures. */
public final class Benchmark {
  private interface Body {
    void run(List<String> arguments) throws Exception;
  }

  private static final Map<String, Body> ALL =
      new TreeMap<>(
          Map.of(
              "kernel", arguments -> KernelBenchmark.run(),
              "spark", arguments -> SparkBenchmark.run()));

  private Benchmark() {}

  public static void main(String[] arguments) throws Exception {
    Body body = arguments.length == 0 ? null : ALL.get(arguments[0]);
    if (body == null) {
      System.err.println("Usage: bin/benchmark " + String.join("|", ALL.keySet()) + " [ARGUMENTS]");
      System.exit(2);
      return;
    }
    System.out.printf(
        "%d cores, Java %s%n%n", Runtime.getRuntime().availableProcessors(), Runtime.version());
    body.run(List.of(arguments).subList(1, arguments.length));
  }
}
