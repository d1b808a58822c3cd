package org.sogtnn.shared.cusp;

import java.util.List;
import org.sogtnn.shared.grid.Grid;
import org.sogtnn.shared.grid.Waves;
import org.sogtnn.spi.Expansion.Gaussian;

/**
 * How finely the pair functions' integrals are taken, and the Hamiltonian's terms at that fineness.
 *
 * @param grid the basis of the auxiliary functions, which must be well larger than the orbitals'
 * @param waves the basis of the potentials, on that grid's nodes
 * @param potentials the one-body potentials on those nodes, in the groups whose means are wanted
 * @param step that of the ladder of Gaussians for exp(-βr), in ln s
 * @param threshold what the auxiliary functions may leave of any function that they should span
 */
public record CuspBasis(
    Grid grid,
    Waves waves,
    double inverseMass,
    List<double[]> potentials,
    List<Gaussian> interaction,
    double step,
    double threshold) {}
