package org.sogtnn.spi;

import java.util.List;

/** A pair potential as a sum of products over coordinates. */
public sealed interface Expansion {
  /**
   * What an expansion must achieve.
   *
   * @param dimensions of space
   * @param resolution densities are smooth below this distance, so shorter ranges may be merged
   * @param reach the longest distance that matters
   * @param tolerance the relative error allowed in an energy
   * @param purpose how strictly to read the tolerance
   */
  record Request(
      int dimensions, double resolution, double reach, double tolerance, Purpose purpose) {}

  /**
   * Fits Gaussians to a potential that has no expansion of its own. The runtime finds it with
   * {@link java.util.ServiceLoader}; an ansatz calls {@link Problem#expand} instead.
   */
  interface Fitter {
    /**
     * Returns the coarsest fit that meets the request, or else the closest, with its error.
     *
     * @param name what to call the potential in an error
     * @throws org.sogtnn.api.InputException if the potential diverges too fast, or is not finite
     */
    Gaussians fit(String name, Potential potential, Request request);
  }

  /** How an expansion will be used. */
  enum Purpose {
    /** Training, on densities spread over many distances, so that ripples in the error cancel. */
    AVERAGED,
    /** Training, on densities that may be concentrated at one distance. */
    POINTWISE,
    /** The final evaluation: pointwise, and no option may loosen it. */
    FINAL
  }

  /** The term weight · exp(-r² / 2 width²). */
  record Gaussian(double weight, double width) {}

  /**
   * The expansion v(r) ≈ contact · δ(r) + Σ weight · exp(-r² / 2 width²).
   *
   * @param contact the integral over all space of what is too narrow to resolve
   * @param terms the Gaussians; weights may have either sign
   * @param error the relative error to expect in an energy, for the purpose requested
   */
  record Gaussians(double contact, List<Gaussian> terms, double error) implements Expansion {
    /** Copies the terms. */
    public Gaussians {
      terms = List.copyOf(terms);
    }

    /** Returns the sum at a distance above zero. */
    public double at(double r) {
      return terms.stream()
          .mapToDouble(term -> term.weight() * Math.exp(-0.5 * Math.pow(r / term.width(), 2)))
          .sum();
    }
  }

  /**
   * The expansion v(|r₁ - r₂|) = Σ_l radial(l, r₁, r₂) P_l(cos γ) about one centre.
   *
   * @param order the highest l to train with; the final evaluation takes every l that contributes
   * @param radial the coefficient of each Legendre polynomial
   */
  record Multipoles(int order, Radial radial) implements Expansion {}

  /** A coefficient of {@link Multipoles}: symmetric in the radii, smooth unless they are equal. */
  @FunctionalInterface
  interface Radial {
    /** Returns the coefficient of P_l. */
    double at(int l, double r1, double r2);
  }
}
