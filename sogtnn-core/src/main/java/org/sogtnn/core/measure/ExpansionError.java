package org.sogtnn.core.measure;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.api.Components;
import org.sogtnn.api.Nucleus;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.api.Wavefunction;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Problem;

/**
 * What the difference δv between a potential and its Gaussians does to a wavefunction's energy.
 *
 * <p>An expansion that meets the tolerance is trusted to its stated relative error. For a poorer
 * one that says little, since the difference may lie where no electron is, or ripple about zero.
 * Then ∫ P(r) δv(r) dr is taken over the wavefunction's own distributions of distances P.
 *
 * @param request what the expansion was made for
 */
public record ExpansionError(Problem problem, Expansion.Request request) {
  /** A stated error above this share of the job's tolerance is worth measuring. */
  private static final double TRUSTED_SHARE = 0.1;

  /** The step in ln r for a distribution, several to the shortest ripple that a fit can have. */
  private static final double DISTRIBUTION_STEP = 0.05;

  /** The step in ln r for δv, as fine as the search that a fitted potential has had. */
  private static final double FINE_STEP = 5e-5;

  /** The measured integral counts this many times, for the error of the distribution itself. */
  private static final double SAFETY = 1.5;

  /** A wavefunction's distributions of distances, each sampled at given radii. */
  public interface Distances {
    /** Returns Σ_k Z_k times the electrons per unit distance from nucleus k. */
    double[] fromNuclei(double[] radii);

    /** Returns the pairs of electrons per unit separation, if the ansatz can give them. */
    Optional<double[]> betweenElectrons(double[] radii);
  }

  /** Returns {@link Distances#fromNuclei}, by integrating a density over spheres. */
  public static double[] fromNuclei(
      QuantumSystem system, Wavefunction wavefunction, double[] radii) {
    double[] sum = new double[radii.length];
    for (Nucleus nucleus : system.nuclei()) {
      Matrices.addScaled(
          sum,
          nucleus.charge(),
          Shells.distribution(system, nucleus.position(), radii, wavefunction::density));
    }
    return sum;
  }

  /**
   * Returns the rounding error that a matrix element suffers because weights of opposite sign
   * cancel. It is zero for an expansion of one sign.
   */
  public static double cancellationNoise(Expansion expansion, QuantumSystem system) {
    if (!(expansion instanceof Expansion.Gaussians gaussians)) {
      return 0;
    }
    double[] sums = new double[2];
    gaussians
        .terms()
        .forEach(
            term ->
                sums[term.weight() > 0 ? 0 : 1] +=
                    Math.abs(term.weight()) * Math.min(1, term.width()));
    double pairs = system.electrons() * (system.charge() + 1.5 * system.electrons());
    return Math.ulp(1.0) * Math.min(sums[0], sums[1]) * pairs;
  }

  /** Returns the error in hartree. */
  public <W extends Wavefunction & Distances> double of(W wavefunction, Components parts) {
    var gaussians = (Expansion.Gaussians) problem.expand(request);
    if (gaussians.error() <= TRUSTED_SHARE * problem.goal().tolerance()) {
      return gaussians.error()
          * (Math.abs(parts.electronNuclear()) + Math.abs(parts.electronElectron()));
    }
    double first = Math.log(Math.min(request.resolution(), 0.01));
    double last = Math.log(request.reach());
    double[] fine = DoubleStream.iterate(first, t -> t < last, t -> t + FINE_STEP).toArray();
    double[] misfit =
        Arrays.stream(fine)
            .map(Math::exp)
            .map(r -> gaussians.at(r) - problem.potential().at(r))
            .toArray();
    double[] radii =
        DoubleStream.iterate(
                first - DISTRIBUTION_STEP,
                t -> t < last + 2 * DISTRIBUTION_STEP,
                t -> t + DISTRIBUTION_STEP)
            .map(Math::exp)
            .toArray();
    double error = SAFETY * Math.abs(integral(radii, wavefunction.fromNuclei(radii), fine, misfit));
    if (problem.system().electrons() > 1) {
      error +=
          wavefunction
              .betweenElectrons(radii)
              .map(pairs -> SAFETY * Math.abs(integral(radii, pairs, fine, misfit)))
              .orElseGet(
                  () -> pairBound(radii, wavefunction.radialDistribution(radii), fine, misfit));
    }
    return error;
  }

  /** Returns ∫ P δv dr, with δv given at fine values of ln r and P interpolated to them. */
  private static double integral(
      double[] radii, double[] distribution, double[] fine, double[] misfit) {
    PolynomialSplineFunction perLog =
        new SplineInterpolator()
            .interpolate(
                Arrays.stream(radii).map(Math::log).toArray(),
                MathArrays.ebeMultiply(radii, distribution));
    return FINE_STEP
        * IntStream.range(0, fine.length).mapToDouble(k -> perLog.value(fine[k]) * misfit[k]).sum();
  }

  /**
   * Bounds the error of the repulsion by the radial distribution alone. Two electrons are more than
   * r apart only if one is more than r/2 from the centre, so each rise in the largest |δv| met so
   * far reaches at most that many pairs.
   */
  private double pairBound(double[] radii, double[] radial, double[] fine, double[] misfit) {
    int electrons = problem.system().electrons();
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
