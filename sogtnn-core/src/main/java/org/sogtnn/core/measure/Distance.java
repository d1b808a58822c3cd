package org.sogtnn.core.measure;

import java.util.ArrayList;
import java.util.List;
import org.sogtnn.spi.Expansion.Gaussian;

/**
 * The distance itself as a constant and a sum of Gaussians, to about seven digits: the trapezoidal
 * rule in ln s for r = √(2/π) ∫ (1 - exp(-r²/2s²)) ds.
 */
public record Distance(double constant, List<Gaussian> terms) {
  private static final double STEP = 0.4;

  /** Returns the expansion for densities that are smooth below one length and end at another. */
  public static Distance between(double shortest, double longest) {
    double scale = Math.sqrt(2 / Math.PI) * STEP;
    List<Gaussian> terms = new ArrayList<>();
    double width = shortest;
    for (; width < 30 * longest; width *= Math.exp(STEP)) {
      terms.add(new Gaussian(-scale * width, width));
    }
    // One Gaussian matches the r² and r⁴ coefficients of all the wider ones.
    double second = scale / width / -Math.expm1(-STEP);
    double fourth = scale / Math.pow(width, 3) / -Math.expm1(-3 * STEP);
    terms.add(new Gaussian(-second * second / fourth, Math.sqrt(second / fourth)));
    double narrower = scale * shortest / Math.expm1(STEP);
    return new Distance(narrower - terms.stream().mapToDouble(Gaussian::weight).sum(), terms);
  }
}
