package org.sogtnn.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Progress;
import org.sogtnn.api.Solver;
import org.sogtnn.cli.output.LogFormat;
import org.sogtnn.workflows.engine.ScanEngine;
import org.sogtnn.workflows.internal.Faults;
import org.sogtnn.workflows.internal.Text;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** The {@code sogtnn} command. Its status is 0 when done, 2 for bad input and 1 for a failure. */
@Command(
    name = "sogtnn",
    description =
        "Solves the few-electron Schroedinger equation. Energies are upper bounds, in hartree.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      SolveCommand.class,
      SpectrumCommand.class,
      OptimizeCommand.class,
      IpiCommand.class,
      OpenCommand.class,
      ScanCommand.class,
      PluginsCommand.class,
      CheckBackendCommand.class
    })
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int FAILURE = 1;

  private final Supplier<Instant> began;
  private final AtomicBoolean interrupted = new AtomicBoolean();

  private Main(Supplier<Instant> began) {
    this.began = began;
  }

  /** Runs a command. Ctrl-C ends training, and the process lives on to save and report. */
  public static void main(String[] args) {
    var main =
        new Main(() -> Instant.now().minusMillis(ManagementFactory.getRuntimeMXBean().getUptime()));
    var status = new CompletableFuture<Integer>();
    Runnable onShutdown =
        () -> {
          // Only halt() can set the status after a signal. It cuts other shutdown hooks short, so
          // it is not called if the command has already ended.
          if (!status.isDone()) {
            main.interrupted.set(true);
            Runtime.getRuntime().halt(status.join());
          }
        };
    Runtime.getRuntime().addShutdownHook(new Thread(onShutdown));
    var err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> report(err, fault));
    try {
      status.complete(
          main.run(args, new PrintWriter(System.out, true, StandardCharsets.UTF_8), err));
    } finally {
      status.complete(FAILURE);
    }
    System.exit(status.join());
  }

  /** Runs a command in this JVM and returns its status. */
  static int execute(String[] args, PrintWriter out, PrintWriter err) {
    Instant now = Instant.now();
    return new Main(() -> now).run(args, out, err);
  }

  /** Returns a monitor that shows nothing, and cancels on Ctrl-C. */
  Monitor quietMonitor() {
    return new Monitor() {
      @Override
      public void progress(Progress progress) {}

      @Override
      public boolean cancelled() {
        return isInterrupted();
      }
    };
  }

  /** Returns when the command began, from which a time limit counts. */
  Instant began() {
    return began.get();
  }

  boolean isInterrupted() {
    return interrupted.get();
  }

  private int run(String[] args, PrintWriter out, PrintWriter err) {
    var whole = reading(Integer::valueOf, "a whole number of at most nine digits");
    var real = reading(Double::valueOf, "a number");
    int status;
    try {
      status =
          new CommandLine(this)
              .registerConverter(Integer.class, whole)
              .registerConverter(int.class, whole)
              .registerConverter(Double.class, real)
              .registerConverter(double.class, real)
              .registerConverter(Path.class, reading(Path::of, "a path that this system allows"))
              .setOut(out)
              .setErr(err)
              .setExpandAtFiles(false)
              .setParameterExceptionHandler(
                  (e, given) -> refuse(err, e.getMessage() + "." + allowed(e)))
              .setExecutionExceptionHandler((e, command, parsed) -> report(err, e))
              .execute(args);
    } catch (Throwable fault) { // picocli lets errors through, and a plugin may throw any.
      status = report(err, fault);
    }
    // A PrintWriter throws nothing, so a full disk or a closed pipe shows only here.
    if (out.checkError()) {
      err.println("sogtnn: Cannot write to standard output: it is full or closed.");
      return FAILURE;
    }
    return err.checkError() && status == 0 ? FAILURE : status;
  }

  private static String allowed(ParameterException e) {
    CommandLine command = e.getCommandLine();
    if (!command.getSubcommands().isEmpty()) {
      return " Allowed commands: " + String.join(", ", command.getSubcommands().keySet()) + ".";
    }
    Stream<String> options =
        command.getCommandSpec().options().stream().map(OptionSpec::longestName);
    return e instanceof CommandLine.UnmatchedArgumentException
        ? " Allowed: " + options.sorted().collect(Collectors.joining(" ")) + "."
        : "";
  }

  private static int refuse(PrintWriter err, @Nullable String message) {
    err.println("sogtnn: " + Text.printable(String.valueOf(message)));
    return BAD_INPUT;
  }

  /** Prints one line for a fault, and its stack trace only on request. */
  private static int report(PrintWriter err, Throwable thrown) {
    Throwable fault =
        thrown instanceof UncheckedIOException io ? Objects.requireNonNull(io.getCause()) : thrown;
    if (LogFormat.showsTraces()) {
      thrown.printStackTrace(err);
    }
    if (fault instanceof InputException) {
      return refuse(err, fault.getMessage());
    }
    err.println("sogtnn: " + Text.printable(describe(fault)));
    return FAILURE;
  }

  private static String describe(Throwable fault) {
    boolean foreseen =
        fault instanceof IOException
            || fault instanceof ScanEngine.Failure
            || fault instanceof OutOfMemoryError;
    String cause = Faults.describe(fault).replaceFirst("\\.?$", ".");
    return foreseen
        ? cause
        : "failed: " + cause + " For the stack trace, set SOGTNN_OPTS=-Dsogtnn.log=debug.";
  }

  /** picocli's own messages name Java's types. */
  private static <T> CommandLine.ITypeConverter<T> reading(Function<String, T> parse, String kind) {
    return text -> {
      try {
        return parse.apply(text);
      } catch (IllegalArgumentException e) {
        throw new CommandLine.TypeConversionException("'" + text + "' is not " + kind);
      }
    };
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"sogtnn " + Solver.version()};
    }
  }
}
