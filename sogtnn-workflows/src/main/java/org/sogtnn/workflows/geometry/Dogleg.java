package org.sogtnn.workflows.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ddogleg.optimization.FactoryOptimization;
import org.ddogleg.optimization.UnconstrainedMinimization;
import org.ddogleg.optimization.functions.FunctionNtoN;
import org.ddogleg.optimization.functions.FunctionNtoS;
import org.ddogleg.optimization.trustregion.ConfigTrustRegion;
import org.sogtnn.api.Point;

/**
 * Moves nuclei downhill, by DDogleg's trust-region method with a BFGS Hessian. That needs one
 * geometry a step.
 *
 * <p>Near the minimum, the energies of two geometries differ by far less than their errors, while
 * their forces still tell them apart. So the optimiser is given the work that the forces do, unless
 * the energies clearly say otherwise.
 */
final class Dogleg {
  /**
   * The optimiser's first Hessian is 1, so coordinates are scaled to a usual bond's curvature, in
   * hartree per square bohr.
   */
  private static final double SCALE = Math.sqrt(0.5);

  /** The first and the largest length of a step, in bohr. */
  private static final double FIRST_STEP = 0.3;

  private static final double LARGEST_STEP = 0.6;

  /** Energies are believed where they differ from the work by this many times their errors. */
  private static final double CLEARLY = 2;

  /**
   * After this many steps in a row went uphill, the forces at the best geometry are in doubt, and
   * the search begins anew.
   */
  private static final int MOST_REFUSALS = 2;

  private final Function<List<Point>, Snapshot> solve;
  private final int size;
  private UnconstrainedMinimization optimiser;
  private Snapshot best;
  private double bestCost;
  private Snapshot latest;
  private double latestCost;
  private int refusals;

  /** Takes the solved start, and the means to solve other geometries. */
  Dogleg(Snapshot start, Function<List<Point>, Snapshot> solve) {
    this.solve = solve;
    size = 3 * start.positions().size();
    best = start;
    latest = start;
    optimiser = begin();
  }

  private UnconstrainedMinimization begin() {
    var config = new ConfigTrustRegion();
    config.regionInitial = FIRST_STEP * SCALE;
    config.regionMaximum = LARGEST_STEP * SCALE;
    UnconstrainedMinimization fresh = FactoryOptimization.doglegBFGS(config);
    fresh.setFunction(new Cost(), new Gradient(), -Double.MAX_VALUE);
    fresh.initialize(flat(best.positions(), SCALE), 0, 0);
    return fresh;
  }

  /** Tries one further geometry. Returns false if the forces give no direction. */
  boolean step() {
    Snapshot before = latest;
    boolean ended = optimiser.iterate();
    refusals = latestCost < bestCost ? 0 : refusals + 1;
    boolean restarts = ended || refusals >= MOST_REFUSALS;
    if (latestCost < bestCost || restarts) {
      best = latest;
      bestCost = latestCost;
    }
    if (restarts) {
      refusals = 0;
      optimiser = begin();
    }
    return !(ended && latest.equals(before));
  }

  private static double[] flat(List<Point> points, double factor) {
    return points.stream()
        .flatMapToDouble(
            point -> IntStream.range(0, 3).mapToDouble(axis -> factor * point.get(axis)))
        .toArray();
  }

  private final class Cost implements FunctionNtoS {
    @Override
    public int getNumOfInputsN() {
      return size;
    }

    @Override
    public double process(double[] scaled) {
      if (Arrays.equals(scaled, 0, size, flat(best.positions(), SCALE), 0, size)) {
        return bestCost;
      }
      latest =
          solve.apply(
              IntStream.range(0, size / 3)
                  .mapToObj(
                      k -> Point.of(Arrays.copyOfRange(scaled, 3 * k, 3 * k + 3)).times(1 / SCALE))
                  .toList());
      double byForces = -best.workTo(latest);
      double byEnergies = latest.energy() - best.energy();
      double doubt =
          best.energyError().orElse(Double.POSITIVE_INFINITY)
              + latest.energyError().orElse(Double.POSITIVE_INFINITY);
      latestCost =
          bestCost + (Math.abs(byEnergies - byForces) > CLEARLY * doubt ? byEnergies : byForces);
      return latestCost;
    }
  }

  /** The optimiser asks only at the best geometry. */
  private final class Gradient implements FunctionNtoN {
    @Override
    public int getN() {
      return size;
    }

    @Override
    public void process(double[] scaled, double[] gradient) {
      System.arraycopy(flat(best.forces().onNuclei(), -1 / SCALE), 0, gradient, 0, size);
    }
  }
}
