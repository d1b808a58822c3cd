package org.sogtnn.interactions;

import java.util.List;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Potential;

/** The screened potential exp(-λr)/r: Coulomb's term of width s, damped by exp(-λ²s²/2). */
public final class Yukawa implements Interaction {
  @Override
  public String name() {
    return "yukawa";
  }

  @Override
  public String description() {
    return "screened Coulomb, exp(-screening r)/r";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.number("screening", 0, 1000, Option.REQUIRED, "inverse screening length, 1/bohr"));
  }

  @Override
  public Potential potential(Options options) {
    double screening = options.number("screening");
    return new SeparablePotential(
        r -> Math.exp(-screening * r) / r,
        request -> {
          BilateralSeries.requireIntegrable(request, name());
          return BilateralSeries.damped(request, s -> Math.exp(-0.5 * Math.pow(screening * s, 2)));
        },
        false);
  }
}
