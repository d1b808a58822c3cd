package org.sogtnn.shared;

import java.util.function.UnaryOperator;
import org.sogtnn.api.Point;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.shared.ci.DensityMatrices;
import org.sogtnn.shared.grid.AxisProduct;
import org.sogtnn.shared.grid.Grid;
import org.sogtnn.shared.orbital.GridHamiltonian;
import org.sogtnn.shared.orbital.NaturalOrbitals;
import org.sogtnn.shared.orbital.OrbitalIntegrals;
import org.sogtnn.shared.orbital.OrbitalMetric;
import org.sogtnn.shared.orbital.Orbitals;
import org.sogtnn.shared.orbital.Samples;

/**
 * The energy's gradient in a basis that spans the orbitals' own and has a third more functions on
 * each axis. It shows what the grid lacks.
 *
 * @param orbitals the orbitals in that basis
 * @param gradient the derivative by each, at fixed density matrices
 */
record FinerBasis(Orbitals orbitals, Orbitals gradient) {
  /** What Newton's step on the orbitals would gain, on their own grid and in the finer basis. */
  record Promises(double own, double finer) {}

  static FinerBasis of(Setting setting, Multiconfiguration state, DensityMatrices densities) {
    GridHamiltonian hamiltonian = setting.grids().refined(state.size());
    Orbitals orbitals = state.orbitals().on(hamiltonian.grid());
    var integrals =
        new OrbitalIntegrals(hamiltonian, orbitals, new OrbitalIntegrals.Storage(false));
    return new FinerBasis(orbitals, integrals.gradient(densities));
  }

  Promises promises(Setting setting, Multiconfiguration state, DensityMatrices densities) {
    NaturalOrbitals natural = NaturalOrbitals.of(orbitals, densities.oneBody());
    Orbitals turned = gradient.outside(orbitals).mixed(natural.rotation());
    double mass = setting.grids().inverseMass();
    double fine =
        new OrbitalMetric(orbitals.mixed(natural.rotation()), natural.occupations(), mass)
            .promise(turned);
    double coarse =
        new OrbitalMetric(state.orbitals().mixed(natural.rotation()), natural.occupations(), mass)
            .promise(turned.on(state.orbitals().grid()));
    return new Promises(coarse, fine);
  }

  /**
   * Returns the rate at which the energy changes as the orbitals flow along a field w that has the
   * grid's mirrors. That changes φ by -(w·∇φ + φ div w / 2), and so the energy by ∫ w·(φ∇g -
   * g∇φ)/2, where g is the gradient.
   */
  double changeAlong(UnaryOperator<Point> flow) {
    Grid grid = orbitals.grid();
    double sum = 0;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      int along = axis;
      double[] speed = grid.tabulate(point -> flow.apply(point).get(along));
      for (int parity : grid.parities()) {
        AxisProduct derivative = grid.derivative(axis, parity);
        for (int p : orbitals.indicesOf(parity)) {
          double[] phi = orbitals.coefficients()[p];
          double[] g = gradient.coefficients()[p];
          sum +=
              Matrices.dot(speed, Samples.product(grid.samples(parity, phi), derivative.apply(g)));
          sum -=
              Matrices.dot(speed, Samples.product(grid.samples(parity, g), derivative.apply(phi)));
        }
      }
    }
    return sum / 2;
  }
}
