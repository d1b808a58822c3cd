package org.sogtnn.workflows.geometry;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;

/**
 * Proposes the next geometry from all that were solved: a Newton step within a trust radius, on a
 * model Hessian that the forces correct by BFGS updates. It keeps no state, so a saved search goes
 * on from its record alone.
 */
final class QuasiNewton {
  /** The first and the largest trust radius, in bohr. */
  static final double FIRST_STEP = 0.3;

  private static final double LARGEST_STEP = 0.8;

  /** The model's springs resist a motion across them with this share of their stiffness. */
  private static final double BENDING = 0.1;

  /**
   * The model's stiffness of whatever holds the whole molecule in place, in hartree per square
   * bohr.
   */
  private static final double CONFINEMENT = 0.05;

  /** One update leaves at least this share of the curvature along its step. */
  private static final double DAMPING = 0.1;

  /**
   * Energies are believed where they differ from the forces' work by this many times their errors.
   */
  private static final double CLEARLY = 2;

  /** A move from one solved geometry to another. */
  private record Step(Snapshot from, Snapshot to) {
    RealVector motion() {
      return Motions.vector(to.positions()).subtract(Motions.vector(from.positions()));
    }

    /**
     * Returns the fall in energy. Near the minimum, two energies differ by far less than their
     * errors, while the forces still tell them apart. So this is the work that the forces do, by
     * the trapezoid rule, unless the energies clearly say otherwise.
     */
    double gain() {
      double work = -from.gradient().add(to.gradient()).dotProduct(motion()) / 2;
      double fall = from.energy() - to.energy();
      double doubt =
          from.energyError().orElse(Double.POSITIVE_INFINITY)
              + to.energyError().orElse(Double.POSITIVE_INFINITY);
      return Math.abs(fall - work) > CLEARLY * doubt ? fall : work;
    }
  }

  private QuasiNewton() {}

  /** Returns the positions to solve next. */
  static List<Point> next(QuantumSystem system, List<Snapshot> solved) {
    Snapshot best = solved.get(0);
    double radius = FIRST_STEP;
    List<Step> steps = new ArrayList<>();
    for (Snapshot snapshot : solved) {
      var step = new Step(best, snapshot);
      double length = step.motion().getNorm();
      if (snapshot.series() != best.series() || length == 0) {
        best = snapshot;
        radius = FIRST_STEP;
        continue;
      }
      steps.add(step);
      if (step.gain() > 0) {
        best = snapshot;
        radius = Math.min(LARGEST_STEP, Math.max(radius, 2 * length));
      } else {
        radius = length / 2;
      }
    }
    List<RealVector> motions = Motions.internal(system, best.positions());
    if (motions.isEmpty()) {
      return best.positions();
    }
    RealMatrix hessian = model(system, best.positions());
    for (Step step : steps) {
      hessian = updated(hessian, step);
    }
    RealMatrix basis = Motions.rows(motions);
    RealVector step =
        newton(
            basis.multiply(hessian).multiply(basis.transpose()),
            basis.operate(best.gradient()),
            radius);
    return Motions.moved(best.positions(), basis.preMultiply(step));
  }

  /**
   * Returns the Hessian of a spring between each two nuclei, of stiffness √(Z₁Z₂)/r³. The power is
   * that of Badger's rule, and most bonds of light atoms lie within a factor of two of it.
   */
  private static RealMatrix model(QuantumSystem system, List<Point> positions) {
    RealMatrix hessian =
        MatrixUtils.createRealIdentityMatrix(3 * positions.size())
            .scalarMultiply(Motions.isAlone(system) ? 0 : CONFINEMENT);
    for (int k = 0; k < positions.size(); k++) {
      for (int l = 0; l < k; l++) {
        Point bond = positions.get(k).minus(positions.get(l));
        double r = bond.length();
        double stiffness =
            Math.sqrt(system.nuclei().get(k).charge() * system.nuclei().get(l).charge())
                / (r * r * r);
        for (int a = 0; a < 3; a++) {
          for (int b = 0; b < 3; b++) {
            double entry =
                stiffness * (bond.get(a) * bond.get(b) / (r * r) + (a == b ? BENDING : 0));
            hessian.addToEntry(3 * k + a, 3 * k + b, entry);
            hessian.addToEntry(3 * l + a, 3 * l + b, entry);
            hessian.addToEntry(3 * k + a, 3 * l + b, -entry);
            hessian.addToEntry(3 * l + a, 3 * k + b, -entry);
          }
        }
      }
    }
    return hessian;
  }

  /**
   * Returns B + yyᵀ/(s·y) - (Bs)(Bs)ᵀ/(s·Bs), for the step s and the change y of the gradient.
   * Where the true curvature s·y is small or negative, y is mixed with Bs, as Powell proposed. B
   * then stays positive, but becomes so soft along s that the next steps reach the trust radius.
   */
  private static RealMatrix updated(RealMatrix hessian, Step step) {
    RealVector s = step.motion();
    RealVector y = step.to.gradient().subtract(step.from.gradient());
    RealVector bs = hessian.operate(s);
    double expected = s.dotProduct(bs);
    if (s.dotProduct(y) < DAMPING * expected) {
      double share = (1 - DAMPING) * expected / (expected - s.dotProduct(y));
      y = y.combine(share, 1 - share, bs);
    }
    return hessian
        .add(y.outerProduct(y).scalarMultiply(1 / s.dotProduct(y)))
        .subtract(bs.outerProduct(bs).scalarMultiply(1 / expected));
  }

  /** Returns -(B + λ)⁻¹g, with the least λ ≥ 0 for which that lies within the radius. */
  private static RealVector newton(RealMatrix hessian, RealVector gradient, double radius) {
    if (gradient.getNorm() == 0) {
      return gradient;
    }
    EigenDecomposition modes = Motions.modes(hessian);
    RealVector slopes = modes.getVT().operate(gradient);
    RealVector curvatures = new ArrayRealVector(modes.getRealEigenvalues()).map(Math::abs);
    double low = 0;
    double high = gradient.getNorm() / radius;
    for (int halvings = 0; halvings < 50; halvings++) {
      double shift = (low + high) / 2;
      if (slopes.ebeDivide(curvatures.mapAdd(shift)).getNorm() > radius) {
        low = shift;
      } else {
        high = shift;
      }
    }
    return modes.getV().operate(slopes.ebeDivide(curvatures.mapAdd(high))).mapMultiply(-1);
  }
}
