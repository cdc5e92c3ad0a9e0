package dev.wattspan.cli.frame;

import dev.wattspan.shop.BadInputException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into a message and an exit status. */
public final class Failures {
  public static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  /** A failed command's last message, for a cluster manager that shows only exceptions. */
  public static final class Ended extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Ended(int status, String said) {
      super(
          said.substring(Math.max(0, said.lastIndexOf("wattspan: "))).strip()
              + " (exit status "
              + status
              + ")",
          null,
          false,
          false);
    }
  }

  private Failures() {}

  public static int usage(ParameterException fault, PrintWriter err) {
    if (fault.getCommandLine().getParent() == null
        && !(fault instanceof UnmatchedArgumentException)) {
      fault.getCommandLine().usage(err);
      return BAD_INPUT;
    }
    err.println("wattspan: " + String.valueOf(fault.getMessage()).replaceFirst("^Error: ", ""));
    UnmatchedArgumentException.printSuggestions(fault, err);
    err.println("See \"" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help\".");
    return BAD_INPUT;
  }

  public static int report(Throwable fault, PrintWriter err) {
    if (System.getenv("WATTSPAN_DEBUG") != null) {
      fault.printStackTrace(err);
    }
    err.println("wattspan: " + describe(fault));
    return fault instanceof BadInputException ? BAD_INPUT : FAILED;
  }

  /** Spark wraps a task's failure in several layers, of which ours or the innermost says most. */
  public static String describe(Throwable fault) {
    Throwable cause = fault;
    while (!isOurs(cause) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof OutOfMemoryError) {
      return "out of memory. Give the JVM more, as in WATTSPAN_OPTS=-Xmx8g, or --driver-memory"
          + " under spark-submit.";
    }
    if (String.valueOf(cause.getMessage()).contains("because SparkContext was shut down")) {
      return "Spark was stopped, by an interrupt or by the cluster.";
    }
    if (isOurs(cause)) {
      return String.valueOf(cause.getMessage());
    }
    return cause.toString().lines().findFirst().orElse("") + " (WATTSPAN_DEBUG=1 shows where)";
  }

  private static boolean isOurs(Throwable fault) {
    return fault instanceof BadInputException || fault instanceof UncheckedIOException;
  }
}
