package org.sogtnn.spi;

import java.util.Set;

/** A form of wavefunction. */
public interface Ansatz extends Plugin {
  /**
   * Applies the ansatz to a problem. This is quick: heavy set-up waits for {@link Model#start}.
   *
   * @throws org.sogtnn.api.InputException with the reason, if the combination cannot work
   */
  Model model(Options options, Problem problem);

  /**
   * Returns whether it integrates the terms of {@link Problem#hamiltonian}, with their weights, and
   * refuses the systems that it cannot. If not, it is given only {@link
   * org.sogtnn.api.QuantumSystem#isOrdinary ordinary} systems with one interaction.
   */
  default boolean takesAnyHamiltonian() {
    return false;
  }

  /** Returns whether it uses {@link Problem#axes}. If not, choosing a quadrature is refused. */
  default boolean usesQuadrature() {
    return true;
  }

  /**
   * Returns the names of the options that cannot make the basis poorer than its default. Where a
   * job sets any other, the solver tries the default basis briefly, to estimate what the option
   * costs.
   */
  default Set<String> optionsThatKeepTheBasis() {
    return Set.of();
  }
}
