package org.sogtnn.interactions.separation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.space.AxisBasis;
import org.sogtnn.core.space.CartesianCoordinates;
import org.sogtnn.core.space.Kernels;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.space.Operator.Coupling;
import org.sogtnn.spi.DifferentiableAxis;
import org.sogtnn.spi.Expansion.Gaussian;
import org.sogtnn.spi.Problem;

/**
 * The operator Σ_(i&lt;j) v(r_ij) for a v that is a sum of Gaussians. Each Gaussian is a product of
 * one kernel [node][node] for each axis: the paper's equation 3.22.
 *
 * @param truncation the relative error that compressing the kernels may cause; zero keeps them
 *     whole
 */
record PairGaussians(
    Problem problem,
    Scales scales,
    CartesianCoordinates coordinates,
    List<GaussianIntegrals> axes,
    double truncation) {
  /**
   * Each kernel's truncation may use this share of the tolerance, as some fifteen of them add up.
   */
  private static final double SVD_SHARE = 0.07;

  /**
   * A Chebyshev series is this much finer than the SVD after it, so that its error does not count.
   */
  private static final double SERIES_REFINEMENT = 100;

  /** The mean of δ(x - y) between two electrons of one shell, in inverse radii of that shell. */
  private static final double CONTACT_MEAN = 0.4;

  /** A field is read at a nucleus, where its rough modes count at first order, so more are kept. */
  private static final double FIELD_MODE_SHARE = 1e-3;

  /** Takes the Gaussians, with the contact term as one of zero width. */
  Operator operator(List<Gaussian> gaussians) {
    if (gaussians.isEmpty()) {
      return Operator.ofMultipliers(List.of());
    }
    if (axes.size() == 1) {
      return summed(gaussians);
    }
    return operator(
        gaussians.stream().mapToDouble(Gaussian::weight).toArray(), kernels(gaussians, false));
  }

  /** Returns the operator with these weights of the kernels. */
  static Operator operator(double[] weights, List<Kernels> kernels) {
    return Operator.ofCouplings(
        IntStream.range(0, weights.length)
            .mapToObj(
                l ->
                    new Coupling(
                        weights[l], IntStream.generate(() -> l).limit(kernels.size()).toArray()))
            .toList(),
        kernels);
  }

  /**
   * Returns each axis's kernels. The Gaussians' weights say only how accurate each must be.
   *
   * @param asFields whether a kernel times a density will be read as the field at the nodes
   */
  List<Kernels> kernels(List<Gaussian> gaussians, boolean asFields) {
    List<Kernels> kernels = new ArrayList<>();
    for (int a = 0; a < axes.size(); a++) {
      int same = axes.indexOf(axes.get(a));
      kernels.add(same < a ? kernels.get(same) : kernels(a, gaussians, asFields));
    }
    return kernels;
  }

  /**
   * In one dimension all the Gaussians add up to one kernel, which is cheap without compression.
   */
  private Operator summed(List<Gaussian> gaussians) {
    AxisBasis basis = coordinates.axes().get(0);
    List<double[][]> matrices = matrices(0, gaussians);
    double[][] sum = new double[basis.nodes()][basis.nodes()];
    for (int l = 0; l < gaussians.size(); l++) {
      for (int k = 0; k < sum.length; k++) {
        Matrices.addScaled(sum[k], gaussians.get(l).weight(), matrices.get(l)[k]);
      }
    }
    return Operator.ofCouplings(
        List.of(new Coupling(1, new int[1])),
        List.of(Kernels.direct(basis, List.<double[][]>of(sum))));
  }

  private Kernels kernels(int axis, List<Gaussian> gaussians, boolean asFields) {
    AxisBasis basis = coordinates.axes().get(axis);
    List<double[][]> whole = matrices(axis, gaussians);
    List<double[][]> matrices =
        asFields && axes.get(axis).axis() instanceof DifferentiableAxis rule
            ? problem.workers().map(whole.size(), l -> rule.withoutRipple(whole.get(l)))
            : whole;
    if (truncation == 0) {
      return Kernels.direct(basis, matrices);
    }
    return new Truncation(
            basis,
            coordinates.requests().get(axis).tolerance(),
            (asFields ? FIELD_MODE_SHARE : 1) * truncation,
            problem.workers())
        .factor(matrices, gaussians.stream().mapToDouble(this::threshold).toArray());
  }

  private List<double[][]> matrices(int axis, List<Gaussian> gaussians) {
    return problem.workers().map(gaussians.size(), l -> matrix(axes.get(axis), gaussians.get(l)));
  }

  private double[][] matrix(GaussianIntegrals axis, Gaussian gaussian) {
    if (gaussian.width() == 0) {
      return axis.axis().contact();
    }
    return truncation == 0
        ? axis.exact(gaussian.width())
        : axis.split(gaussian.width(), threshold(gaussian) / SERIES_REFINEMENT);
  }

  /** Returns the error allowed in one axis's kernel, which the weight and the other axes scale. */
  private double threshold(Gaussian gaussian) {
    double size = scales.innerRadius();
    double otherAxis =
        gaussian.width() == 0 ? CONTACT_MEAN / size : Math.min(1, gaussian.width() / size);
    double importance =
        problem.system().positions()
            * Math.abs(gaussian.weight())
            * Math.pow(otherAxis, axes.size() - 1);
    return SVD_SHARE * truncation * scales.energy() / importance;
  }
}
