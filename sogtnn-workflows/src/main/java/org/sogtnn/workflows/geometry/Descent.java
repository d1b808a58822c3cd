package org.sogtnn.workflows.geometry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.Forces;
import org.sogtnn.api.Job;
import org.sogtnn.api.Monitor;
import org.sogtnn.api.Point;
import org.sogtnn.api.Progress;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Solver;
import org.sogtnn.api.StopReason;
import org.sogtnn.workflows.geometry.Relaxation.Ending;
import org.sogtnn.workflows.geometry.Stability.Response;
import org.sogtnn.workflows.input.Request;
import org.sogtnn.workflows.internal.Json;
import org.sogtnn.workflows.internal.Text;
import org.sogtnn.workflows.results.Outcome;

/**
 * One call of a geometry search. It takes its first steps with a third of the rank, and turns to
 * the full job once the forces come near their error. Where they vanish, it tests for a minimum,
 * and goes on downhill from a saddle point.
 */
final class Descent implements Monitor {
  private static final Logger LOG = LoggerFactory.getLogger(Descent.class);

  /**
   * The default force at which to stop, in hartree per bohr. It leaves a usual bond within 1e-4
   * bohr.
   */
  private static final double MAX_FORCE = 1e-5;

  /** Forces under this share of their estimated error point nowhere. */
  private static final double LOST_IN_ERROR = 0.4;

  /** The rough phase ends at this force, or at this many times the forces' error. */
  private static final double ROUGH_FORCE = 2e-3;

  private static final double ROUGH_ERRORS = 2;

  /** The rough phase takes at most this share of a time limit. */
  private static final double ROUGH_SHARE = 0.5;

  /** The shares of the time left that the first full solve gets, and each later one. */
  private static final double FIRST_SHARE = 0.4;

  private static final double LATER_SHARE = 0.3;

  /** Parts that have drifted this many bohr further apart than they began are leaving. */
  private static final double ESCAPE = 10;

  /** The forces are noise if this many geometries, within so many bohr, have not halved them. */
  private static final int STALL = 5;

  private static final double STALL_REACH = 0.02;

  private final GeometrySolver solver;
  private final Trajectory trajectory;
  private final int mostGeometries;
  private final Monitor monitor;
  private final QuantumSystem system;
  private final Optional<Job> roughJob;
  private final long start = System.nanoTime();
  private final List<Snapshot> path;
  private int series;
  private boolean rough;
  private int fullRank;
  private int solved;
  private @Nullable Result result;
  private OptionalDouble gapError = OptionalDouble.empty();

  /** Takes the geometries so far, and the most to solve in this call. */
  Descent(Solver solver, Trajectory trajectory, Path folder, int mostGeometries, Monitor monitor) {
    this.solver = new GeometrySolver(solver, trajectory.start(), folder, this);
    this.trajectory = trajectory;
    this.mostGeometries = mostGeometries;
    this.monitor = monitor;
    system = trajectory.start().system();
    path = new ArrayList<>(trajectory.snapshots());
    roughJob = this.solver.rough();
  }

  @Override
  public void progress(Progress progress) {
    monitor.progress(progress);
  }

  /** The solves run under this monitor, so that none outlasts the search's time limit. */
  @Override
  public boolean cancelled() {
    return monitor.cancelled() || secondsLeft() <= 0;
  }

  /** Returns the result at the last geometry, with the course of the search. */
  Relaxation run(Request request) throws IOException {
    Ending ending = search();
    List<String> warnings = new ArrayList<>(request.warnings());
    warning(ending).ifPresent(warnings::add);
    ObjectNode course =
        Json.object()
            .put("converged", ending == Ending.CONVERGED)
            .put("stopped_by", ending.name().toLowerCase(Locale.ROOT))
            .put("geometries", path.size())
            .put("largest_force", last().forces().largest())
            .put("max_force", maxForce())
            .put("distance_error", Json.numberOrNull(gapError))
            .put("seconds", Math.round(seconds()));
    var outcome = new Outcome(Objects.requireNonNull(result), warnings, request.title());
    return new Relaxation(outcome.add("optimization", Json.map(course)), ending, gapError);
  }

  private Ending search() throws IOException {
    List<Point> positions = Snapshot.positionsOf(system);
    double widest = gap(positions) + ESCAPE;
    beginSeries(path.isEmpty() || !isClose());
    if (!path.isEmpty()) {
      // A resumed search solves its last geometry again, since that may be its result.
      positions = path.remove(path.size() - 1).positions();
    }
    while (solve(positions)) {
      if (gap(positions) > widest) {
        return Ending.FALLS_APART;
      }
      positions = QuasiNewton.next(system, path);
      if (rough) {
        if (isClose() || secondsLeft() < (1 - ROUGH_SHARE) * solver.job().timeLimit().orElse(0.0)) {
          beginSeries(false);
        }
      } else if (last().forces().largest() <= maxForce()) {
        LOG.info("Displacing the nuclei, to see whether this is a minimum");
        var stability = new Stability(system, last(), probes());
        Optional<Response> softest = stability.softest(path);
        if (softest.filter(Response::yields).isEmpty() || cancelled()) {
          Ending verdict = verdict(stability, softest);
          return cancelled() ? stopped() : verdict;
        }
        LOG.info("This is a saddle point. Going on downhill");
        positions =
            Motions.moved(
                last().positions(), softest.get().direction().mapMultiply(QuasiNewton.FIRST_STEP));
        beginSeries(true);
      } else if (hasStalled()) {
        return Ending.UNVERIFIED;
      }
      if (solved >= mostGeometries) {
        return Ending.GEOMETRIES;
      }
    }
    return stopped();
  }

  private void beginSeries(boolean far) {
    series = path.isEmpty() ? 0 : last().series() + 1;
    rough = far && roughJob.isPresent();
  }

  /**
   * Solves and records a geometry, and returns whether the search may go on. A solve that is cut
   * short is dropped, unless there is no other.
   */
  private boolean solve(List<Point> positions) throws IOException {
    Optional<Result> found =
        solver.solve(
            rough ? roughJob.orElseThrow() : fullJob(),
            positions,
            one -> result == null || one.training().stoppedBy() != StopReason.CANCELLED);
    if (found.isPresent()) {
      result = found.get();
      int rank = result.training().rank();
      fullRank = rough ? fullRank : Math.max(fullRank, rank);
      solved++;
      path.add(Snapshot.of(result, series));
      trajectory.with(path).save(solver.folder());
      LOG.info("{}  rank {}  {} s", last().describe(path.size()), rank, Math.round(seconds()));
    }
    return found.isPresent() && !cancelled();
  }

  /**
   * Against the clock, the first full solve decides the rank. Keeping it keeps the forces' errors
   * alike.
   */
  private Job fullJob() {
    Job job = solver.job();
    if (job.timeLimit().isEmpty()) {
      return job;
    }
    return fullRank == 0
        ? job.timeLimit(Math.max(1, FIRST_SHARE * secondsLeft()))
        : job.rank(fullRank).timeLimit(Math.max(1, LATER_SHARE * secondsLeft()));
  }

  private List<Function<List<Point>, Snapshot>> probes() {
    Function<List<Point>, Snapshot> full = positions -> probe(fullJob(), positions);
    return roughJob.isEmpty()
        ? List.of(full)
        : List.of(positions -> probe(roughJob.get(), positions), full);
  }

  /** Once the search is cancelled, no verdict is used, so nothing more is solved for one. */
  private Snapshot probe(Job job, List<Point> positions) {
    return cancelled() ? last() : Snapshot.of(solver.probe(job, positions), series);
  }

  private Ending verdict(Stability stability, Optional<Response> softest) {
    Forces forces = last().forces();
    Optional<Response> gap = WidestGap.of(last().positions()).map(stability::across);
    if (gap.isPresent()) {
      if (!gap.get().holds()) {
        return Stability.ofWeakGap(gap.get());
      }
      gapError =
          forces.estimatedError().stream()
              .map(error -> (error + forces.largest()) / gap.get().stiffness())
              .findFirst();
    }
    return forces.estimatedError().isEmpty() || softest.filter(Response::isInDoubt).isPresent()
        ? Ending.UNVERIFIED
        : Ending.CONVERGED;
  }

  private boolean isClose() {
    return last().forces().largest() < Math.max(ROUGH_FORCE, ROUGH_ERRORS * last().forceError());
  }

  private boolean hasStalled() {
    List<Snapshot> recent = path.subList(Math.max(0, path.size() - STALL - 1), path.size());
    RealVector here = Motions.vector(last().positions());
    return recent.size() > STALL
        && recent.stream()
            .allMatch(
                one ->
                    one.series() == series
                        && here.getDistance(Motions.vector(one.positions())) < STALL_REACH
                        && one.forces().largest() > recent.get(0).forces().largest() / 2);
  }

  private Optional<String> warning(Ending ending) {
    double force = last().forces().largest();
    if (ending == Ending.CONVERGED
        && (trajectory.maxForce().isEmpty() || last().forceError() <= maxForce())) {
      return Optional.empty();
    }
    return Optional.of(
        switch (ending) {
          case CONVERGED ->
              Text.format(
                  "The forces' estimated error, %.1e, exceeds --max-force. A higher rank or time limit lowers it.",
                  last().forceError());
          case FALLS_APART -> {
            WidestGap gap = WidestGap.of(last().positions()).orElseThrow();
            yield Text.format(
                "The molecule falls apart, or is held too weakly to tell: it is unbound across the %.2f bohr between nuclei %d and %d, where no bond pulls it back. This geometry is no equilibrium. If you expect a bond, start closer.",
                gap.width(), gap.near() + 1, gap.far() + 1);
          }
          case UNVERIFIED ->
              Text.format(
                  "The largest force is %.1e hartree/bohr, but the forces' error is unknown, or too large to show that this is an equilibrium. Raise the rank or the time limit.",
                  force);
          case GEOMETRIES, TIME_LIMIT, CANCELLED ->
              Text.format(
                  "The geometry has not converged: its largest force is %.1e hartree/bohr%s. With --out, a search can be resumed.",
                  force, force <= maxForce() ? ", but it is not shown to be a minimum" : "");
        });
  }

  private Ending stopped() {
    return monitor.cancelled() ? Ending.CANCELLED : Ending.TIME_LIMIT;
  }

  private Snapshot last() {
    return path.get(path.size() - 1);
  }

  private double maxForce() {
    return trajectory.maxForce().orElse(Math.max(MAX_FORCE, LOST_IN_ERROR * last().forceError()));
  }

  private double seconds() {
    return (System.nanoTime() - start) * 1e-9;
  }

  private double secondsLeft() {
    return solver.job().timeLimit().orElse(Double.POSITIVE_INFINITY) - seconds();
  }

  private static double gap(List<Point> positions) {
    return WidestGap.of(positions).map(WidestGap::width).orElse(0.0);
  }
}
