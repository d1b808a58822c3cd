package org.sogtnn.workflows.geometry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sogtnn.api.Job;
import org.sogtnn.api.JobText;
import org.sogtnn.api.Point;
import org.sogtnn.api.Result;
import org.sogtnn.workflows.geometry.Relaxation.Ending;
import org.sogtnn.workflows.internal.Json;
import org.sogtnn.workflows.internal.Text;
import org.sogtnn.workflows.results.Outcome;

/**
 * The search for an equilibrium geometry. It takes its first steps with a third of the rank, and
 * turns to the full job once the forces come near their error.
 */
final class Descent {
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

  /** At the end, the widest gap is widened by this many bohr, which still allows a warm start. */
  private static final double PULL = 0.14;

  /**
   * A bond answers that pull with more than this force, in hartree per bohr. Van der Waals's forces
   * do not.
   */
  private static final double WEAKEST_BOND = 1e-4;

  /** Distances that agree to this many bohr suggest a symmetry. */
  private static final double SYMMETRIC = 1e-4;

  private final GeometrySolver solver;
  private final Trajectory trajectory;
  private final int mostGeometries;
  private final Job roughJob;
  private final long start = System.nanoTime();
  private final List<String> warnings = new ArrayList<>();
  private final List<Snapshot> snapshots = new ArrayList<>();
  private final Deque<Snapshot> recorded;
  private boolean rough;
  private int solved;
  private int fullRank;
  private @Nullable Result result;
  private boolean resultIsRough;
  private OptionalDouble gapError = OptionalDouble.empty();

  /** Takes the most geometries to solve in this call. */
  Descent(GeometrySolver solver, Trajectory trajectory, int mostGeometries) {
    this.solver = solver;
    this.trajectory = trajectory;
    recorded = new ArrayDeque<>(trajectory.snapshots());
    this.mostGeometries = mostGeometries;
    Map<String, String> text = JobText.write(solver.job());
    text.keySet().removeAll(Set.of("time-limit", "accuracy"));
    int leastRank = 4 * (solver.job().state().orElse(0) + 2);
    rough = solver.rank() / 3 >= leastRank;
    roughJob = JobText.read(text).rank(rough ? solver.rank() / 3 : solver.rank());
  }

  /** Returns the result at the last geometry, with the course of the search. */
  Relaxation run(List<String> inputWarnings, String title) throws IOException {
    if (!Files.exists(solver.folder().resolve("optimize.json"))) {
      trajectory.save(solver.folder());
    }
    inputWarnings.forEach(LOG::warn);
    warnings.addAll(inputWarnings);
    List<Point> first = Snapshot.positionsOf(solver.job().system());
    var dogleg = new Dogleg(at(first), this::at);
    Optional<Ending> ending = ending(first);
    while (ending.isEmpty()) {
      if (!dogleg.step()) {
        throw new IllegalStateException("The optimiser of the geometry found no direction.");
      }
      ending = ending(first);
    }
    Result last = Objects.requireNonNull(result);
    Snapshot end = Snapshot.of(last);
    Ending verdict = ending.get() == Ending.CONVERGED ? verified(end) : ending.get();
    warn(verdict, end, first);
    ObjectNode course =
        Json.object()
            .put("converged", verdict == Ending.CONVERGED)
            .put("stopped_by", verdict.name().toLowerCase(Locale.ROOT))
            .put("geometries", snapshots.size())
            .put("largest_force", end.forces().largest())
            .put("max_force", maxForce(end))
            .put("distance_error", Json.numberOrNull(gapError))
            .put("seconds", Math.round(seconds()));
    return new Relaxation(
        new Outcome(last, warnings, title).add("optimization", Json.map(course)),
        verdict,
        gapError);
  }

  /**
   * The last rough geometry is solved again in full before the optimiser sees it. Over the short
   * step that follows, it would take the gap between rough and full forces for a curvature.
   */
  private Snapshot at(List<Point> positions) {
    Optional<Snapshot> next =
        Optional.ofNullable(recorded.poll()).filter(old -> old.isAt(positions));
    next.ifPresentOrElse(snapshots::add, recorded::clear);
    Snapshot snapshot = next.orElseGet(() -> solve(positions));
    boolean repeats = !recorded.isEmpty() && recorded.peek().isAt(positions);
    boolean close =
        snapshot.forces().largest() < Math.max(ROUGH_FORCE, ROUGH_ERRORS * snapshot.forceError());
    boolean late = secondsLeft() < (1 - ROUGH_SHARE) * solver.job().timeLimit().orElse(0.0);
    if (rough && (close || late || repeats) && !solver.isCancelled()) {
      rough = false;
      return at(positions);
    }
    return snapshot;
  }

  private Snapshot solve(List<Point> positions) {
    try {
      resultIsRough = rough;
      result = solver.solve(rough ? roughJob : fullJob(), positions);
      Snapshot snapshot = Snapshot.of(result);
      solved++;
      fullRank = rough ? 0 : Math.max(fullRank, result.training().rank());
      snapshots.add(snapshot);
      trajectory.with(snapshots).save(solver.folder());
      LOG.info(
          "{}  rank {}  {} s",
          snapshot.describe(snapshots.size()),
          result.training().rank(),
          Math.round(seconds()));
      return snapshot;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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

  private double seconds() {
    return (System.nanoTime() - start) * 1e-9;
  }

  private double secondsLeft() {
    return solver.job().timeLimit().orElse(Double.POSITIVE_INFINITY) - seconds();
  }

  private double maxForce(Snapshot snapshot) {
    return trajectory.maxForce().orElse(Math.max(MAX_FORCE, LOST_IN_ERROR * snapshot.forceError()));
  }

  /** A geometry that is only replayed ends nothing, since it has no wavefunction. */
  private Optional<Ending> ending(List<Point> first) {
    if (result == null) {
      return Optional.empty();
    }
    Snapshot last = Snapshot.of(result);
    if (solver.isCancelled()) {
      return Optional.of(Ending.CANCELLED);
    }
    if (gap(last.positions()) > gap(first) + ESCAPE) {
      return Optional.of(Ending.FALLS_APART);
    }
    if (!resultIsRough && last.forces().largest() <= maxForce(last)) {
      return Optional.of(Ending.CONVERGED);
    }
    if (secondsLeft() <= 0) {
      return Optional.of(Ending.TIME_LIMIT);
    }
    return solved >= mostGeometries ? Optional.of(Ending.GEOMETRIES) : Optional.empty();
  }

  private static double gap(List<Point> positions) {
    return WidestGap.of(positions).map(WidestGap::width).orElse(0.0);
  }

  /**
   * Forces also vanish between parts that have separated. So the widest gap is pulled open, and
   * must pull back.
   */
  private Ending verified(Snapshot end) {
    Optional<WidestGap> widest = WidestGap.of(end.positions());
    if (widest.isPresent()) {
      WidestGap gap = widest.get();
      LOG.info("Pulling at the widest gap, to see whether the molecule holds together");
      List<Point> pulled = gap.widened(end.positions(), PULL);
      Snapshot probe = Snapshot.of(solver.probe(roughJob, pulled));
      if (!holds(gap, probe)) {
        probe = Snapshot.of(solver.probe(fullJob(), pulled));
      }
      if (solver.isCancelled()) {
        return Ending.CANCELLED;
      }
      if (!holds(gap, probe)) {
        boolean mayHold =
            gap.attraction(probe.forces()) > WEAKEST_BOND && probe.forceError() > WEAKEST_BOND;
        return mayHold ? Ending.UNVERIFIED : Ending.FALLS_APART;
      }
      double stiffness = gap.attraction(probe.forces()) / PULL;
      gapError =
          end.forces().estimatedError().stream()
              .map(error -> (error + end.forces().largest()) / stiffness)
              .findFirst();
    }
    return end.forces().estimatedError().isPresent() ? Ending.CONVERGED : Ending.UNVERIFIED;
  }

  private static boolean holds(WidestGap gap, Snapshot pulled) {
    return gap.attraction(pulled.forces()) > WEAKEST_BOND + pulled.forceError();
  }

  private void warn(Ending ending, Snapshot end, List<Point> first) {
    if (ending == Ending.FALLS_APART) {
      WidestGap gap = WidestGap.of(end.positions()).orElseThrow();
      warnings.add(
          Text.format(
              "The molecule falls apart, or is held too weakly to tell: it is unbound across the %.2f bohr between nuclei %d and %d, where no bond pulls it back. This geometry is no equilibrium. If you expect a bond, start closer.",
              gap.width(), gap.near() + 1, gap.far() + 1));
    } else if (ending == Ending.UNVERIFIED) {
      warnings.add(
          "The forces are small, but their error is unknown, or too large to show that this is an equilibrium. Raise the rank or the time limit.");
    } else if (ending != Ending.CONVERGED) {
      warnings.add(
          Text.format(
              "The geometry has not converged: its largest force is %.1e hartree/bohr. With --out, a search can be resumed.",
              end.forces().largest()));
    } else {
      if (end.forceError() > maxForce(end) && trajectory.maxForce().isPresent()) {
        warnings.add(
            Text.format(
                "The forces' estimated error, %.1e, exceeds --max-force. A higher rank or time limit lowers it.",
                end.forceError()));
      }
      if (looksSymmetric(first)) {
        warnings.add(
            "The first geometry looks symmetric, and the search keeps a symmetry, so this may be a saddle point. To check, start again from an uneven geometry.");
      }
    }
  }

  /**
   * Returns whether three or more nuclei have two equal distances, or span fewer dimensions than
   * they could.
   */
  private boolean looksSymmetric(List<Point> positions) {
    double[] distances =
        IntStream.range(0, positions.size())
            .boxed()
            .flatMapToDouble(
                k ->
                    positions.stream()
                        .limit(k)
                        .mapToDouble(other -> other.minus(positions.get(k)).length()))
            .sorted()
            .toArray();
    List<Point> spanning = new ArrayList<>();
    for (Point position : positions) {
      Point rest =
          spanning.stream()
              .reduce(
                  position.minus(positions.get(0)),
                  (vector, unit) -> vector.minus(unit.times(vector.dot(unit))));
      if (rest.length() > SYMMETRIC) {
        spanning.add(rest.times(1 / rest.length()));
      }
    }
    return spanning.size() < Math.min(positions.size() - 1, solver.job().system().dimensions())
        || IntStream.range(1, distances.length)
            .anyMatch(k -> distances[k] - distances[k - 1] < SYMMETRIC);
  }
}
