package org.sogtnn.core.guess;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Bohr's model in any radial potential W: a particle of mass m in shell n has the radius r at which
 * n²/2mr² + W(r) is lowest. In fewer than three dimensions n becomes n - ½.
 */
final class RadialModel {
  /** The radii that are tried, in bohr. Steps of 6% are fine enough for a rough size. */
  private static final double[] RADII =
      DoubleStream.iterate(1e-7, r -> r < 1e5, r -> r * 1.06).toArray();

  /**
   * A state that the model leaves unbound is taken to be this many times as wide as the potential.
   */
  private static final double DIFFUSE = 4;

  /** A radius, with the kinetic and the potential energy there. */
  record Level(double radius, double kinetic, double potential) {
    double energy() {
      return kinetic + potential;
    }
  }

  private RadialModel() {}

  /** Returns a function's values at the radii that are tried. */
  static double[] table(DoubleUnaryOperator function) {
    return Arrays.stream(RADII).map(function).toArray();
  }

  /** Returns whether the potential draws a particle inside the least radius that is tried. */
  static boolean collapses(double stiffness, double[] potential) {
    return potential[1] - potential[0]
        > stiffness / (RADII[0] * RADII[0]) - stiffness / (RADII[1] * RADII[1]);
  }

  /** Returns n²/2m. */
  static double stiffness(int shell, int dimensions, double inverseMass) {
    return 0.5 * inverseMass * Math.pow(dimensions == 3 ? shell : shell - 0.5, 2);
  }

  /** Returns the lowest minimum that a higher potential farther out keeps in, given n²/2m. */
  static Optional<Level> bound(double stiffness, double[] potential) {
    return bound(stiffness, potential, false);
  }

  /** Returns that minimum, or if asked the innermost such one. */
  static Optional<Level> bound(double stiffness, double[] potential, boolean innermost) {
    double[] energies = new double[RADII.length];
    Arrays.setAll(energies, k -> stiffness / (RADII[k] * RADII[k]) + potential[k]);
    int best = -1;
    double barrier = potential[RADII.length - 1];
    for (int k = RADII.length - 2; k > 0; k--) {
      boolean isMinimum =
          energies[k] < energies[k - 1] && energies[k] <= energies[k + 1] && energies[k] < barrier;
      best = isMinimum && (best < 0 || innermost || energies[k] < energies[best]) ? k : best;
      barrier = Math.max(barrier, potential[k]);
    }
    return best < 0
        ? Optional.empty()
        : Optional.of(new Level(RADII[best], energies[best] - potential[best], potential[best]));
  }

  /**
   * Returns a weakly bound level for a potential in which the model finds none, though quantum
   * mechanics may. The potential's range is where r² times its depth first peaks.
   */
  static Level diffuse(double stiffness, double[] potential, double otherRange) {
    double rim = potential[RADII.length - 1];
    double range = otherRange;
    double strongest = 0;
    for (int k = 0; k < RADII.length - 1; k++) {
      double strength = RADII[k] * RADII[k] * (rim - potential[k]);
      if (strength < strongest / 2) {
        break;
      }
      range = strength > strongest ? RADII[k] : range;
      strongest = Math.max(strongest, strength);
    }
    double radius = DIFFUSE * Math.min(range, 100 * otherRange);
    double kinetic = stiffness / (radius * radius);
    int beyond = Math.min(RADII.length - 1, Math.abs(Arrays.binarySearch(RADII, DIFFUSE * radius)));
    return new Level(radius, kinetic, potential[beyond] - 2 * kinetic);
  }
}
