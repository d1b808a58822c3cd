package org.sogtnn.shared.cusp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sogtnn.shared.grid.Convolution;
import org.sogtnn.shared.grid.Waves;
import org.sogtnn.spi.Expansion.Gaussian;

/** The convolutions with the interaction g, with f = exp(-βr), and with f g. All encode alike. */
final class PairKernels {
  private final Waves waves;
  private final List<Gaussian> potential;
  private final double step;
  private final Convolution interaction;
  private final Map<Double, Convolution> factors = new HashMap<>();

  /** Takes the interaction's Gaussians, and the step in ln s of the factors' own. */
  PairKernels(Waves waves, List<Gaussian> potential, double step) {
    this.waves = waves;
    this.potential = potential;
    this.step = step;
    interaction = waves.convolution(potential);
  }

  Convolution interaction() {
    return interaction;
  }

  Convolution factor(double exponent) {
    return factors.computeIfAbsent(exponent, key -> waves.convolution(Factors.slater(key, step)));
  }

  Convolution factorTimesInteraction(double exponent) {
    return waves.convolution(Factors.slaterTimes(exponent, step, potential));
  }
}
