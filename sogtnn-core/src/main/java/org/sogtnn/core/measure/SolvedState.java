package org.sogtnn.core.measure;

import java.util.Optional;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Wavefunction;

/** A wavefunction that also gives its distributions of distances, by default from its density. */
public interface SolvedState extends Wavefunction {
  /** Returns the system, in the frame that the ansatz was given. */
  QuantumSystem system();

  /** Returns the electrons per unit distance from a centre, at each radius. */
  default double[] distancesFrom(Point centre, double[] radii) {
    return Shells.distribution(system(), centre, radii, this::density);
  }

  /** Returns the pairs of moving particles per unit separation, if the ansatz can give them. */
  default Optional<double[]> separations(double[] radii) {
    return Optional.empty();
  }

  @Override
  default double[] radialDistribution(double[] radii) {
    return distancesFrom(Point.ORIGIN, radii);
  }
}
