package org.sogtnn.ansatz.product;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sogtnn.ansatz.determinant.Formula.Quantity;
import org.sogtnn.core.space.AxisBasis;
import org.sogtnn.core.space.CartesianCoordinates;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.spi.Potential;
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

  /** Returns the {@link org.sogtnn.spi.Trial#truncationErrors}: the basis's and the operators'. */
  Map<String, Double> parts() {
    Map<String, Double> errors =
        new TreeMap<>(
            expectations
                .discretisation()
                .operators()
                .truncationErrors(
                    operator -> expectations.mean(exchange, alpha, Quantity.of(operator))));
    Representation basis = expectations.representation();
    // A cusp factor takes the rank's error down to that of even the finest basis.
    if (basis.coarsenings() > 0 || basis.cusp()) {
      errors.put("basis", expectations.model().boxes().coarsening().error(basis.coarsenings()));
    }
    if (isMeasured()) {
      errors.merge("basis", measured(), Math::max);
    }
    return errors;
  }

  /**
   * Returns a larger basis on a line, if this one's error is not small beside the tolerance and the
   * latest gain per unit of ln(rank). A function that is yet to grow is left alone.
   */
  Optional<Representation> remedy(OptionalDouble gain) {
    boolean willGrow = expectations.terms().size() < expectations.model().plan().rank();
    if (expectations.problem().system().dimensions() > 1
        || !isMeasured()
        || (gain.isEmpty() && willGrow)) {
      return Optional.empty();
    }
    Boxes boxes = expectations.model().boxes();
    Representation present = expectations.representation();
    double excess = measured() / boxes.coarsening().allowed(gain.orElse(0));
    return excess > 1 && boxes.mayRefine()
        ? Optional.of(boxes.refinedBy(present, excess)).filter(larger -> !larger.equals(present))
        : Optional.empty();
  }

  /** The grids of atoms and molecules are calibrated for 1/r, and need no measurement. */
  private boolean isMeasured() {
    Problem problem = expectations.problem();
    return !expectations.representation().cusp()
        && expectations.discretisation().space() instanceof CartesianCoordinates
        && (!problem.system().externals().isEmpty()
            || !problem.hamiltonian().potentials().stream().allMatch(Potential::isCoulomb));
  }

  private double measured() {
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
