package org.sogtnn.interactions.separation;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.measure.Partition;
import org.sogtnn.core.space.CartesianCoordinates;
import org.sogtnn.core.space.Kernels;
import org.sogtnn.core.space.Operator;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;

/**
 * The operators that need no expansion, since they act on one axis: any potential along an axis,
 * and any pair potential on a line. They are integrated cell by cell, so kinks and steps do no
 * harm.
 */
final class DirectOperators {
  /** The least distance at which a pair potential is sampled, in radii of the tightest orbit. */
  private static final double CONTACT = 1e-14;

  private final Scales scales;
  private final CartesianCoordinates coordinates;
  private final Map<Potential, Operator> pairs = new ConcurrentHashMap<>();

  DirectOperators(Scales scales, CartesianCoordinates coordinates) {
    this.scales = scales;
    this.coordinates = coordinates;
  }

  /** Returns whether a radial potential is integrated here, and not as Gaussians. */
  static boolean takes(Problem problem, Potential potential) {
    return problem.system().dimensions() == 1 && potential.isArbitrary();
  }

  Operator along(int axis, DoubleUnaryOperator potential) {
    Axis.Request span = coordinates.requests().get(axis);
    double[] row =
        coordinates
            .rule(axis)
            .piecewiseMultiplier(
                potential, Partition.of(potential, span.lower(), span.upper(), scales));
    return Operator.ofMultipliers(List.of(Operator.along(coordinates.axes(), axis, row)));
  }

  Operator between(Potential potential) {
    return pairs.computeIfAbsent(
        potential,
        key -> {
          Axis.Request span = coordinates.requests().get(0);
          double[] breaks =
              Partition.of(
                  potential::at,
                  CONTACT * scales.innerRadius(),
                  span.upper() - span.lower(),
                  scales);
          double[][] kernel = coordinates.rule(0).piecewiseKernel(potential::at, breaks);
          return Operator.ofCouplings(
              List.of(new Operator.Coupling(1, new int[1])),
              List.of(Kernels.direct(coordinates.axes().get(0), List.<double[][]>of(kernel))));
        });
  }
}
