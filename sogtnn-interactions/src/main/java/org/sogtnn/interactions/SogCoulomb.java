package org.sogtnn.interactions;

import java.util.List;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Potential;

/** The Coulomb potential 1/r as a sum of Gaussians, by the paper's equation 3.17. */
public final class SogCoulomb implements Interaction {
  @Override
  public String name() {
    return "sog";
  }

  @Override
  public String description() {
    return "Coulomb, 1/r, as a sum of Gaussians";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.number("base", 1.1, 4, Option.AUTO, "ratio of neighbouring widths in training"));
  }

  @Override
  public Potential potential(Options options) {
    // An ansatz may integrate a Coulomb potential in closed form, which would ignore a chosen base.
    return new SeparablePotential(
        r -> 1 / r, request -> expand(options, request), options.isAuto("base"));
  }

  private Expansion expand(Options options, Expansion.Request request) {
    BilateralSeries.requireIntegrable(request, name());
    double derived = BilateralSeries.baseFor(request);
    boolean training = request.purpose() != Expansion.Purpose.FINAL;
    var series = new BilateralSeries(request, training ? options.number("base", derived) : derived);
    return series.compress(series.terms());
  }
}
