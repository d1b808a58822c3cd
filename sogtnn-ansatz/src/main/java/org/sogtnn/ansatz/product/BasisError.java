package org.sogtnn.ansatz.product;

import java.util.List;
import java.util.stream.IntStream;
import org.sogtnn.ansatz.determinant.Formula.Quantity;
import org.sogtnn.core.space.AxisBasis;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.spi.Problem;

/**
 * Measures the error of the axes' basis from the wavefunction itself. The roughest fifth of the
 * basis is taken away, and then a fifth of the rest. The two rises of the energy begin a geometric
 * series, whose continuation is what ever rougher functions would gain.
 *
 * <p>That sum is exact for an error that falls as a power of the basis's size, as it does at a kink
 * of the pair potential, which no refinement at fixed places can follow. It is a little high for a
 * smooth wavefunction.
 */
record BasisError(Expectations expectations, Exchange exchange, double[] alpha) {
  private static final double KEPT = 0.8;

  /** The series falls at least this fast, as an error that is the inverse of the size would. */
  private static final double SLOWEST = KEPT;

  /** The grids of atoms and molecules are calibrated for 1/r, and need no such measurement. */
  static boolean isNeeded(Problem problem) {
    return !problem.system().externals().isEmpty()
        || problem.hamiltonian().potentials().stream().anyMatch(one -> !one.isCoulomb());
  }

  double hartree() {
    double smoother = energy(smoothed(KEPT));
    double last = Math.abs(smoother - energy(expectations.terms()));
    double before = Math.abs(energy(smoothed(KEPT * KEPT)) - smoother);
    double ratio = last < SLOWEST * before ? last / before : SLOWEST;
    return last * ratio / (1 - ratio);
  }

  private List<List<Orbital>> smoothed(double roughness) {
    List<AxisBasis> axes = expectations.discretisation().space().axes();
    return expectations.terms().stream()
        .map(
            term ->
                term.stream()
                    .map(
                        orbital ->
                            new Orbital(
                                IntStream.range(0, axes.size())
                                    .mapToObj(
                                        a ->
                                            axes.get(a)
                                                .smoothed(orbital.factors().get(a), roughness))
                                    .toList(),
                                orbital.order()))
                    .toList())
        .toList();
  }

  private double energy(List<List<Orbital>> terms) {
    var hamiltonian =
        new Quantity(
            expectations.discretisation().integrals().hamiltonian(expectations.training()),
            List.of());
    return expectations.with(terms).mean(exchange, alpha, hamiltonian);
  }
}
