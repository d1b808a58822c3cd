package org.sogtnn.ansatz.cusp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sogtnn.ansatz.cusp.WeightedAxis.Pairing;
import org.sogtnn.ansatz.determinant.FeatureLoads;
import org.sogtnn.ansatz.determinant.Features;
import org.sogtnn.ansatz.determinant.Formula.Quantity;
import org.sogtnn.ansatz.determinant.OneBodyRows;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.space.Kernels;
import org.sogtnn.core.space.Operator;
import org.sogtnn.core.spin.Exchange;
import org.sogtnn.core.symmetry.Sector;
import org.sogtnn.spi.kernel.Instruction.Side;

/**
 * Writes the formula for the elements between two-electron terms under the weight D = Σ_l d_l G_l
 * of a {@link CuspFactor}. For each Gaussian G_l, an overlap or a one-body term is a product of one
 * {@link WeightedAxis} integral for each axis. A two-body operator already holds the weight, and
 * has the same Gaussians. Each axis projects on its own parity, so only the swaps of axes are
 * summed here.
 */
final class CuspFormula {
  /**
   * One pairing's integrals for each Gaussian: all rows for each electron, and the kinetic energy.
   */
  private record Integrals(List<List<Value>> rows, List<Value> kinetic) {
    Value overlap(int gaussian) {
      return rows.get(0).get(gaussian).at(0);
    }
  }

  /** A swap of axes and an order of the ket's orbitals, with their weight in the projectors. */
  record Image(int[] source, boolean exchanged, double weight) {
    Pairing pairing(int axis) {
      return new Pairing(axis, source[axis], exchanged);
    }
  }

  private final Graph graph = new Graph();
  private final FeatureLoads loads;
  private final Sector sector;
  private final double[] weights;
  private final List<List<FieldMatrices>> kernels = new ArrayList<>();
  private final Map<Pairing, Integrals> integrals = new HashMap<>();

  private CuspFormula(Features features, Sector sector, Operator weight) {
    loads = new FeatureLoads(graph, features);
    this.sector = sector;
    weights = weights(weight);
    Map<Kernels, List<FieldMatrices>> shared = new HashMap<>();
    for (Kernels axis : weight.kernels()) {
      kernels.add(
          shared.computeIfAbsent(
              axis, key -> key.blocks().stream().map(FieldMatrices::of).toList()));
    }
  }

  /** Returns the formula whose outputs are the quantities. */
  static Graph of(
      Features features,
      Sector sector,
      Exchange exchange,
      Operator weight,
      List<Quantity> quantities) {
    var formula = new CuspFormula(features, sector, weight);
    var rows =
        new OneBodyRows(
            quantities.stream().flatMap(quantity -> quantity.operators().stream()).toList());
    List<List<double[][]>> blocks =
        IntStream.range(0, features.axes().size())
            .mapToObj(a -> rows.blocks(a, features.axes().get(a).folding()))
            .toList();
    for (int electron = 0; electron < 2; electron++) {
      for (int a = 0; a < blocks.size(); a++) {
        formula.loadAll(electron, a);
      }
    }
    for (boolean exchanged : new boolean[] {false, true}) {
      formula.graph.nextPiece();
      for (Image image : swaps(sector, exchanged, 1)) {
        List<Integrals> axes =
            IntStream.range(0, blocks.size())
                .mapToObj(
                    a ->
                        formula.integrals.computeIfAbsent(
                            image.pairing(a), key -> formula.integrate(key, blocks.get(a))))
                .toList();
        formula.add(image, axes, exchange, rows, quantities);
      }
    }
    return formula.graph;
  }

  /**
   * Returns the formula whose outputs are the weighted densities
   * [pairing][electron][Gaussian][block][node]. An axis that has a parity gives its even block
   * alone.
   */
  static Graph ofDensities(
      Features features, Sector sector, Operator weight, List<Pairing> pairings) {
    var formula = new CuspFormula(features, sector, weight);
    int output = 0;
    for (Pairing pairing : pairings) {
      WeightedAxis axis = formula.axis(pairing);
      int blocks =
          sector.mirrors(pairing.axis())
              ? 1
              : features.axes().get(pairing.axis()).folding().blocks();
      for (int electron = 0; electron < 2; electron++) {
        for (int l = 0; l < formula.weights.length; l++) {
          for (int block = 0; block < blocks; block++) {
            Value density = axis.weightedDensity(electron, l, block);
            for (int node = 0; node < density.length(); node++) {
              formula.graph.output(output++, 1, density.at(node));
            }
          }
        }
      }
    }
    return formula.graph;
  }

  /** Returns the sector's swaps of axes, with their weights times a factor. */
  static List<Image> swaps(Sector sector, boolean exchanged, double factor) {
    return new Sector("-".repeat(sector.parities().length()), sector.swapped(), sector.swapSign())
        .projector().stream()
            .map(operation -> new Image(operation.source(), exchanged, factor * operation.weight()))
            .toList();
  }

  /** Returns the weight that an exchange gives to one order of two orbitals. */
  static double weight(Exchange exchange, boolean exchanged) {
    boolean determinant = exchange.blocks().size() == 1;
    return exchange.orders().stream()
        .mapToDouble(
            order ->
                (order.orbitals()[0] == 1) == exchanged
                    ? order.weight()
                    : determinant ? -order.weight() : 0)
        .sum();
  }

  static double[] weights(Operator pair) {
    return pair.couplings().stream().mapToDouble(Operator.Coupling::weight).toArray();
  }

  /** Both orders of the orbitals use these, so they belong to the formula's first piece. */
  private void loadAll(int electron, int axis) {
    for (Side side : Side.values()) {
      loads.half(side, electron, axis, Operator.IDENTITY, 0);
      loads.half(side, electron, axis, Features.SLOPES, 0);
    }
  }

  private WeightedAxis axis(Pairing pairing) {
    return new WeightedAxis(
        graph,
        loads,
        pairing,
        sector.parities().charAt(pairing.axis()),
        kernels.get(pairing.axis()));
  }

  private Integrals integrate(Pairing pairing, List<double[][]> blocks) {
    graph.nextSection();
    WeightedAxis axis = axis(pairing);
    var result = new Integrals(List.of(new ArrayList<>(), new ArrayList<>()), new ArrayList<>());
    for (int l = 0; l < weights.length; l++) {
      for (int electron = 0; electron < 2; electron++) {
        Value rows = graph.zeros(blocks.get(0).length);
        for (int block = 0; block < blocks.size(); block++) {
          if (blocks.get(block).length > 0) {
            graph.addDense(rows, blocks.get(block), axis.weightedDensity(electron, l, block));
          }
        }
        result.rows.get(electron).add(rows);
      }
      result.kinetic.add(axis.kinetic(l));
    }
    graph.nextSection();
    return result;
  }

  /** Adds one image's part of each quantity. */
  private void add(
      Image image,
      List<Integrals> axes,
      Exchange exchange,
      OneBodyRows rows,
      List<Quantity> quantities) {
    List<Value> overlaps =
        IntStream.range(0, weights.length)
            .mapToObj(l -> graph.product(axes.stream().map(axis -> axis.overlap(l)).toList()))
            .toList();
    double share = image.weight * weight(exchange, image.exchanged);
    int number = 0;
    for (int output = 0; output < quantities.size(); output++) {
      Quantity quantity = quantities.get(output);
      for (Exchange other : quantity.overlaps()) {
        output(
            output,
            image.weight * weight(other, image.exchanged),
            () -> combined(weights, overlaps));
      }
      for (Operator operator : quantity.operators()) {
        int first = rows.first(number++);
        output(output, share, () -> element(operator, first, axes, overlaps));
      }
    }
  }

  /** A summand whose weight is zero is left out of the formula, so that it is never computed. */
  private void output(int index, double weight, Supplier<Value> value) {
    graph.output(index, weight, weight == 0 ? Value.ONE : value.get());
  }

  private Value element(
      Operator operator, int firstRow, List<Integrals> axes, List<Value> overlaps) {
    if (!operator.couplings().isEmpty()) {
      return combined(weights(operator), overlaps);
    }
    Value total = graph.zeros(1);
    int count = operator.multipliers().size();
    for (int l = 0; l < weights.length; l++) {
      int gaussian = l;
      for (int electron = 0; count > 0 && electron < 2; electron++) {
        int own = electron;
        addProduct(
            total,
            weights[l],
            axes.stream()
                .map(axis -> axis.rows.get(own).get(gaussian).slice(firstRow, count))
                .toList());
      }
      for (int[] term : operator.derivatives()) {
        addProduct(
            total,
            weights[l],
            IntStream.range(0, term.length)
                .mapToObj(
                    a ->
                        term[a] == Operator.IDENTITY
                            ? axes.get(a).overlap(gaussian)
                            : axes.get(a).kinetic.get(gaussian))
                .toList());
      }
    }
    return total;
  }

  private void addProduct(Value total, double weight, List<Value> factors) {
    int last = factors.size() - 1;
    graph.addDot(total, weight, graph.product(factors.subList(0, last)), factors.get(last));
  }

  private Value combined(double[] coefficients, List<Value> values) {
    Graph.Sum sum = graph.sum();
    IntStream.range(0, coefficients.length).forEach(l -> sum.add(coefficients[l], values.get(l)));
    return sum.value();
  }
}
