package dev.wattspan.cli.frame;

import dev.wattspan.cli.print.Book;
import dev.wattspan.cli.print.Format;
import dev.wattspan.cli.print.Sheet;
import dev.wattspan.io.FileSystems;
import dev.wattspan.io.Location;
import dev.wattspan.shop.BadInputException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the commands share: results go to standard output, and all else to standard error. */
@SuppressWarnings("NullAway.Init") // Picocli fills the annotated fields.
public abstract class Action implements Callable<Integer> {
  public @Spec CommandSpec spec;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 900,
      description = "How to print: table, csv, json, xlsx, latex or markdown. Default: table.")
  public Format format = Format.TABLE;

  private @Nullable FileSystems systems;

  public PrintWriter out() {
    return spec.commandLine().getOut();
  }

  public PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** Standard output goes first, so that a terminal shows both in order. */
  public void note(String message) {
    out().flush();
    err().println(message.replaceAll("[\\p{Cc}&&[^\\n]]", " "));
  }

  /** A sentence that ends a table, and must stay out of CSV and JSON. */
  public void conclude(String sentence) {
    if (format == Format.TABLE) {
      out().println(sentence);
    } else {
      note(sentence.strip());
    }
  }

  public void warn(String message) {
    note("warning: " + message);
  }

  public void print(Sheet sheet) {
    if (format == Format.XLSX) {
      print(Map.of(spec.name(), sheet));
    } else {
      format.print(sheet, out());
    }
  }

  /** As a workbook, by the sheets' titles. */
  public void print(Map<String, Sheet> sheets) {
    if (Boolean.getBoolean("wattspan.screen")) {
      throw new BadInputException(
          "a workbook cannot be shown here. Send it to a file, as in > %s.xlsx"
              .formatted(spec.name()));
    }
    System.out.writeBytes(Book.of(sheets));
    System.out.flush();
  }

  public Location locate(String pathOrUri) {
    if (systems == null) {
      systems = new FileSystems(() -> SparkOptions.of(spec).hadoop());
    }
    return systems.locate(pathOrUri);
  }
}
