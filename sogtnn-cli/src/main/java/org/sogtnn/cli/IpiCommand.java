package org.sogtnn.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Solver;
import org.sogtnn.cli.output.LogFormat;
import org.sogtnn.workflows.geometry.IpiClient;
import org.sogtnn.workflows.input.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Lets another program drive the solver. */
@Command(
    name = "ipi",
    description =
        "Gives energies and forces to a server of the i-PI protocol, such as ASE. SYSTEM names the atoms in the server's order. Budgets are for each geometry.",
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class IpiCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(IpiCommand.class);

  private static final int HIGHEST_PORT = 65_535;

  @ParentCommand private Main main;

  @Option(
      names = "--unix",
      paramLabel = "NAME",
      description =
          "The name of the server's Unix socket, which is the file /tmp/ipi_NAME; or a path to one.")
  private @Nullable String unix;

  @Option(names = "--port", paramLabel = "N", description = "The server's TCP port.")
  private @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The server's host, with --port. Default: this machine.")
  private @Nullable String host;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description = "How long to keep trying to connect. Default: 10.")
  private double wait = 10;

  @Mixin private JobArguments arguments;
  @Mixin private PluginArguments plugins;

  @Override
  public Integer call() throws IOException {
    Solver solver = plugins.solver();
    Request request = Request.of(arguments.given());
    SocketAddress address = address();
    request.warnings().forEach(LOG::warn);
    LogFormat.quietenSolver();
    int served = IpiClient.serve(solver, request.job(), address, wait, main.quietMonitor());
    LOG.info("The server has finished, after {} geometries", served);
    return 0;
  }

  private SocketAddress address() {
    if (!(wait >= 0)) {
      throw new InputException("--wait must be zero or more seconds, not " + wait + ".");
    }
    if (unix != null && port == null && host == null) {
      return UnixDomainSocketAddress.of(unix.contains("/") ? unix : "/tmp/ipi_" + unix);
    }
    if (unix != null || port == null) {
      throw new InputException(
          "Say where the server listens: give either --unix NAME, or --port N.");
    }
    if (port < 1 || port > HIGHEST_PORT) {
      throw new InputException("--port must be from 1 to " + HIGHEST_PORT + ", not " + port + ".");
    }
    var address =
        host == null
            ? new InetSocketAddress(InetAddress.getLoopbackAddress(), port)
            : new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw new InputException("The host '" + host + "' is unknown.");
    }
    return address;
  }
}
