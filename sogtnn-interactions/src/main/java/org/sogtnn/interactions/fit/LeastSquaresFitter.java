package org.sogtnn.interactions.fit;

import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Potential;

/** Offers the {@link GaussianFit} to the runtime. */
public final class LeastSquaresFitter implements Expansion.Fitter {
  @Override
  public Expansion.Gaussians fit(String name, Potential potential, Expansion.Request request) {
    return new GaussianFit(name, potential, request).best();
  }
}
