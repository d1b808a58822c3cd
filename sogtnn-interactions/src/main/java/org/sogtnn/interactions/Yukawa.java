package org.sogtnn.interactions;

import java.util.List;
import org.sogtnn.spi.Expansion.Gaussian;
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
          var series = BilateralSeries.forDamping(request);
          return series.compress(series.terms().map(term -> damp(term, screening)));
        },
        false);
  }

  private static Gaussian damp(Gaussian term, double screening) {
    double damping = Math.exp(-0.5 * Math.pow(screening * term.width(), 2));
    return new Gaussian(term.weight() * damping, term.width());
  }
}
