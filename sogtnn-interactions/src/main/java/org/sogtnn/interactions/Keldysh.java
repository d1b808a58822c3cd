package org.sogtnn.interactions;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Erf;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Option;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Potential;

/**
 * The Rytova-Keldysh potential of charges in a polarisable sheet, (π/2r₀)[H₀ - Y₀](εr/r₀). It is
 * logarithmic under r₀/ε, and 1/εr beyond.
 *
 * <p>With ρ = r₀/ε it equals (1/ε) ∫ exp(-u) / √(r² + ρ²u²) du over u > 0, a mixture of soft
 * Coulomb potentials. So Coulomb's Gaussian of width s is damped by (1/ε) ∫ exp(-u - ρ²u²/2s²) du.
 */
public final class Keldysh implements Interaction {
  /**
   * The step in ln s of the series that gives the potential's value, which is exact to rounding.
   */
  private static final double STEP = 0.12;

  /** That series spans widths from exp(-this) to exp(this) times ρ. */
  private static final double SPAN = 80;

  /** From here on exp(x²) nears overflow, and six terms of the asymptotic series are exact. */
  private static final double ASYMPTOTIC = 25;

  @Override
  public String name() {
    return "keldysh";
  }

  @Override
  public String description() {
    return "Rytova-Keldysh screening in a two-dimensional material";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.number(
            "r0", 1e-3, 1e4, Option.REQUIRED, "screening length of the sheet in vacuum, bohr"),
        Option.number("epsilon", 1, 1000, "1", "mean dielectric constant of its surroundings"));
  }

  @Override
  public Potential potential(Options options) {
    double epsilon = options.number("epsilon");
    double length = options.number("r0") / epsilon;
    DoubleUnaryOperator damping = width -> damping(width / (Math.sqrt(2) * length)) / epsilon;
    double[] widths =
        DoubleStream.iterate(-SPAN, t -> t < SPAN, t -> t + STEP)
            .map(t -> length * Math.exp(t))
            .toArray();
    double[] weights =
        Arrays.stream(widths)
            .map(s -> Math.sqrt(2 / Math.PI) * STEP / s * damping.applyAsDouble(s))
            .toArray();
    return new SeparablePotential(
        r -> sum(widths, weights, r), request -> BilateralSeries.damped(request, damping), false);
  }

  /** Gaussians under a ninth of r are zero there, and those far wider than r are 1. */
  private static double sum(double[] widths, double[] weights, double r) {
    double sum = 0;
    for (int k = Math.max(0, Math.abs(Arrays.binarySearch(widths, r / 9)) - 1);
        k < widths.length;
        k++) {
      double exponent = 0.5 * (r / widths[k]) * (r / widths[k]);
      sum += weights[k] * (exponent < 1e-8 ? 1 - exponent : Math.exp(-exponent));
    }
    return sum;
  }

  /** Returns √π x exp(x²) erfc(x), which is the integral above for x = s/√2ρ. */
  private static double damping(double x) {
    if (x < ASYMPTOTIC) {
      return Math.sqrt(Math.PI) * x * Math.exp(x * x) * Erf.erfc(x);
    }
    double sum = 1;
    for (int k = 6; k > 0; k--) {
      sum = 1 - (2 * k - 1) / (2 * x * x) * sum;
    }
    return sum;
  }
}
