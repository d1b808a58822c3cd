package org.sogtnn.interactions;

import java.util.List;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Potential;

/** The potential 1/√(r² + a²): Coulomb's term of width s, damped by exp(-a²/2s²). */
public final class SoftCoulomb implements Interaction {
  @Override
  public String name() {
    return "soft-coulomb";
  }

  @Override
  public String description() {
    return "1/sqrt(r^2 + softening^2)";
  }

  @Override
  public List<Option> options() {
    return List.of(Option.number("softening", 1e-3, 1000, "1", "softening length, bohr"));
  }

  @Override
  public Potential potential(Options options) {
    double softening = options.number("softening");
    return new SeparablePotential(
        r -> 1 / Math.hypot(r, softening),
        request ->
            BilateralSeries.damped(request, s -> Math.exp(-0.5 * Math.pow(softening / s, 2))),
        false);
  }
}
