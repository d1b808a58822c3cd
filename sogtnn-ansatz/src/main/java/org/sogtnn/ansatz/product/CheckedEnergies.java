package org.sogtnn.ansatz.product;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.superposition.Energies;
import org.sogtnn.spi.Problem;

/**
 * A trained wavefunction's matrices at two precisions. The finer gives the reported energy, and the
 * difference between the two is the integration error.
 *
 * @param source the expectations that gave both
 */
record CheckedEnergies(Expectations source, Energies tight, Energies rougher) {
  /** Each refinement has a third more nodes, and takes over twice as long. */
  private static final int MOST_REFINEMENTS = 2;

  /**
   * Refines the matrices until their energies agree within the tolerance, as far as that is
   * possible. A run that ended early may have trained with a much rougher operator, whose
   * difference would overstate the final one's error.
   */
  static CheckedEnergies of(
      Expectations expectations, Exchange exchange, double[] alpha, int tightenings) {
    Problem problem = expectations.problem();
    Map<Precision, Energies> known = new HashMap<>();
    Function<Precision, Energies> energies =
        precision -> known.computeIfAbsent(precision, key -> expectations.energies(key, exchange));
    Energies tight = energies.apply(Precision.tight(problem));
    IntFunction<Energies> after = level -> energies.apply(Precision.training(problem, level));
    Predicate<Energies> suffices =
        rougher -> tight.integrationError(rougher, alpha) <= tight.allowedError(alpha);
    int level = Math.max(0, tightenings);
    if (!suffices.test(after.apply(level))) {
      level = Energies.tighteningsNeeded(problem, level, energies, alpha);
    }
    boolean refines =
        expectations.representation().cusp() && expectations.refinements() < MOST_REFINEMENTS;
    return refines && !suffices.test(after.apply(level))
        ? of(expectations.refined(), exchange, alpha, level)
        : new CheckedEnergies(expectations, tight, after.apply(level));
  }
}
