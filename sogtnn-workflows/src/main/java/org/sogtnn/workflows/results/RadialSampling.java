package org.sogtnn.workflows.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.workflows.results.Outcome.Curve;

/**
 * Chooses the radii of a radial distribution so that the trapezoid rule counts its electrons. The
 * first radii lie closest together near the nuclei. More are added only where the values show a
 * need: further out while the tail holds electrons, and then between those radii where the rule
 * errs most. Against a deadline the radii are taken from coarse to fine, as many as fit.
 */
final class RadialSampling {
  /** Enough radii for a smooth plot of an atom's shells. */
  private static final int FIRST_RADII = 81;

  /** Each radius costs a pass over all pairs of terms. */
  private static final int MOST_RADII = 200;

  /**
   * In one dimension a radius costs only two values of the density. More are also needed there,
   * since no average over a sphere smooths the cusps.
   */
  private static final int MOST_RADII_ON_A_LINE = 400;

  /** The relative error in the electron count at which sampling stops. */
  private static final double TOLERANCE = 1e-3;

  /** Radii are added in batches, since a wavefunction shares work among those of one call. */
  private static final int BATCH = 8;

  /** The ratio of successive steps into the tail. */
  private static final double GROWTH = 1.1;

  /** Fewer radii than this give no usable curve. */
  private static final int FEWEST_RADII = 12;

  /** The share of the time left that the radii may take. The rest is for plots and a cube. */
  private static final double TIME_SHARE = 0.7;

  private final Result result;
  private final Deadline deadline;
  private final double secondsToSpare;
  private final SortedMap<Double, Double> samples = new TreeMap<>();
  private double secondsPerRadius;
  private boolean inTime = true;

  RadialSampling(Result result, Deadline deadline) {
    this.result = result;
    this.deadline = deadline;
    secondsToSpare = (1 - TIME_SHARE) * deadline.secondsLeft();
  }

  /** Returns whether all the radii that were wanted have been sampled. */
  boolean wasInTime() {
    return inTime;
  }

  /**
   * Returns the distribution, given a first guess at the radius that holds it. The curve is empty
   * if there was time for too few radii.
   */
  Curve curve(double extent) {
    QuantumSystem system = result.system();
    GradedGrid grid = GradedGrid.of(result, Point::length);
    double outermost = grid.peaks().stream().mapToDouble(GradedGrid.Peak::position).max().orElse(0);
    int most = system.dimensions() == 1 ? MOST_RADII_ON_A_LINE : MOST_RADII;
    double[] radii = grid.points(0, extent, FIRST_RADII);
    Curve curve;
    do {
      sample(radii);
      if (!inTime && samples.size() < FEWEST_RADII) {
        return Curve.EMPTY;
      }
      curve =
          new Curve(
              samples.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
              samples.values().stream().mapToDouble(Double::doubleValue).toArray());
      radii =
          cutsOffTail(curve, outermost, system.positions())
              ? furtherOut(curve.x())
              : midpoints(curve, system.positions());
    } while (inTime && radii.length > 0 && samples.size() + radii.length <= most);
    return curve;
  }

  private void sample(double[] radii) {
    if (deadline.equals(Deadline.NONE)) {
      record(radii, result.wavefunction().radialDistribution(radii));
      return;
    }
    // After both ends come every 64th radius, every 32nd and so on.
    double[] order =
        IntStream.range(0, radii.length)
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    k -> -Integer.numberOfTrailingZeros(k % Math.max(1, radii.length - 1))))
            .mapToDouble(k -> radii[k])
            .toArray();
    for (int done = 0; inTime && done < order.length; ) {
      // Each call is timed, and the next is at most twice as large as all before it together.
      double left = deadline.secondsLeft();
      double affordable =
          samples.size() < FEWEST_RADII ? FEWEST_RADII : (left - secondsToSpare) / secondsPerRadius;
      int count = (int) Math.min(affordable, Math.min(order.length - done, 2 * samples.size() + 4));
      double[] batch = Arrays.stream(order, done, done + Math.max(0, count)).sorted().toArray();
      Optional<double[]> values =
          count < 1
              ? Optional.empty()
              : deadline.attempt(() -> result.wavefunction().radialDistribution(batch));
      values.ifPresent(found -> record(batch, found));
      inTime = values.isPresent();
      secondsPerRadius = (left - deadline.secondsLeft()) / count;
      done += count;
    }
  }

  private void record(double[] radii, double[] values) {
    IntStream.range(0, radii.length).forEach(k -> samples.put(radii[k], values[k]));
  }

  /**
   * Returns whether too many electrons may lie beyond the last radius. The tail's decay length is
   * less than its distance from the outermost nucleus, so its height times that distance bounds
   * them. The last two heights are read, in case one lies on a node.
   */
  private static boolean cutsOffTail(Curve curve, double outermost, int electrons) {
    int last = curve.x().length - 1;
    double height = Math.max(curve.y()[last], curve.y()[last - 1]);
    return height * (curve.x()[last] - outermost) > TOLERANCE * electrons;
  }

  private static double[] furtherOut(double[] r) {
    double radius = r[r.length - 1];
    double step = radius - r[r.length - 2];
    double[] further = new double[BATCH];
    for (int k = 0; k < BATCH; k++) {
      step *= GROWTH;
      radius += step;
      further[k] = radius;
    }
    return further;
  }

  /** Returns the middles of the intervals that add most to the miscount, if that is too large. */
  private static double[] midpoints(Curve curve, int electrons) {
    double[] r = curve.x();
    double excess = curve.integral() - electrons;
    double[] errors =
        IntStream.range(0, r.length - 1)
            .mapToDouble(k -> trapezoidError(curve, k, Math.signum(excess)))
            .toArray();
    // If the trapezoid rule explains little of the miscount, more radii will not help.
    boolean mendable = Arrays.stream(errors).sum() > TOLERANCE * electrons / 2;
    if (Math.abs(excess) <= TOLERANCE * electrons || !mendable) {
      return new double[0];
    }
    return IntStream.range(0, errors.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -errors[k]))
        .limit(BATCH)
        .mapToDouble(k -> (r[k] + r[k + 1]) / 2)
        .sorted()
        .toArray();
  }

  /**
   * Returns the error h³f″/12 of the interval that starts at point k, if it has the given sign. The
   * worse end counts, since a cusp at the other end would hide the curvature beside it.
   */
  private static double trapezoidError(Curve curve, int k, double sign) {
    double worse = Math.max(sign * curvature(curve, k), sign * curvature(curve, k + 1));
    return Math.pow(curve.x()[k + 1] - curve.x()[k], 3) * Math.max(0, worse) / 12;
  }

  private static double curvature(Curve curve, int point) {
    double[] r = curve.x();
    double[] f = curve.y();
    int k = Math.max(1, Math.min(r.length - 2, point));
    double before = (f[k] - f[k - 1]) / (r[k] - r[k - 1]);
    double after = (f[k + 1] - f[k]) / (r[k + 1] - r[k]);
    return 2 * (after - before) / (r[k + 1] - r[k - 1]);
  }
}
