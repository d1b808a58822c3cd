package org.sogtnn.ansatz.product;

import java.util.Arrays;
import java.util.Optional;

/**
 * How well the penalty of the paper's equation 3.13 kept plain products antisymmetric.
 *
 * @param raw ⟨H⟩ of the products as they were trained
 * @param penalised that, plus λ Σ (1 + ⟨T_ij⟩) over the pairs of equal spin
 * @param worst the largest 1 + ⟨T_ij⟩, which is the paper's antisymmetry error
 */
record PenaltyCheck(double raw, double penalised, double worst) {
  /** A working penalty leaves errors many decades under this. */
  private static final double LARGEST_ERROR = 0.01;

  static PenaltyCheck of(Antisymmetry antisymmetry, double raw, double[] errors) {
    return new PenaltyCheck(
        raw,
        raw + antisymmetry.penalty() * Arrays.stream(errors).sum(),
        Arrays.stream(errors).max().orElse(0));
  }

  /**
   * The penalised value lies under the antisymmetrised energy only if the penalty fails to lift the
   * forbidden part.
   */
  Optional<String> warning(double energy, double tolerance) {
    return worst > LARGEST_ERROR || penalised < energy - tolerance * Math.abs(energy)
        ? Optional.of(
            "The penalty is too weak, or the rank too low, to keep the state out of the forbidden sector. The energy is still a bound, but the raw and penalised values are not.")
        : Optional.empty();
  }
}
