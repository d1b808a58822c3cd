package org.sogtnn.ansatz.product;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sogtnn.ansatz.determinant.Features;
import org.sogtnn.ansatz.network.Network;
import org.sogtnn.core.measure.Precision;
import org.sogtnn.core.space.AxisOperators;
import org.sogtnn.core.space.Coordinates;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.space.Separation;
import org.sogtnn.spi.Options;
import org.sogtnn.spi.Problem;

/** One size of box, with all that trial functions in it share: axes, operators and networks. */
final class Discretisation {
  /** Narrower hidden layers would save little. */
  private static final int LEAST_WIDTH = 40;

  private final Problem problem;
  private final AxisOperators operators;
  private final double[] margins;
  private final boolean compressed;
  private final Features features;
  private final List<Network> networks;
  private final Map<Precision, List<Operator>> hamiltonians = new HashMap<>();

  Discretisation(Problem problem, Separation separation, double[] margins, Options options) {
    this.problem = problem;
    this.margins = margins;
    operators = separation.operators(margins);
    compressed = options.text("kernels").equals("split");
    features = new Features(space().axes(), problem.engine());
    networks =
        space().axes().stream()
            .map(axis -> new Network(axis, width(options, axis.size()), problem.engine()))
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
    return margins;
  }

  /** Returns the shape of the network on each axis. */
  List<Network> networks() {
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
}
