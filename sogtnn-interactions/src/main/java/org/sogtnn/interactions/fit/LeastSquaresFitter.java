package org.sogtnn.interactions.fit;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Potential;

/** Offers the {@link GaussianFit} to the runtime, which makes one of these for each run. */
public final class LeastSquaresFitter implements Expansion.Fitter {
  private final Map<Potential, SharpFeatures> features = new ConcurrentHashMap<>();

  @Override
  public Expansion.Gaussians fit(String name, Potential potential, Expansion.Request request) {
    return new GaussianFit(
            name,
            potential,
            request,
            features.computeIfAbsent(potential, key -> new SharpFeatures()))
        .best();
  }
}
