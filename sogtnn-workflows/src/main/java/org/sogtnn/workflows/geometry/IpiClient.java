package org.sogtnn.workflows.geometry;

import java.io.IOException;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Point;
import org.sogtnn.api.Result;
import org.sogtnn.api.Solver;

/**
 * Answers an i-PI server, such as ASE's {@code SocketIOCalculator}, with energies and forces in
 * atomic units.
 *
 * <p>The first STATUS is answered with NEEDINIT, so that the server sends INIT. Then for each
 * geometry the server sends STATUS, which is answered with READY; then POSDATA; STATUS again,
 * answered with HAVEDATA; and GETFORCE, answered with FORCEREADY.
 */
public final class IpiClient {
  private static final Logger LOG = LoggerFactory.getLogger(IpiClient.class);

  /** The numbers in a cell, in its inverse and in a virial. */
  private static final int MATRIX = 9;

  /** A text of INIT that is longer than this is taken for garbage. */
  private static final int LONGEST_INIT = 1 << 20;

  /** From i-PI 3.3, the text of INIT says how many geometries each message will hold. */
  private static final Pattern BATCH = Pattern.compile("(?i)batch[_ ]?size\\W*(\\d+)");

  private final IpiConnection connection;
  private final GeometrySolver solver;
  private final Set<String> warned = new HashSet<>();
  private Optional<Result> pending = Optional.empty();
  private List<Point> earlier;
  private boolean initialised;
  private int served;

  private IpiClient(IpiConnection connection, GeometrySolver solver) {
    this.connection = connection;
    this.solver = solver;
    earlier = Snapshot.positionsOf(solver.job().system());
  }

  /**
   * Connects, serves until the server sends EXIT, and returns the number of geometries. ASE sends
   * none, and just closes the connection once it has its last forces; that is an orderly end too.
   *
   * @param job names the atoms in the server's order; its budgets are for each geometry
   * @param waitSeconds how long to keep trying to connect
   * @throws IOException if the connection cannot be made or is lost, the server breaks the
   *     protocol, or the monitor cancels
   */
  public static int serve(
      Solver solver, Job job, SocketAddress server, double waitSeconds, Monitor monitor)
      throws IOException {
    Job completed = GeometrySolver.completed(solver, job);
    try (var scratch = ScratchFolder.create();
        var connection = IpiConnection.open(server, waitSeconds, monitor::cancelled)) {
      LOG.info("Connected to the server");
      return new IpiClient(
              connection, new GeometrySolver(solver, completed, scratch.path(), monitor))
          .answer();
    }
  }

  private int answer() throws IOException {
    String previous = "";
    while (true) {
      Optional<String> header = connection.header();
      if (header.isEmpty() && !previous.equals("GETFORCE")) {
        throw IpiConnection.dropped(
            served == 0 ? "before it had any forces" : "in the middle of geometry " + (served + 1),
            null);
      }
      previous = header.orElse("EXIT");
      switch (previous) {
        case "EXIT" -> {
          return served;
        }
        case "STATUS" -> connection.send(IpiConnection.message(status(), 0));
        case "INIT" -> readInit();
        case "POSDATA" -> pending = Optional.of(solve(positions()));
        case "GETFORCE" ->
            sendForces(
                pending.orElseThrow(() -> violation("asked for forces before it sent positions")));
        default -> throw violation("sent the unknown message '" + previous + "'");
      }
    }
  }

  private String status() {
    if (pending.isPresent()) {
      return "HAVEDATA";
    }
    return initialised || served > 0 ? "READY" : "NEEDINIT";
  }

  private static IOException violation(String what) {
    return new IOException("The server " + what + ", which the i-PI protocol does not allow.");
  }

  /** INIT holds the index of a bead, and a text with its length. */
  private void readInit() throws IOException {
    int length = connection.read(2 * Integer.BYTES).getInt(Integer.BYTES);
    if (length < 0 || length > LONGEST_INIT) {
      throw violation("announced a text of " + length + " bytes");
    }
    Matcher batch = BATCH.matcher(StandardCharsets.US_ASCII.decode(connection.read(length)));
    if (batch.find() && !batch.group(1).matches("0*1?")) {
      throw new InputException(
          "The i-PI server sends batches of "
              + batch.group(1)
              + " geometries, and sogtnn takes one at a time. Remove batch_size from its ffsocket.");
    }
    initialised = true;
  }

  private List<Point> positions() throws IOException {
    // The cell comes row by row. Its inverse follows, which servers transpose differently.
    ByteBuffer matrices = connection.read(2 * MATRIX * Double.BYTES);
    RealMatrix cell = MatrixUtils.createRealMatrix(3, 3);
    IntStream.range(0, MATRIX).forEach(k -> cell.setEntry(k / 3, k % 3, matrices.getDouble()));
    int count = connection.read(Integer.BYTES).getInt();
    int nuclei = solver.job().system().nuclei().size();
    if (count != nuclei) {
      throw new InputException(
          "The i-PI server sent "
              + count
              + " atoms, and the system has "
              + nuclei
              + ". Give both the same atoms, in the same order.");
    }
    ByteBuffer numbers = connection.read(3 * count * Double.BYTES);
    List<Point> given =
        Stream.generate(
                () -> new Point(numbers.getDouble(), numbers.getDouble(), numbers.getDouble()))
            .limit(count)
            .toList();
    if (cell.getNorm() > 0) {
      warnOnce(
          "The molecule is solved alone in empty space, without the images of the server's cell.");
    }
    earlier = cell.getNorm() > 0 ? new Cell(cell).whole(given, earlier) : given;
    if (!earlier.equals(given)) {
      warnOnce("The server has wrapped the molecule across its cell. It is put together again.");
    }
    return earlier;
  }

  private Result solve(List<Point> positions) throws IOException {
    Result result = solver.solve(solver.job(), positions, any -> true).orElseThrow();
    LOG.info(Snapshot.of(result, 0).describe(served + 1));
    result.warnings().forEach(this::warnOnce);
    return result;
  }

  private void warnOnce(String warning) {
    if (warned.add(warning)) {
      LOG.warn(warning);
    }
  }

  /**
   * The virial is Σ r ⊗ F. The free text at the end stays empty, since ASE 3.22 fails on one of
   * several bytes.
   */
  private void sendForces(Result result) throws IOException {
    Snapshot snapshot = Snapshot.of(result, 0);
    List<Point> forces = snapshot.forces().onNuclei();
    ByteBuffer message =
        IpiConnection.message(
            "FORCEREADY", (1 + 3 * forces.size() + MATRIX) * Double.BYTES + 2 * Integer.BYTES);
    message.putDouble(result.energy()).putInt(forces.size());
    forces.forEach(force -> message.putDouble(force.x()).putDouble(force.y()).putDouble(force.z()));
    IntStream.range(0, MATRIX)
        .forEach(
            entry ->
                message.putDouble(
                    IntStream.range(0, forces.size())
                        .mapToDouble(
                            k ->
                                snapshot.positions().get(k).get(entry / 3)
                                    * forces.get(k).get(entry % 3))
                        .sum()));
    connection.send(message.putInt(0));
    pending = Optional.empty();
    served++;
  }
}
