package org.sogtnn.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Solver;
import org.sogtnn.cli.output.Text;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The {@code sogtnn} command. Its status is 0 when done, 2 for bad input and 1 for a failure. */
@Command(
    name = "sogtnn",
    description =
        "Solves the few-electron Schroedinger equation. Energies are upper bounds, in hartree.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {SolveCommand.class, ScanCommand.class, PluginsCommand.class})
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int FAILURE = 1;

  private final AtomicBoolean interrupted = new AtomicBoolean();

  private Main() {}

  /** Runs a command. Ctrl-C ends training, and the process lives on to save and report. */
  public static void main(String[] args) {
    var main = new Main();
    var status = new CompletableFuture<Integer>();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  // Halting sets the status after a signal, but cuts other hooks short.
                  if (!status.isDone()) {
                    main.interrupted.set(true);
                    Runtime.getRuntime().halt(status.join());
                  }
                }));
    try {
      status.complete(
          main.run(
              args,
              new PrintWriter(System.out, true, StandardCharsets.UTF_8),
              new PrintWriter(System.err, true, StandardCharsets.UTF_8)));
    } finally {
      status.complete(FAILURE);
    }
    System.exit(status.join());
  }

  /** Runs a command in this JVM and returns its status. */
  static int execute(String[] args, PrintWriter out, PrintWriter err) {
    return new Main().run(args, out, err);
  }

  boolean isInterrupted() {
    return interrupted.get();
  }

  private int run(String[] args, PrintWriter out, PrintWriter err) {
    try {
      return new CommandLine(this)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setParameterExceptionHandler(
              (e, given) -> refuse(err, e.getMessage() + "." + allowed(e)))
          .setExecutionExceptionHandler(
              (e, command, parsed) ->
                  e instanceof InputException ? refuse(err, e.getMessage()) : fail(err, e))
          .execute(args);
    } catch (OutOfMemoryError e) {
      err.println(
          "sogtnn: out of memory. Lower the rank or the threads, or raise -Xmx in SOGTNN_OPTS.");
      return FAILURE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static String allowed(ParameterException e) {
    CommandLine command = e.getCommandLine();
    if (!command.getSubcommands().isEmpty()) {
      return " Allowed commands: " + String.join(", ", command.getSubcommands().keySet()) + ".";
    }
    return e instanceof CommandLine.UnmatchedArgumentException
        ? " Allowed: "
            + command.getCommandSpec().options().stream()
                .map(option -> option.longestName())
                .sorted()
                .collect(Collectors.joining(" "))
            + "."
        : "";
  }

  private static int refuse(PrintWriter err, @Nullable String message) {
    err.println("sogtnn: " + Text.printable(String.valueOf(message)));
    return BAD_INPUT;
  }

  private static int fail(PrintWriter err, Exception e) {
    err.println("sogtnn: failed: " + e);
    if (!(e instanceof IOException || e instanceof UncheckedIOException)) {
      e.printStackTrace(err);
    }
    return FAILURE;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"sogtnn " + Solver.version()};
    }
  }
}
