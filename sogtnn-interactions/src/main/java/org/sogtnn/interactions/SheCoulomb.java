package org.sogtnn.interactions;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.sogtnn.api.InputException;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Potential;

/** The Coulomb potential by Laplace's expansion: 1/r₁₂ = Σ_l min^l / max^(l+1) P_l(cos γ). */
public final class SheCoulomb implements Interaction {
  @Override
  public String name() {
    return "she";
  }

  @Override
  public String description() {
    return "Coulomb, 1/r, in spherical harmonics; atoms only";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.integer(
            "order",
            0,
            14,
            "10",
            "highest multipole in training; orbitals reach half of it, rounded up"));
  }

  @Override
  public Potential potential(Options options) {
    var multipoles = new Expansion.Multipoles(options.integer("order"), SheCoulomb::radial);
    return new SeparablePotential(
        r -> 1 / r,
        request -> {
          if (request.dimensions() != 3) {
            throw new InputException(
                "'she' needs three dimensions. Use a Gaussian interaction, such as sog or soft-coulomb.");
          }
          return multipoles;
        },
        true);
  }

  private static double radial(int l, double r1, double r2) {
    double outer = Math.max(r1, r2);
    return FastMath.pow(Math.min(r1, r2) / outer, l) / outer;
  }
}
