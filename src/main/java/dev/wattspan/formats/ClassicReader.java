package dev.wattspan.formats;

import static dev.wattspan.shop.BadInputException.quote;

import dev.wattspan.shop.BadInputException;
import dev.wattspan.shop.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The classic FJSP text format: a header {@code jobs machines [mean flexibility]}, then a line for
 * each job with its number of operations and, for each, k and k pairs {@code machine time}.
 * Machines may count from 0 or 1, so each is named by its number in the file. Many formats open the
 * same way and mean something else, so every number must be used.
 */
final class ClassicReader {
  private static final Pattern SPACE = Pattern.compile("\\h+");
  private static final Pattern HEADER = Pattern.compile("\\d+( [\\d.,]+)++");

  private record Line(int number, List<String> words) {}

  private final TextFile file;
  private final ShopDraft draft;
  private Line line = new Line(1, List.of());
  private int position;

  private ClassicReader(TextFile file, ShopDraft draft) {
    this.file = file;
    this.draft = draft;
  }

  /** Whether the first line that is not a comment holds numbers alone. */
  static boolean recognises(TextFile file) {
    return file.text()
        .lines()
        .map(ClassicReader::content)
        .filter(text -> !text.isEmpty())
        .limit(1)
        .anyMatch(text -> HEADER.matcher(text).matches());
  }

  static void read(TextFile file, ShopDraft draft) {
    new ClassicReader(file, draft).readAll();
  }

  private static String content(String line) {
    int comment = line.indexOf('#');
    return SPACE.matcher(comment < 0 ? line : line.substring(0, comment)).replaceAll(" ").strip();
  }

  private void readAll() {
    List<Line> lines = new ArrayList<>();
    int number = 0;
    for (String text : file.text().lines().map(ClassicReader::content).toList()) {
      number++;
      if (!text.isEmpty()) {
        lines.add(new Line(number, List.of(text.split(" "))));
      }
    }
    begin(lines.get(0));
    if (line.words().size() > 3) {
      throw fault(
          "expected the header \"jobs machines [mean flexibility]\", but there are more numbers.");
    }
    int jobs = whole("the number of jobs", 1, Integer.MAX_VALUE);
    int machines = whole("the number of machines", 1, Integer.MAX_VALUE);
    for (int job = 1; job <= jobs; job++) {
      if (job == lines.size()) {
        throw fault(
            "the header promises " + jobs + " jobs, but the file ends after " + (job - 1) + ".");
      }
      begin(lines.get(job));
      readJob(job, machines);
    }
    if (lines.size() - 1 > jobs) {
      begin(lines.get(jobs + 1));
      throw fault("expected the end of the file after job " + jobs + ", but more numbers follow.");
    }
    if (draft.machineNames().size() > machines) {
      begin(lines.get(0));
      throw fault("the header promises " + machines + " machines, but the jobs use more.");
    }
  }

  private void readJob(int job, int machines) {
    int operations = whole("the number of operations of job " + job, 1, Integer.MAX_VALUE);
    for (int operation = 1; operation <= operations; operation++) {
      String which = "job " + job + " operation " + operation;
      int options = whole("the number of machines for " + which, 1, machines);
      for (int option = 0; option < options; option++) {
        int machine = whole("a machine for " + which, 0, machines);
        String text = next("a time for " + which);
        BigDecimal time;
        try {
          time = Decimals.parse("time", text);
        } catch (BadInputException e) {
          throw e.at(place());
        }
        draft.addOption(
            place(), "J" + job, Integer.toString(operation), "M" + machine, time, null, false);
      }
    }
    if (position < line.words().size()) {
      throw fault(
          "expected the line to end after job %s's %s operations, but %s follows."
              .formatted(job, operations, quote(line.words().get(position))));
    }
  }

  private void begin(Line next) {
    line = next;
    position = 0;
  }

  private String next(String what) {
    if (position == line.words().size()) {
      throw fault("expected " + what + ", but the line ends.");
    }
    return line.words().get(position++);
  }

  private int whole(String what, int min, int max) {
    String word = next(what);
    long value = word.matches("\\d{1,10}") ? Long.parseLong(word) : -1;
    if (value < min || value > max) {
      String range = max == Integer.MAX_VALUE ? min + " or more" : min + " to " + max;
      throw fault("expected " + what + " (" + range + "), but found " + quote(word) + ".");
    }
    return (int) value;
  }

  private String place() {
    return file.place(line.number());
  }

  private BadInputException fault(String message) {
    return new BadInputException(
            message
                + " The classic format has one line a job: its number of operations, then for each"
                + " k and k pairs \"machine time\".")
        .at(place());
  }
}
