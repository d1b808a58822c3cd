package org.sogtnn.ansatz.product;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sogtnn.ansatz.cusp.CuspFactor;
import org.sogtnn.ansatz.cusp.CuspIntegrals;
import org.sogtnn.ansatz.determinant.DeterminantIntegrals;
import org.sogtnn.ansatz.determinant.Features;
import org.sogtnn.ansatz.determinant.Integrals;
import org.sogtnn.ansatz.network.FactorMap;
import org.sogtnn.ansatz.network.LinearFactors;
import org.sogtnn.ansatz.network.Network;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.space.AxisOperators;
import org.sogtnn.core.space.Coordinates;
import org.sogtnn.core.space.GridPlan;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;

/** One size of box, with all that trial functions in it share: axes, operators and networks. */
final class Discretisation {
  /** Narrower hidden layers would save little. */
  private static final int LEAST_WIDTH = 40;

  /**
   * A box is too small if the number of electrons near its wall exceeds this many times the
   * tolerance.
   */
  private static final double EDGE_TOLERANCES = 10;

  /** A density near the wall under this is the basis's own ripple, which no wider box removes. */
  private static final double EDGE_FLOOR = 1e-8;

  private final AxisOperators operators;
  private final GridPlan plan;
  private final Integrals integrals;
  private final List<FactorMap> networks;

  /** Takes the operators on the plan's grid, and the factor that multiplies the terms, if any. */
  Discretisation(
      Problem problem,
      AxisOperators operators,
      GridPlan plan,
      Options options,
      boolean linear,
      Optional<CuspFactor> cusp) {
    this.operators = operators;
    this.plan = plan;
    boolean compressed = options.text("kernels").equals("split");
    integrals =
        cusp.<Integrals>map(factor -> new CuspIntegrals(problem, operators, compressed, factor))
            .orElseGet(() -> new DeterminantIntegrals(problem, operators, compressed));
    networks =
        space().axes().stream()
            .<FactorMap>map(
                axis ->
                    linear
                        ? new LinearFactors(axis.size())
                        : new Network(axis, width(options, axis.size()), problem.engine()))
            .toList();
  }

  /** Hidden layers a tenth wider than the basis can give any factor. */
  static int width(Options options, int functions) {
    return options.integer("width", Math.max(LEAST_WIDTH, functions + functions / 10));
  }

  Coordinates space() {
    return operators.coordinates();
  }

  AxisOperators operators() {
    return operators;
  }

  Integrals integrals() {
    return integrals;
  }

  Features features() {
    return integrals.features();
  }

  double[] margins() {
    return plan.margins();
  }

  /** Returns the shape of the network on each axis. */
  List<FactorMap> networks() {
    return networks;
  }

  /** Returns terms from another grid, projected on this one's basis. */
  List<List<Orbital>> adopt(List<List<Orbital>> terms, Discretisation from) {
    List<double[][]> overlaps =
        IntStream.range(0, space().axes().size())
            .mapToObj(a -> space().axes().get(a).overlaps(from.space().axes().get(a)))
            .toList();
    return terms.stream()
        .map(term -> term.stream().map(orbital -> projected(orbital, overlaps)).toList())
        .toList();
  }

  private static Orbital projected(Orbital orbital, List<double[][]> overlaps) {
    return new Orbital(
        IntStream.range(0, overlaps.size())
            .mapToObj(
                a -> Matrices.unit(Matrices.combine(orbital.factors().get(a), overlaps.get(a))))
            .toList(),
        orbital.order());
  }

  /** Returns whether this many electrons near the wall call for a larger box. */
  boolean isTooSmall(double edge) {
    return edge > Math.max(EDGE_FLOOR, EDGE_TOLERANCES * plan.tolerance());
  }

  /** Returns the rounding error in the kinetic energy of some orbitals. */
  double kineticRounding(List<Orbital> orbitals) {
    double sum = 0;
    for (Orbital orbital : orbitals) {
      for (int a = 0; a < orbital.factors().size(); a++) {
        sum += space().axes().get(a).rounding().applyAsDouble(orbital.factors().get(a));
      }
    }
    return sum;
  }
}
