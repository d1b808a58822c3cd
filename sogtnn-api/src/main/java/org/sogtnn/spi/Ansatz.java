package org.sogtnn.spi;

/** A form of wavefunction. */
public interface Ansatz extends Plugin {
  /**
   * Applies the ansatz to a problem. This is quick: heavy set-up waits for {@link Model#start}.
   *
   * @throws org.sogtnn.api.InputException with the reason, if the combination cannot work
   */
  Model model(Options options, Problem problem);

  /** Returns whether it uses {@link Problem#axes}. If not, choosing a quadrature is refused. */
  default boolean usesQuadrature() {
    return true;
  }
}
