package org.sogtnn.core.space;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.sogtnn.api.InputException;
import org.sogtnn.core.measure.ExpansionError;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.spi.term.Form;

/** The operators of one problem in one box, as sums of products over an electron's coordinates. */
public interface AxisOperators {
  /** Returns the coordinates that the operators act on. */
  Coordinates coordinates();

  /**
   * Returns an operator of the Hamiltonian, or of {@link org.sogtnn.core.measure.Moments}.
   *
   * @param compressed whether kernels may be truncated to the precision, or must stay whole
   * @throws InputException if this form is no sum of products in these coordinates
   */
  Operator of(Form form, Precision precision, boolean compressed);

  /**
   * Returns the means to weight these operators by a function of two electrons' distance, if any.
   */
  default Optional<PairFunctions> pairFunctions() {
    return Optional.empty();
  }

  /** Returns the error of the potentials' expansions; nothing if they are exact for the basis. */
  default Optional<ExpansionError> expansionError(Precision precision) {
    return Optional.empty();
  }

  /**
   * Returns {@link org.sogtnn.spi.Trial#truncationErrors} for what these coordinates leave out,
   * given a function that takes the wavefunction's mean of an operator.
   */
  default Map<String, Double> truncationErrors(ToDoubleFunction<Operator> mean) {
    return Map.of();
  }
}
