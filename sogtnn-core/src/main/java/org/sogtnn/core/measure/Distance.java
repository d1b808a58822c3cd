package org.sogtnn.core.measure;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Expansion.Gaussian;
import org.sogtnn.spi.Potential;

/** The function v(r) = r, written as a potential so that ⟨r⟩ and ⟨r₁₂⟩ are means like any other. */
public record Distance() implements Potential {
  /** The step in ln s of the rule below, which gives about seven digits. */
  private static final double STEP = 0.4;

  /** Gaussians this many times as wide as the longest distance are merged into one. */
  private static final double WIDEST = 30;

  @Override
  public double at(double r) {
    return r;
  }

  /**
   * Returns r as Gaussians, for densities that are smooth below one length and end at another. It
   * is the trapezoidal rule in ln s for r = √(2/π) ∫ (1 - exp(-r²/2s²)) ds. The constant is the
   * last Gaussian, whose width is infinite.
   */
  public static Expansion.Gaussians gaussians(double shortest, double longest) {
    double scale = Math.sqrt(2 / Math.PI) * STEP;
    List<Gaussian> terms = new ArrayList<>();
    double width = shortest;
    for (; width < WIDEST * longest; width *= Math.exp(STEP)) {
      terms.add(new Gaussian(-scale * width, width));
    }
    // One Gaussian matches the r² and r⁴ coefficients of all the wider ones.
    double second = scale / width / -Math.expm1(-STEP);
    double fourth = scale / Math.pow(width, 3) / -Math.expm1(-3 * STEP);
    terms.add(new Gaussian(-second * second / fourth, Math.sqrt(second / fourth)));
    double narrower = scale * shortest / Math.expm1(STEP);
    terms.add(
        new Gaussian(
            narrower - terms.stream().mapToDouble(Gaussian::weight).sum(),
            Double.POSITIVE_INFINITY));
    return new Expansion.Gaussians(0, terms, 0);
  }

  /** Returns the coefficient of the Legendre polynomial P_l(cos γ) in |r₁ - r₂|. */
  public static double multipole(int l, double r1, double r2) {
    double ratio = Math.min(r1, r2) / Math.max(r1, r2);
    return Math.max(r1, r2)
        * FastMath.pow(ratio, l)
        * (ratio * ratio / (2 * l + 3) - 1.0 / (2 * l - 1));
  }
}
