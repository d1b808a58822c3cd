package org.sogtnn.spi;

import java.util.Optional;

/** A pair potential v(r), in hartree, between unit charges r bohr apart. It must be thread-safe. */
@FunctionalInterface
public interface Potential {
  /** Returns v(r) for r above zero. */
  double at(double r);

  /**
   * Returns the potential's own separable expansion, or nothing to have Gaussians fitted to it.
   *
   * @throws org.sogtnn.api.InputException if none can exist, as for 1/r in one dimension
   */
  default Optional<Expansion> expand(Expansion.Request request) {
    return Optional.empty();
  }

  /** Returns whether v(r) is exactly 1/r, which lets an ansatz use closed forms. */
  default boolean isCoulomb() {
    return false;
  }

  /**
   * Returns whether v may have any shape, such as one that grows with r. If not, it is taken to
   * fall off as a repulsion does, which sizes the grid more cheaply.
   */
  default boolean isArbitrary() {
    return false;
  }
}
