package org.sogtnn.shared.orbital;

import java.util.List;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.shared.grid.Convolution;
import org.sogtnn.shared.grid.Grid;
import org.sogtnn.spi.Workers;

/**
 * The electrons' Hamiltonian on one grid.
 *
 * @param inverseMass what multiplies -½∇²
 * @param potential the sum of all potentials that one electron feels, on the nodes
 * @param interaction the potential between two electrons
 */
public record GridHamiltonian(
    Grid grid, double inverseMass, double[] potential, Convolution interaction, Workers workers) {
  /** Returns the one-body part times each orbital, given the orbitals' samples. */
  public Orbitals oneBody(Orbitals orbitals, List<double[]> samples) {
    List<double[]> images =
        workers.map(
            orbitals.count(),
            p -> oneBody(orbitals.parities()[p], orbitals.coefficients()[p], samples.get(p)));
    return orbitals.map(images::get);
  }

  double[] oneBody(int parity, double[] coefficients, double[] samples) {
    double[] image = grid.coefficients(parity, Samples.product(samples, potential));
    Matrices.addScaled(image, inverseMass, Samples.product(coefficients, grid.kinetic(parity)));
    return image;
  }

  /** Returns this Hamiltonian with another pair potential. */
  public GridHamiltonian with(Convolution other) {
    return new GridHamiltonian(grid, inverseMass, potential, other, workers);
  }

  /** Returns this Hamiltonian with another one-body potential. */
  public GridHamiltonian with(double[] other) {
    return new GridHamiltonian(grid, inverseMass, other, interaction, workers);
  }
}
