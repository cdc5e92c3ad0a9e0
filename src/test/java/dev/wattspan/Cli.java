package dev.wattspan;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import dev.wattspan.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What a command did. */
public record Cli(int status, String out, String err) {
  interface Entry<E extends Exception> {
    int run(PrintWriter out, PrintWriter err, String[] arguments) throws E;
  }

  public static Cli run(Object... arguments) {
    return capture(Main::run, arguments);
  }

  static <E extends Exception> Cli capture(Entry<E> entry, Object[] arguments) throws E {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        entry.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Cli(status, out.toString(), err.toString());
  }

  public static Cli ok(Object... arguments) {
    Cli result = run(arguments);
    assertThat(result.status).as(result.err).isZero();
    return result;
  }

  /** The message of a command that must refuse its input. */
  public static String refusal(Object... arguments) {
    Cli result = run(arguments);
    assertThat(result.status).as(result.err).isEqualTo(2);
    assertThat(result.err).doesNotContain("\tat ", "Exception");
    return result.err;
  }

  public List<String> lines() {
    return out.lines().toList();
  }

  /** What it printed as JSON, a map for each row. */
  public List<Map<String, Object>> rows() {
    return new Gson().fromJson(out, new TypeToken<List<Map<String, Object>>>() {});
  }

  /** One column of that. */
  public List<Object> column(String name) {
    return rows().stream().map(row -> row.get(name)).toList();
  }
}
