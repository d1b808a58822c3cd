package org.sogtnn.interactions.separation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.CartesianCoordinates;
import org.sogtnn.core.space.Kernels;
import org.sogtnn.core.space.PairFunctions;
import org.sogtnn.spi.DifferentiableAxis;
import org.sogtnn.spi.Expansion.Gaussian;

/**
 * Functions of two electrons' distance as sums over one {@link GaussianLadder}.
 *
 * @param pairs gives the builder of kernels for a truncation
 */
record LadderOperators(
    Scales scales,
    CartesianCoordinates coordinates,
    GaussianLadder.Extent extent,
    DoubleFunction<PairGaussians> pairs)
    implements PairFunctions {
  /**
   * The weight multiplies energies that are this many times the total, and densities that are
   * peaked at a nucleus, so its kernels are truncated that much less.
   */
  private static final double WEIGHTED_ENERGIES = 3;

  /**
   * The share of a fit's residual that is added to the integration error. Most of the residual
   * averages out, and what the narrowest Gaussians miss is already in the difference from the
   * training operator.
   */
  private static final double RESIDUAL_SHARE = 0.01;

  @Override
  public DifferentiableAxis rule(int axis) {
    return (DifferentiableAxis) coordinates.rule(axis);
  }

  @Override
  public Operators operators(Request request, Precision precision, boolean compressed) {
    var ladder = new GaussianLadder(extent, request.distances(), precision);
    double[] weight = ladder.weights(request.weight());
    List<double[]> potentials = request.potentials().stream().map(ladder::weights).toList();
    List<Gaussian> importance = new ArrayList<>();
    for (int l = 0; l < weight.length; l++) {
      double hartree =
          WEIGHTED_ENERGIES * scales.energy() * Math.abs(weight[l])
              + Math.abs(potentials.get(0)[l]);
      importance.add(new Gaussian(hartree, ladder.widths()[l]));
    }
    List<Kernels> kernels =
        pairs.apply(compressed ? precision.tolerance() : 0).kernels(importance, true);
    return new Operators(
        PairGaussians.operator(weight, kernels),
        potentials.stream().map(weights -> PairGaussians.operator(weights, kernels)).toList());
  }

  @Override
  public double roughness(Request request, Precision precision) {
    var ladder = new GaussianLadder(extent, request.distances(), precision);
    DoubleUnaryOperator potential = request.potentials().get(0);
    return ladder.residual(potential) / (ladder.ripple() * ladder.size(potential));
  }

  @Override
  public double error(Request request, Precision precision) {
    var ladder = new GaussianLadder(extent, request.distances(), precision);
    return RESIDUAL_SHARE
        * (scales.energy() * ladder.residual(request.weight())
            + ladder.residual(request.potentials().get(0)))
        / ladder.size(request.weight());
  }
}
