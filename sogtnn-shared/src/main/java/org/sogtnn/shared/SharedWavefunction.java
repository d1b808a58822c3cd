package org.sogtnn.shared;

import static org.sogtnn.shared.ci.Determinants.DOWN;
import static org.sogtnn.shared.ci.Determinants.UP;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.sogtnn.api.OrbitalHamiltonian;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.SolvedState;
import org.sogtnn.shared.ci.Determinants;
import org.sogtnn.shared.ci.OrbitalSet;
import org.sogtnn.shared.grid.NodeDensity;
import org.sogtnn.shared.orbital.Orbitals;
import org.sogtnn.spi.Workers;

/**
 * A solved sum of determinants.
 *
 * @param coefficients of each determinant
 * @param occupations of the natural orbitals, falling
 */
record SharedWavefunction(
    QuantumSystem system,
    Orbitals orbitals,
    Determinants determinants,
    double[] coefficients,
    NodeDensity density,
    double[] occupations,
    OrbitalHamiltonian hamiltonian,
    Workers workers)
    implements SolvedState {
  /** The points whose density is one matrix product. */
  private static final int BATCH = 256;

  @Override
  public double amplitude(List<Point> electrons) {
    double[][] values =
        electrons.stream()
            .map(r -> orbitals.grid().valuesAt(r, orbitals.parities(), orbitals.coefficients()))
            .toArray(double[][]::new);
    double[] up = minors(UP, values, 0);
    double[] down = minors(DOWN, values, system.spinUp());
    double sum = 0;
    for (int k = 0; k < coefficients.length; k++) {
      sum +=
          coefficients[k]
              * up[determinants.stringIndex(UP, k)]
              * down[determinants.stringIndex(DOWN, k)];
    }
    return sum;
  }

  @Override
  public double[] amplitudes(List<List<Point>> configurations) {
    return workers.inBatches(
        configurations, 16, batch -> batch.stream().mapToDouble(this::amplitude).toArray());
  }

  /** Returns each string's normalised determinant, for the electrons from the first given on. */
  private double[] minors(int spin, double[][] values, int first) {
    return determinants.strings(spin).stream()
        .mapToDouble(string -> minor(string, values, first))
        .toArray();
  }

  /** Takes the values as [electron][orbital]. */
  static double minor(OrbitalSet string, double[][] values, int first) {
    int[] filled = string.toArray();
    if (filled.length == 0) {
      return 1;
    }
    double[][] matrix =
        Matrices.of(filled.length, filled.length, (i, k) -> values[first + i][filled[k]]);
    return new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_VALUE)
            .getDeterminant()
        / Math.sqrt(CombinatoricsUtils.factorialDouble(filled.length));
  }

  @Override
  public Optional<double[]> naturalOccupations() {
    return Optional.of(occupations.clone());
  }

  @Override
  public Optional<OrbitalHamiltonian> orbitalHamiltonian() {
    return Optional.of(hamiltonian);
  }

  @Override
  public double[] density(List<Point> points) {
    return workers.inBatches(points, BATCH, density::at);
  }
}
