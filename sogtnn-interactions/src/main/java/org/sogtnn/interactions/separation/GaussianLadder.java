package org.sogtnn.interactions.separation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.PairFunctions;

/**
 * Fits functions of the distance r between two electrons by least squares, on Gaussians whose
 * widths rise by a fixed ratio. The last is infinitely wide.
 *
 * <p>Residuals are weighted by a rough distribution of r. A fit's error then nearly averages out
 * over any similar distribution, so an energy errs by about the square of the fit's ripple.
 */
final class GaussianLadder {
  /** Samples for each Gaussian, which resolve the ripple between two of them. */
  private static final int SAMPLES_PER_WIDTH = 10;

  /** Samples begin this many times under the narrowest width. */
  private static final double INNERMOST = 30;

  /**
   * The distribution falls by this power of e over the box's margin: more slowly than any state's.
   */
  private static final double DECAY = 12;

  /** Keeps the weights of nearly dependent Gaussians small, at no cost in accuracy. */
  private static final double RIDGE = 1e-11;

  /**
   * The narrowest width, in shortest distances times the tolerance to the power 1/(dimensions + 2).
   */
  private static final double NARROWEST = 2.5;

  /** The tight ladder also fits functions that rise as 1/r, and so starts this much narrower. */
  private static final double FINAL_NARROWING = 4;

  /** The ripple is the tolerance to this power in training, and to the next in the tight ladder. */
  private static final double RIPPLE_POWER = 0.5;

  private static final double FINAL_RIPPLE_POWER = 0.75;

  /** A smaller ripple than this would be lost in the rounding of the fit. */
  private static final double LEAST_RIPPLE = 1e-9;

  /**
   * The size of a system.
   *
   * @param spread the longest distance between nuclei
   * @param margin the longest distance from them to a wall
   * @param widest the widest Gaussian that training needs
   */
  record Extent(int dimensions, double spread, double margin, double widest) {}

  private final double ripple;
  private final double[] widths;
  private final double[] radii;
  private final double[] importance;
  private final RealMatrix design;
  private final DecompositionSolver solver;

  GaussianLadder(Extent extent, PairFunctions.Distances distances, Precision precision) {
    double tolerance = precision.tolerance();
    ripple =
        Math.max(
            LEAST_RIPPLE,
            Math.pow(tolerance, precision.isFinal() ? FINAL_RIPPLE_POWER : RIPPLE_POWER));
    // The ripple of a bilateral series, the paper's equation 3.18, gives the step in ln(width).
    double step = Math.PI * Math.PI / (2 * Math.log(2 * Math.sqrt(2) / ripple));
    double narrowest =
        NARROWEST
            * distances.shortest()
            * Math.pow(tolerance, 1.0 / (extent.dimensions + 2))
            / (precision.isFinal() ? FINAL_NARROWING : 1);
    double longest = extent.spread + 2 * Math.sqrt(extent.dimensions) * extent.margin;
    double widest = precision.isFinal() ? longest : extent.widest;
    widths =
        DoubleStream.concat(
                geometric(narrowest, widest, step), DoubleStream.of(Double.POSITIVE_INFINITY))
            .toArray();
    radii = geometric(narrowest / INNERMOST, longest, step / SAMPLES_PER_WIDTH).toArray();
    importance =
        Matrices.unit(
            Arrays.stream(radii).map(r -> Math.sqrt(distribution(extent, distances, r))).toArray());
    design =
        MatrixUtils.createRealMatrix(
            Matrices.of(radii.length + widths.length, widths.length, this::entry));
    solver = new QRDecomposition(design).getSolver();
  }

  /**
   * Returns lengths from one to another, with steps in their logarithm of at most the given one.
   */
  private static DoubleStream geometric(double from, double to, double step) {
    int steps = Math.max(1, (int) Math.ceil(Math.log(to / from) / step));
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(k -> from * Math.pow(to / from, (double) k / steps));
  }

  /** Returns the rough share of pairs per unit of ln r. */
  private static double distribution(Extent extent, PairFunctions.Distances distances, double r) {
    double hole =
        distances.vanishesAtContact() ? Math.pow(r / Math.hypot(r, distances.shortest()), 2) : 1;
    double tail = Math.exp(-DECAY * Math.max(0, r - extent.spread) / extent.margin);
    return hole * Math.pow(r, extent.dimensions) * tail;
  }

  /** Returns an entry of the weighted samples, under which stand the rows of the ridge. */
  private double entry(int row, int gaussian) {
    if (row >= radii.length) {
      return row - radii.length == gaussian ? RIDGE : 0;
    }
    return importance[row] * Math.exp(-0.5 * Math.pow(radii[row] / widths[gaussian], 2));
  }

  double[] widths() {
    return widths;
  }

  /** Returns the relative error to expect in the fit of a smooth function. */
  double ripple() {
    return ripple;
  }

  /** Returns each Gaussian's weight. */
  double[] weights(DoubleUnaryOperator function) {
    return solver.solve(samples(function)).toArray();
  }

  /** Returns the root mean square of a function, over the distribution. */
  double size(DoubleUnaryOperator function) {
    return samples(function).getNorm();
  }

  /** Returns the root mean square of a fit's error. */
  double residual(DoubleUnaryOperator function) {
    RealVector samples = samples(function);
    return design.operate(solver.solve(samples)).getDistance(samples);
  }

  private RealVector samples(DoubleUnaryOperator function) {
    double[] samples = new double[radii.length + widths.length];
    for (int k = 0; k < radii.length; k++) {
      samples[k] = importance[k] * function.applyAsDouble(radii[k]);
    }
    return new ArrayRealVector(samples, false);
  }
}
