package org.sogtnn.ansatz.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.sogtnn.ansatz.determinant.Features;
import org.sogtnn.ansatz.network.FactorMap;
import org.sogtnn.core.linear.Matrices;
import org.sogtnn.core.space.AxisBasis;
import org.sogtnn.core.space.Orbital;
import org.sogtnn.spi.Problem;

/**
 * All the networks of a wavefunction: the map from parameters to the normalised factors of the
 * paper's equation 3.7. There is one network for each slot, which is one coordinate of one
 * electron: slot = electron · dimensions + axis. An orbital's order is its |m| in spherical
 * coordinates, and otherwise 0; it limits which basis functions the orbital may use.
 */
final class Networks {
  /** Just enough damping to make the fit of an output layer solvable. */
  private static final double EXACT_FIT_DAMPING = 1e-12;

  /** Without a preconditioner, steps need small output weights, even at some cost in fit. */
  private static final double SMALL_WEIGHT_DAMPING = 1e-3;

  /** One network's results: the unit factors [term][function], and their lengths before scaling. */
  record Output(FactorMap.Pass pass, double[][] factors, double[] lengths) {}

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
    offsets = new int[problem.system().positions() * dimensions + 1];
    for (int slot = 0; slot < slots(); slot++) {
      offsets[slot + 1] = offsets[slot] + network(slot).size(rank());
    }
  }

  static Networks of(Discretisation discretisation, Problem problem, List<List<Orbital>> terms) {
    Stream<int[]> orders =
        terms.stream().map(term -> term.stream().mapToInt(Orbital::order).toArray());
    return new Networks(discretisation, problem, orders.toArray(int[][]::new));
  }

  /** Takes what {@link #savedOrders} gave. */
  static Networks restore(Discretisation discretisation, Problem problem, double[] saved) {
    int count = problem.system().positions();
    int[][] orders = new int[saved.length / count][];
    Arrays.setAll(
        orders,
        t ->
            Arrays.stream(saved, t * count, (t + 1) * count)
                .mapToInt(order -> (int) order)
                .toArray());
    return new Networks(discretisation, problem, orders);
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

  /** Returns the orders of one term after another, as a checkpoint holds them. */
  double[] savedOrders() {
    return Arrays.stream(orders).flatMapToInt(Arrays::stream).asDoubleStream().toArray();
  }

  FactorMap network(int slot) {
    return discretisation.networks().get(slot % dimensions);
  }

  AxisBasis axis(int slot) {
    return discretisation.space().axes().get(slot % dimensions);
  }

  /** Returns the parts of [term][function] that the terms' orders allow. */
  double[][] confine(int slot, double[][] factors) {
    double[][] confined = new double[factors.length][];
    for (int t = 0; t < factors.length; t++) {
      int order = orders[t][slot / dimensions];
      confined[t] = discretisation.space().confine(slot % dimensions, order, factors[t]);
    }
    return confined;
  }

  Output forward(int slot, double[] position) {
    FactorMap network = network(slot);
    FactorMap.Pass pass = network.forward(position, offsets[slot]);
    double[][] outputs = network.outputs(position, offsets[slot], rank());
    double[][] factors = confine(slot, pass.factors(outputs));
    double[] lengths = new double[rank()];
    for (int t = 0; t < lengths.length; t++) {
      lengths[t] = Math.sqrt(Matrices.dot(factors[t], factors[t]));
      MathArrays.scaleInPlace(1 / lengths[t], factors[t]);
    }
    return new Output(pass, factors, lengths);
  }

  /**
   * Writes one network's gradient, given that by its unit factors, which it overwrites. For f =
   * u/|u|, a gradient g by f is the gradient (g - (g·f) f)/|u| by u.
   */
  void backward(int slot, Output output, double[][] byFactor, double[] gradient) {
    for (int t = 0; t < byFactor.length; t++) {
      Matrices.addScaled(
          byFactor[t], -Matrices.dot(byFactor[t], output.factors[t]), output.factors[t]);
      MathArrays.scaleInPlace(1 / output.lengths[t], byFactor[t]);
    }
    output.pass.backward(confine(slot, byFactor), gradient);
  }

  List<List<Orbital>> terms(double[] position) {
    List<Output> outputs = problem.workers().map(slots(), slot -> forward(slot, position));
    List<List<Orbital>> terms = new ArrayList<>();
    for (int t = 0; t < rank(); t++) {
      List<Orbital> term = new ArrayList<>();
      int index = t;
      List<double[]> factors = outputs.stream().map(output -> output.factors[index]).toList();
      for (int i = 0; i < orders[t].length; i++) {
        term.add(new Orbital(factors.subList(i * dimensions, (i + 1) * dimensions), orders[t][i]));
      }
      terms.add(List.copyOf(term));
    }
    return terms;
  }

  List<double[]> hidden(double[] position) {
    return IntStream.range(0, slots())
        .mapToObj(k -> Arrays.copyOfRange(position, offset(k), offset(k) + network(k).hiddenSize()))
        .toList();
  }

  List<double[]> startHidden(RandomGenerator random) {
    return IntStream.range(0, slots())
        .mapToObj(slot -> network(slot).startHidden(problem.goal().preconditioned(), random))
        .toList();
  }

  /** Returns parameters that keep the given hidden layers and best reproduce the terms. */
  double[] fit(List<double[]> hidden, List<List<Orbital>> terms) {
    double[] position = new double[size()];
    problem.workers().forEach(slots(), slot -> fit(slot, hidden.get(slot), terms, position));
    return position;
  }

  private void fit(int slot, double[] hidden, List<List<Orbital>> terms, double[] position) {
    FactorMap network = network(slot);
    System.arraycopy(hidden, 0, position, offsets[slot], network.hiddenSize());
    double damping = problem.goal().preconditioned() ? EXACT_FIT_DAMPING : SMALL_WEIGHT_DAMPING;
    double[][] outputs =
        network
            .forward(position, offsets[slot])
            .inverse(damping)
            .outputs(Features.factors(terms, slot));
    network.setOutputs(position, offsets[slot], outputs);
  }
}
