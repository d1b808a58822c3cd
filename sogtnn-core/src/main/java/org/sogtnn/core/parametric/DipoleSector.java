package org.sogtnn.core.parametric;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/**
 * One symmetry sector to which the dipole operator d leads from a solved state Ψ.
 *
 * @param functions those of that sector
 * @param guesses gives terms that resemble parts of dΨ
 * @param components the components of d that lead there
 * @param state Ψ itself, if it lies in that sector too
 * @param counterpart turns a term of that sector into a similar one of Ψ's
 * @param images terms of that sector that span dΨ, if there are such
 */
public record DipoleSector(
    BasisFunctions functions,
    Function<RandomGenerator, double[]> guesses,
    List<Component> components,
    Optional<KnownState> state,
    UnaryOperator<double[]> counterpart,
    List<double[]> images) {
  /**
   * The dipole along one axis.
   *
   * @param axes that axis, and then those that symmetry makes equivalent to it
   * @param length (d - ⟨d⟩)Ψ
   * @param velocity the commutator [H, d] applied to Ψ, with either sign
   */
  public record Component(List<Integer> axes, KnownState length, KnownState velocity) {}
}
