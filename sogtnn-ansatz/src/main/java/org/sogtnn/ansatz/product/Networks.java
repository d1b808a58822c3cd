package org.sogtnn.ansatz.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.ansatz.determinant.Features;
import org.sogtnn.ansatz.network.Network;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.space.AxisBasis;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.spi.Problem;

/**
 * The networks of all slots, for terms of given orders: the map from parameters to normalised
 * factors. A slot counts the axes of each electron in turn.
 */
final class Networks {
  /** One slot's evaluation: its pass, its factors [term][function], and their lengths before. */
  record Output(Network.Pass pass, double[][] factors, double[] lengths) {}

  private final Discretisation discretisation;
  private final Problem problem;
  private final int[][] orders;
  private final int dimensions;
  private final int[] offsets;

  /** Takes each orbital's order as [term][electron]. */
  Networks(Discretisation discretisation, Problem problem, int[][] orders) {
    this.discretisation = discretisation;
    this.problem = problem;
    this.orders = orders;
    dimensions = discretisation.networks().size();
    offsets = new int[problem.system().electrons() * dimensions + 1];
    for (int slot = 0; slot < slots(); slot++) {
      offsets[slot + 1] = offsets[slot] + network(slot).size(rank());
    }
  }

  static Networks of(Discretisation discretisation, Problem problem, List<List<Orbital>> terms) {
    return new Networks(
        discretisation,
        problem,
        terms.stream()
            .map(term -> term.stream().mapToInt(Orbital::order).toArray())
            .toArray(int[][]::new));
  }

  int rank() {
    return orders.length;
  }

  int slots() {
    return offsets.length - 1;
  }

  int size() {
    return offsets[slots()];
  }

  int offset(int slot) {
    return offsets[slot];
  }

  int[][] orders() {
    return orders;
  }

  Network network(int slot) {
    return discretisation.networks().get(slot % dimensions);
  }

  AxisBasis axis(int slot) {
    return discretisation.space().axes().get(slot % dimensions);
  }

  /** Returns the parts of [term][function] that the terms' orders allow. */
  double[][] confine(int slot, double[][] factors) {
    double[][] confined = new double[factors.length][];
    Arrays.setAll(
        confined,
        t ->
            discretisation
                .space()
                .confine(slot % dimensions, orders[t][slot / dimensions], factors[t]));
    return confined;
  }

  Output forward(int slot, double[] position) {
    Network network = network(slot);
    Network.Pass pass = network.forward(position, offsets[slot]);
    double[][] factors =
        confine(
            slot,
            problem
                .engine()
                .multiply(network.outputs(position, offsets[slot], rank()), pass.features()));
    double[] lengths = new double[rank()];
    for (int t = 0; t < lengths.length; t++) {
      lengths[t] = Math.sqrt(Matrices.dot(factors[t], factors[t]));
      MathArrays.scaleInPlace(1 / lengths[t], factors[t]);
    }
    return new Output(pass, factors, lengths);
  }

  /** Writes one slot's gradient, given that by its normalised factors, which it overwrites. */
  void backward(
      int slot, double[] position, Output output, double[][] byFactor, double[] gradient) {
    for (int t = 0; t < byFactor.length; t++) {
      Matrices.addScaled(
          byFactor[t], -Matrices.dot(byFactor[t], output.factors[t]), output.factors[t]);
      MathArrays.scaleInPlace(1 / output.lengths[t], byFactor[t]);
    }
    network(slot).backward(position, offsets[slot], output.pass, confine(slot, byFactor), gradient);
  }

  List<List<Orbital>> terms(double[] position) {
    List<Output> outputs = problem.workers().map(slots(), slot -> forward(slot, position));
    List<List<Orbital>> terms = new ArrayList<>();
    for (int t = 0; t < rank(); t++) {
      int term = t;
      List<double[]> factors = outputs.stream().map(output -> output.factors[term]).toList();
      terms.add(
          IntStream.range(0, orders[t].length)
              .mapToObj(
                  i ->
                      new Orbital(
                          factors.subList(i * dimensions, (i + 1) * dimensions), orders[term][i]))
              .toList());
    }
    return terms;
  }

  List<double[]> hidden(double[] position) {
    return IntStream.range(0, slots())
        .mapToObj(
            slot ->
                Arrays.copyOfRange(
                    position, offsets[slot], offsets[slot] + network(slot).hiddenSize()))
        .toList();
  }

  List<double[]> startHidden(RandomGenerator random) {
    return IntStream.range(0, slots())
        .mapToObj(slot -> network(slot).startHidden(problem.goal().preconditioned(), random))
        .toList();
  }

  /**
   * Returns the parameters with the given hidden layers whose factors come closest to the terms.
   */
  double[] fit(List<double[]> hidden, List<List<Orbital>> terms) {
    double[] position = new double[size()];
    problem
        .workers()
        .forEach(
            slots(),
            slot -> {
              Network network = network(slot);
              System.arraycopy(hidden.get(slot), 0, position, offsets[slot], network.hiddenSize());
              // Steps of fixed size need small output weights, which damping keeps at some cost in
              // fit.
              double damping = problem.goal().preconditioned() ? 1e-12 : 1e-3;
              double[][] inverse =
                  network.pseudoInverse(network.forward(position, offsets[slot]), damping);
              network.setOutputs(
                  position,
                  offsets[slot],
                  problem.engine().multiply(Features.factors(terms, slot), inverse));
            });
    return position;
  }
}
