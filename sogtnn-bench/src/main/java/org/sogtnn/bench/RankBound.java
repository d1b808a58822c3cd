package org.sogtnn.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.sogtnn.api.Job;
import org.sogtnn.api.Point;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Result;
import org.sogtnn.api.Solver;
import org.sogtnn.api.Wavefunction;

/**
 * The least error that a helium wavefunction of a given Schmidt rank can have. It is at least the
 * weight beyond that many natural orbitals (Eckart and Young) times the gap to the next state
 * (Eckart). The orbitals come from a correlated solution, one angular momentum at a time.
 */
final class RankBound {
  /** The exact energies of helium's ground state and of its next state, 2 ³S. */
  private static final double GROUND = -2.903724377034;

  private static final double NEXT = -2.175229378237;

  /** Gauss points in radius and angle. They give far more orbitals than the largest rank listed. */
  private static final int RADII = 72;

  private static final int ANGLES = 24;

  /** Helium's density is negligible beyond this radius, in bohr. */
  private static final double REACH = 11;

  private RankBound() {}

  static Table measure() {
    Result helium = Solver.load().solve(Job.of(QuantumSystem.atom("He")).ansatz("correlated"));
    double[] weights = occupations(helium.wavefunction());
    var table =
        new Table(
            ("The natural orbitals of a helium wavefunction whose energy is %s hartree above"
                    + " the exact one. The gap to the next state is %s hartree.")
                .formatted(
                    Table.scientific(helium.energy() - GROUND), Table.fixed(NEXT - GROUND, 3)),
            "Rank | Weight beyond it | Least error (hartree) | Relative");
    for (int rank : new int[] {1, 14, 30, 60, 120}) {
      double beyond = Arrays.stream(weights, 0, weights.length - rank).sum();
      table.add(
          rank,
          Table.scientific(beyond),
          Table.scientific(beyond * (NEXT - GROUND)),
          Table.scientific(beyond * (GROUND - NEXT) / GROUND));
    }
    return table;
  }

  /** Returns the squared Schmidt coefficients in ascending order, each with its multiplicity. */
  static double[] occupations(Wavefunction psi) {
    GaussIntegrator radial = new GaussIntegratorFactory().legendre(RADII, 0, Math.sqrt(REACH));
    GaussIntegrator angular = new GaussIntegratorFactory().legendre(ANGLES);
    double[][][] waves = new double[ANGLES][RADII][RADII];
    IntStream.range(0, RADII * RADII)
        .parallel()
        .filter(k -> k / RADII >= k % RADII)
        .forEach(k -> addPartialWaves(waves, psi, radial, angular, k / RADII, k % RADII));
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int l = 0; l < ANGLES; l++) {
      var wave = new SingularValueDecomposition(MatrixUtils.createRealMatrix(waves[l]));
      for (double value : wave.getSingularValues()) {
        DoubleStream.generate(() -> value * value).limit(2L * l + 1).forEach(weights);
      }
    }
    return weights.build().sorted().toArray();
  }

  /**
   * Fills element (i, j) of each partial wave ψ_l(r_i, r_j) = 2π ∫ ψ P_l(cos θ) d(cos θ), where θ
   * is the angle between the electrons. Each radius is the square of a Gauss node. The weights are
   * included so that the singular values of {@code waves[l]} are the Schmidt coefficients.
   */
  private static void addPartialWaves(
      double[][][] waves,
      Wavefunction psi,
      GaussIntegrator radial,
      GaussIntegrator angular,
      int i,
      int j) {
    double first = Math.pow(radial.getPoint(i), 2);
    double second = Math.pow(radial.getPoint(j), 2);
    double measure = rootWeight(radial, i) * rootWeight(radial, j);
    for (int k = 0; k < ANGLES; k++) {
      double cosine = angular.getPoint(k);
      var direction = new Point(Math.sqrt(1 - cosine * cosine), 0, cosine);
      double value = psi.amplitude(List.of(new Point(0, 0, first), direction.times(second)));
      double legendre = 1;
      double before = 0;
      for (int l = 0; l < ANGLES; l++) {
        waves[l][i][j] += 2 * Math.PI * angular.getWeight(k) * legendre * value * measure;
        waves[l][j][i] = waves[l][i][j];
        double next = ((2 * l + 1) * cosine * legendre - l * before) / (l + 1);
        before = legendre;
        legendre = next;
      }
    }
  }

  /** Returns the square root of a node's weight r² dr, where r = t² and so dr = 2t dt. */
  private static double rootWeight(GaussIntegrator radial, int node) {
    double t = radial.getPoint(node);
    return t * t * Math.sqrt(2 * t * radial.getWeight(node));
  }
}
