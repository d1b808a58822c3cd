package org.example;

import java.util.List;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Potential;

/** Hulthén's screened potential. Its hydrogen atom has the energy -(2 - d)²/8. */
public final class Hulthen implements Interaction {
  @Override
  public String name() {
    return "hulthen";
  }

  @Override
  public String description() {
    return "d / (exp(d r) - 1)";
  }

  @Override
  public List<Option> options() {
    return List.of(Option.positive("d", "0.2", "inverse screening length, 1/bohr"));
  }

  @Override
  public Potential potential(Options options) {
    double d = options.number("d");
    return r -> d / Math.expm1(d * r);
  }
}
