package dev.wattspan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wattspan.cli.folders.DropCommand;
import dev.wattspan.cli.folders.ExportCommand;
import dev.wattspan.cli.folders.ImportCommand;
import dev.wattspan.cli.folders.MergeCommand;
import dev.wattspan.cli.frame.Action;
import dev.wattspan.cli.frame.Deployment;
import dev.wattspan.cli.frame.Failures;
import dev.wattspan.cli.frame.SparkOptions;
import dev.wattspan.cli.runs.ReplayCommand;
import dev.wattspan.cli.runs.SolveCommand;
import dev.wattspan.cli.runs.SweepCommand;
import dev.wattspan.cli.runs.TuneCommand;
import dev.wattspan.cli.shops.CheckCommand;
import dev.wattspan.cli.shops.ConvertCommand;
import dev.wattspan.cli.shops.GenerateCommand;
import dev.wattspan.cli.shops.InspectCommand;
import dev.wattspan.cli.stored.CompareCommand;
import dev.wattspan.cli.stored.FrontCommand;
import dev.wattspan.cli.stored.ProveCommand;
import dev.wattspan.cli.stored.ReportCommand;
import dev.wattspan.cli.stored.ScheduleCommand;
import dev.wattspan.cli.stored.SensitivityCommand;
import dev.wattspan.cli.stored.SqlCommand;
import dev.wattspan.results.Manifest;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import org.apache.commons.io.output.TeeWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The entry point, for {@code bin/wattspan} and for {@code spark-submit}. */
@Command(
    name = "wattspan",
    description = "Shows a flexible job shop what a faster schedule costs in energy.",
    footer = "%nExit status: 0 done, 2 bad input or usage, 1 anything else.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
public final class Main {
  static final List<Class<?>> COMMANDS =
      List.of(
          SweepCommand.class,
          FrontCommand.class,
          ScheduleCommand.class,
          SqlCommand.class,
          SolveCommand.class,
          ReplayCommand.class,
          CheckCommand.class,
          InspectCommand.class,
          GenerateCommand.class,
          ConvertCommand.class,
          SensitivityCommand.class,
          CompareCommand.class,
          ReportCommand.class,
          ProveCommand.class,
          TuneCommand.class,
          ImportCommand.class,
          MergeCommand.class,
          DropCommand.class,
          ExportCommand.class,
          CommandLine.HelpCommand.class);

  private Main() {}

  public static void main(String[] arguments) {
    PrintWriter out =
        new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out, UTF_8)));
    Writer stderr = new OutputStreamWriter(System.err, UTF_8);
    if (Deployment.isInYarn()) {
      runInYarn(out, stderr, arguments);
      return;
    }
    int status = run(out, new PrintWriter(stderr, true), arguments);
    if (status != 0) {
      System.exit(status);
    }
  }

  /** YARN takes a call to exit, even with 0, for a driver that ended early. */
  private static void runInYarn(PrintWriter out, Writer stderr, String[] arguments) {
    StringWriter said = new StringWriter();
    int status = run(out, new PrintWriter(new TeeWriter(stderr, said), true), arguments);
    SparkOptions.stop();
    if (status != 0) {
      throw new Failures.Ended(status, said.toString());
    }
  }

  private static int execute(ParseResult parsed) {
    if (Deployment.isInYarn()) {
      List<CommandLine> chain = parsed.asCommandLineList();
      CommandSpec command = chain.get(chain.size() - 1).getCommandSpec();
      SparkOptions.of(command).start(command.name());
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  /** Reading a command's options takes time, so one that is named outright is the only one read. */
  private static CommandLine commandsFor(String[] arguments) {
    String first = arguments.length == 0 || arguments[0].equals("help") ? "" : arguments[0];
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(command -> command.getAnnotation(Command.class).name().equals(first))
            .toList();
    CommandLine line = new CommandLine(new Main());
    (named.isEmpty() ? COMMANDS : named)
        .forEach(command -> line.addSubcommand(new CommandLine(command)));
    line.getSubcommands().values().stream()
        .filter(command -> command.getCommand() instanceof Action)
        .forEach(command -> SparkOptions.offerTo(command.getCommandSpec()));
    return line;
  }

  /** Runs a command, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line =
        commandsFor(arguments)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setExecutionStrategy(Main::execute)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((fault, unused) -> Failures.usage(fault, err))
            .setExecutionExceptionHandler((fault, command, unused) -> Failures.report(fault, err));
    try {
      return line.execute(arguments);
    } catch (OutOfMemoryError e) {
      return Failures.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"wattspan " + Manifest.productVersion()};
    }
  }
}
