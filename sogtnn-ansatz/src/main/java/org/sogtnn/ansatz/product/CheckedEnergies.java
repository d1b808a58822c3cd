package org.sogtnn.ansatz.product;

import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.superposition.Energies;

/**
 * The tight matrices of a finished function, beside rougher ones whose gap to them is the
 * integration error.
 *
 * @param source the expectations that gave both
 */
record CheckedEnergies(Expectations source, Energies tight, Energies rougher) {
  /** Each refinement has a third more nodes, and cuts a cusp factor's grid error to about 0.4. */
  private static final int MOST_REFINEMENTS = 3;

  /**
   * Returns matrices whose gap meets the tolerance, if they can be had. A run that ended early may
   * have trained on a loosened operator, which would say little about the tight one.
   */
  static CheckedEnergies of(
      Expectations expectations, Exchange exchange, double[] alpha, int tightenings) {
    int level = Math.max(0, tightenings);
    CheckedEnergies checked = of(expectations, exchange, level);

    while (expectations.representation().cusp()
        && checked.source.refinements() < MOST_REFINEMENTS
        && checked.error(alpha) > checked.tight.allowedError(alpha)) {
      level++;
      checked = of(checked.source.refined(), exchange, level);
    }
    return checked;
  }

  private static CheckedEnergies of(Expectations source, Exchange exchange, int tightenings) {
    return new CheckedEnergies(
        source,
        source.energies(Precision.tight(source.problem()), exchange),
        source.energies(Precision.training(source.problem(), tightenings), exchange));
  }

  private double error(double[] alpha) {
    return tight.integrationError(rougher, alpha);
  }
}
