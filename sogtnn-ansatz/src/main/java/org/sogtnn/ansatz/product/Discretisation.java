package org.sogtnn.ansatz.product;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sogtnn.ansatz.determinant.Features;
import org.sogtnn.ansatz.determinant.Formula;
import org.sogtnn.ansatz.network.FactorMap;
import org.sogtnn.ansatz.network.LinearFactors;
import org.sogtnn.ansatz.network.Network;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.AxisOperators;
import org.sogtnn.core.space.Coordinates;
import org.sogtnn.core.space.GridPlan;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.core.space.Separation;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.superposition.Elements;
import org.sogtnn.core.symmetry.Operation;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;

/** One size of box, with all that trial functions in it share: axes, operators and networks. */
final class Discretisation {
  /** Narrower hidden layers would save little. */
  private static final int LEAST_WIDTH = 40;

  /** A box is too small if more than this many tolerances of an electron lie near its wall. */
  private static final double EDGE_TOLERANCES = 10;

  /** A density near the wall under this is the basis's own ripple, which no wider box removes. */
  private static final double EDGE_FLOOR = 1e-8;

  private final Problem problem;
  private final AxisOperators operators;
  private final GridPlan plan;
  private final boolean compressed;
  private final Features features;
  private final List<FactorMap> networks;
  private final Map<Precision, List<Operator>> hamiltonians = new HashMap<>();

  Discretisation(
      Problem problem,
      Separation separation,
      GridPlan plan,
      Options options,
      Representation representation) {
    this.problem = problem;
    this.plan = plan;
    operators = separation.operators(plan);
    compressed = options.text("kernels").equals("split");
    features = new Features(space().axes(), problem.engine());
    networks =
        space().axes().stream()
            .<FactorMap>map(
                axis ->
                    representation.linear()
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

  Features features() {
    return features;
  }

  double[] margins() {
    return plan.margins();
  }

  /** Returns the shape of the network on each axis. */
  List<FactorMap> networks() {
    return networks;
  }

  /** Returns the operator of each term of the Hamiltonian. The tight ones are never compressed. */
  List<Operator> hamiltonian(Precision precision) {
    return hamiltonians.computeIfAbsent(
        precision,
        key ->
            problem.hamiltonian().forms().stream()
                .map(form -> operators.of(form, key, compressed && !key.isFinal()))
                .toList());
  }

  /**
   * Returns the matrix elements of some quantities between terms that are projected on a sector.
   */
  Elements elements(Sector sector, Exchange exchange, List<Formula.Quantity> quantities) {
    List<Operation> projector = space().projector(sector);
    return Elements.of(
        () -> Formula.of(features, projector, exchange, quantities), problem.engine());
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
