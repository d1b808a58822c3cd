package org.sogtnn.interactions.separation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.sogtnn.api.Point;
import org.sogtnn.core.guess.Scales;
import org.sogtnn.core.measure.Partition;
import org.sogtnn.core.space.CartesianCoordinates;
import org.sogtnn.core.space.Kernels;
import org.sogtnn.core.space.Operator;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.term.Form;

/**
 * The operators that need no expansion, since they act on one axis: any potential along an axis,
 * and any pair potential on a line. They are integrated cell by cell, so kinks and steps do no
 * harm.
 */
final class DirectOperators {
  /** The least distance at which a pair potential is sampled, in radii of the tightest orbit. */
  private static final double CONTACT = 1e-14;

  /** The step of a central difference in those radii, which errs by about its square. */
  private static final double STEP = 3e-4;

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

  /** Returns whether a problem on a line needs them, so that its quadrature must offer them. */
  static boolean areInUse(Problem problem) {
    return problem.system().dimensions() == 1
        && (!problem.hamiltonian().forms(Form.Along.class).isEmpty()
            || problem.hamiltonian().potentials().stream().anyMatch(Potential::isArbitrary));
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

  /**
   * Returns the derivative of wells on a line as they move, given each one's strength times its
   * direction. An arbitrary potential may have steps and gives no derivative, so its integrals are
   * differenced. They are smooth in the centre.
   */
  Operator slope(Potential potential, Map<Point, Point> pushes) {
    double step = STEP * scales.innerRadius();
    List<Operator.Multiplier> parts = new ArrayList<>();
    pushes.forEach(
        (centre, push) -> {
          for (int side : new int[] {1, -1}) {
            var moved =
                new Form.Central(potential, Map.of(centre.plus(Point.of(side * step)), 1.0));
            parts.add(
                new Operator.Multiplier(
                    side * push.x() / (2 * step),
                    along(0, x -> moved.at(Point.of(x))).multipliers().get(0).rows()));
          }
        });
    return Operator.ofMultipliers(parts);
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
