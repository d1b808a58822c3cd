package org.sogtnn.core.measure;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.term.Form;

/** The difference δv between a potential and its Gaussians, integrated over a state's distances. */
final class Misfit {
  /** The step in ln r for a distribution, several to the shortest ripple that a fit can have. */
  private static final double DISTRIBUTION_STEP = 0.05;

  /** The step in ln r for δv, as fine as the search that a fitted potential has had. */
  private static final double FINE_STEP = 5e-5;

  /** The integral is multiplied by this, to allow for the error of the distribution P. */
  private static final double SAFETY = 1.5;

  /**
   * The integral starts at this radius in bohr, or at the expansion's resolution if that is less.
   */
  private static final double FIRST_RADIUS = 0.01;

  /** The values of ln r at which δv is sampled. */
  private final double[] fine;

  private final double[] misfit;

  /** The radii at which a distribution is sampled. */
  private final double[] radii;

  Misfit(DoubleUnaryOperator difference, Expansion.Request request) {
    double first = Math.log(Math.min(request.resolution(), FIRST_RADIUS));
    double last = Math.log(request.reach());
    fine = DoubleStream.iterate(first, t -> t < last, t -> t + FINE_STEP).toArray();
    misfit = Arrays.stream(fine).map(Math::exp).map(difference).toArray();
    radii =
        DoubleStream.iterate(
                first - DISTRIBUTION_STEP,
                t -> t < last + 2 * DISTRIBUTION_STEP,
                t -> t + DISTRIBUTION_STEP)
            .map(Math::exp)
            .toArray();
  }

  /** Returns the error in hartree of a term about some centres. */
  double around(Form.Central central, SolvedState state) {
    return central.strengths().entrySet().stream()
        .mapToDouble(
            centre ->
                Math.abs(centre.getValue()) * error(state.distancesFrom(centre.getKey(), radii)))
        .sum();
  }

  /** Returns the error in hartree of a term between electrons. */
  double between(SolvedState state) {
    return state
        .separations(radii)
        .map(this::error)
        .orElseGet(
            () -> {
              double[] radial = state.radialDistribution(radii);
              // In a free system, that is also the distribution of the pairs with the reference
              // particle.
              return pairBound(radial, state.system().positions())
                  + (state.system().isFree() ? error(radial) : 0);
            });
  }

  /**
   * Returns |∫ P δv dr| with its allowance. The distribution P is interpolated to the fine steps.
   */
  private double error(double[] distribution) {
    PolynomialSplineFunction perLog =
        new SplineInterpolator()
            .interpolate(
                Arrays.stream(radii).map(Math::log).toArray(),
                MathArrays.ebeMultiply(radii, distribution));
    double sum =
        IntStream.range(0, fine.length).mapToDouble(k -> perLog.value(fine[k]) * misfit[k]).sum();
    return SAFETY * Math.abs(FINE_STEP * sum);
  }

  /**
   * Bounds the error of the repulsion by the radial distribution alone. Two electrons are more than
   * r apart only if one is more than r/2 from the centre, so each rise in the largest |δv| met so
   * far reaches at most that many pairs.
   */
  private double pairBound(double[] radial, int electrons) {
    double[] beyond = new double[radii.length + 1];
    for (int k = radii.length - 1; k >= 0; k--) {
      beyond[k] = beyond[k + 1] + DISTRIBUTION_STEP * radii[k] * radial[k];
    }
    double bound = 0;
    double largest = 0;
    for (int k = 0; k < fine.length; k++) {
      int half = (int) Math.max(0, (fine[k] - Math.log(2 * radii[0])) / DISTRIBUTION_STEP);
      double rise = Math.max(0, Math.abs(misfit[k]) - largest);
      bound += rise * (electrons - 1) * Math.min(electrons / 2.0, beyond[half]);
      largest += rise;
    }
    return bound;
  }
}
