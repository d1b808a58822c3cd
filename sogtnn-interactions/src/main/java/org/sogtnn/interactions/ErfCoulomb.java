package org.sogtnn.interactions;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.sogtnn.interactions.GaussRule.Mass;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Expansion.Gaussian;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Potential;

/**
 * The long-range potential erf(ωr)/r. It is 1/r smeared by a Gaussian of variance 1/2ω², which adds
 * that variance to each of Coulomb's terms.
 */
public final class ErfCoulomb implements Interaction {
  @Override
  public String name() {
    return "erf";
  }

  @Override
  public String description() {
    return "long-range Coulomb, erf(omega r)/r";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.number("omega", 1e-3, 1000, Option.REQUIRED, "range-separation parameter, 1/bohr"));
  }

  @Override
  public Potential potential(Options options) {
    double omega = options.number("omega");
    return new SeparablePotential(
        r -> Erf.erf(omega * r) / r, request -> expand(omega, request), false);
  }

  private static Expansion expand(double omega, Expansion.Request request) {
    double smearing = Math.sqrt(0.5) / omega;
    var series = new BilateralSeries(request);
    List<Mass> narrow = new ArrayList<>();
    List<Gaussian> terms = new ArrayList<>();
    for (Gaussian term : series.terms().toList()) {
      double width = Math.hypot(term.width(), smearing);
      double weight = term.weight() * Math.pow(term.width() / width, 3);
      if (term.width() < smearing / 2) {
        narrow.add(new Mass(term.width() * term.width(), weight));
      } else {
        terms.add(new Gaussian(weight, width));
      }
    }
    // All narrow terms end up at nearly one width, so a short Gauss rule stands in for them.
    int count = (int) Math.ceil(-Math.log10(request.tolerance()) / 2);
    for (Mass mass : GaussRule.reduce(narrow, count)) {
      terms.add(new Gaussian(mass.weight(), Math.sqrt(mass.position() + smearing * smearing)));
    }
    return series.compress(terms.stream());
  }
}
