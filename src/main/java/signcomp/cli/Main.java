package signcomp.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import signcomp.api.InvalidInputException;
import signcomp.io.BadInputException;
import signcomp.number.RangeException;

/** The entry point. */
@Command(
    name = "signcomp",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    description = "Sign compensation for MIMO systems with unknown control direction.")
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          VerifyCommand.class,
          SimulateCommand.class,
          CheckCommand.class,
          VectorsCommand.class,
          OracleCommand.class,
          ConformCommand.class,
          ExperimentCommand.class,
          CommandLine.HelpCommand.class);

  private Main() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {
    ConsoleWriter out =
        new ConsoleWriter(
            new FileOutputStream(FileDescriptor.out), ConsoleWriter.encodingOf("stdout"));
    PrintWriter err =
        new PrintWriter(new ConsoleWriter(System.err, ConsoleWriter.encodingOf("stderr")), true);
    int exit = run(new PrintWriter(out), err, args);
    out.close();
    Optional<String> lost = out.failure();
    lost.ifPresent(
        cause ->
            err.println(
                "signcomp: cannot write standard output: " + cause + "; send it somewhere else"));
    err.close();
    System.exit(lost.isPresent() ? Exit.BAD_INPUT : exit);
  }

  /** Runs one command and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      return commandLine(args)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setParameterExceptionHandler(Main::misuse)
          .setExecutionExceptionHandler((e, command, unused) -> failure(e, err))
          .execute(args);
    } catch (OutOfMemoryError e) {
      err.println(
          "signcomp: out of memory; give Java more (java -Xmx4g -jar ...) or shorten the run");
      return Exit.NO_ANSWER;
    } catch (StackOverflowError e) {
      err.println(
          "signcomp: an expression is too deep; give Java more stack (java -Xss64m -jar ...)");
      return Exit.NO_ANSWER;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Building a command's model is slow, so where one is named, the others are left out. */
  private static CommandLine commandLine(String... args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type ->
                    args.length > 0 && type.getSimpleName().equalsIgnoreCase(args[0] + "Command"))
            .toList();
    boolean needsAll = named.isEmpty() || named.contains(CommandLine.HelpCommand.class);
    CommandLine line = new CommandLine(new Main());
    (needsAll ? COMMANDS : named).forEach(line::addSubcommand);
    return line;
  }

  private static int misuse(CommandLine.ParameterException e, String[] args) {
    CommandLine command = e.getCommandLine();
    if (args.length == 0) {
      command.usage(command.getErr());
      return Exit.BAD_INPUT;
    }
    command.getErr().println("signcomp: " + e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, command.getErr());
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return Exit.BAD_INPUT;
  }

  private static int failure(Exception e, PrintWriter err) {
    boolean badInput = e instanceof BadInputException || e instanceof InvalidInputException;
    if (badInput || e instanceof RangeException) {
      err.println("signcomp: " + e.getMessage());
      return badInput ? Exit.BAD_INPUT : Exit.NO_ANSWER;
    }
    // Never exit 1 here: that code says that something checked is wrong.
    err.println(
        "signcomp: internal error, so there is no answer ("
            + e
            + "); please report it, with what the same command prints under SIGNCOMP_TRACE=1");
    if (System.getenv("SIGNCOMP_TRACE") != null) {
      e.printStackTrace(err);
    }
    return Exit.NO_ANSWER;
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      Package own = Main.class.getPackage();
      String version = own == null ? null : own.getImplementationVersion();
      return new String[] {"signcomp " + (version == null ? "(unpackaged)" : version)};
    }
  }
}
