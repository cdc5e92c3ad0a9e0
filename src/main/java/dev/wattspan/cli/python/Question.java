package dev.wattspan.cli.python;

import dev.wattspan.formats.ReadOptions;
import dev.wattspan.plan.Request;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What Python asks.
 *
 * @param here Python's working folder, which need not be the JVM's
 * @param scratch an empty folder on this machine, for the tables of the answer
 * @param arguments the call's own, by name
 * @param debug whether a failure is to come with its stack trace
 */
record Question(
    String call,
    String here,
    String scratch,
    Map<String, String> arguments,
    List<Map<String, Object>> shops,
    Map<String, Object> keys,
    Map<String, String> tables,
    boolean debug) {
  String argument(String name) {
    return arguments.getOrDefault(name, "");
  }

  /** Null where it is empty. */
  @Nullable String optional(String name) {
    return argument(name).isEmpty() ? null : argument(name);
  }

  Request request() {
    return new Request(shops, keys, tables, ReadOptions.Voice.PYTHON);
  }
}
