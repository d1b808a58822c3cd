package org.sogtnn.cli.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.InputException;
import org.sogtnn.api.Job;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Result;
import org.sogtnn.api.Solver;
import org.sogtnn.api.StopReason;
import org.sogtnn.cli.output.Json;
import org.sogtnn.cli.output.Outcome;
import org.sogtnn.cli.output.ResultJson;

/** Solves one point of a scan, so that its failure spoils no other. */
public final class PointSolver {
  private static final Logger LOG = LoggerFactory.getLogger(PointSolver.class);

  private PointSolver() {}

  /** Returns the JSON of the result or of the failure; nothing if the monitor cancelled the run. */
  public static Optional<String> solve(Solver solver, Job job, Monitor monitor) {
    return solve(solver, job, monitor, result -> List.of());
  }

  /** The same, but hands a finished result to a further step, which returns its own warnings. */
  public static Optional<String> solve(
      Solver solver, Job job, Monitor monitor, Function<Result, List<String>> further) {
    try {
      Result result = solver.solve(job, monitor);
      return Optional.of(result)
          .filter(solved -> solved.training().stoppedBy() != StopReason.CANCELLED)
          .map(solved -> Json.text(ResultJson.of(new Outcome(solved, further.apply(solved), ""))));
    } catch (Throwable e) { // A plugin may throw anything, even a checked exception.
      return Optional.of(failure(e));
    }
  }

  /** Returns the JSON of a point that failed. */
  public static String failure(Throwable fault) {
    LOG.debug("A point failed", fault);
    String message = fault instanceof InputException ? fault.getMessage() : fault.toString();
    return Json.text(Map.of("error", String.valueOf(message)));
  }
}
