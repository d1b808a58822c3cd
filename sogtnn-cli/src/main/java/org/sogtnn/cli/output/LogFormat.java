package org.sogtnn.cli.output;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.workflows.internal.Text;

/** Sends log lines to standard error. It is set up in code because parsing XML delays start-up. */
public final class LogFormat extends ContextAwareBase implements Configurator {
  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    var appender =
        new AppenderBase<ILoggingEvent>() {
          @Override
          protected void append(ILoggingEvent event) {
            String prefix = event.getLevel().isGreaterOrEqual(Level.WARN) ? "Warning: " : "";
            IThrowableProxy fault = event.getThrowableProxy();
            String cause = fault == null ? "" : ": " + fault.getMessage();
            System.err.println(
                (ProgressDisplay.IS_TERMINAL ? ProgressDisplay.CLEAR_LINE : "")
                    + prefix
                    + Text.printable(event.getFormattedMessage() + cause));
            if (fault != null && showsTraces()) {
              System.err.println(ThrowableProxyUtil.asString(fault));
            }
          }
        };
    appender.setContext(loggers);
    appender.start();
    loggers.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
    loggers.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.ERROR);
    loggers.getLogger("org.sogtnn").setLevel(level());
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** Returns whether the user has asked for stack traces, by {@code -Dsogtnn.log=debug}. */
  public static boolean showsTraces() {
    return Level.DEBUG.isGreaterOrEqual(level());
  }

  private static Level level() {
    return Level.toLevel(System.getProperty("sogtnn.log"), Level.INFO);
  }

  /**
   * Hides the solver's own progress lines, for a command that solves many times and reports each
   * result itself.
   */
  public static void quietenSolver() {
    if (level().equals(Level.INFO)
        && LoggerFactory.getLogger("org.sogtnn.runtime")
            instanceof ch.qos.logback.classic.Logger solver) {
      solver.setLevel(Level.WARN);
    }
  }
}
